f = sum(i=0, 16, sum(j=0, 16, scramble(30*i+j)%100*x^i*y^j));
g = sum(i=0, 15, sum(j=0, 15, scramble(999+30*i+j)%100*x^i*y^j));
tic(); r = polresultant(f, g, x); toc();
report(subst(r, y, 2) % M);
