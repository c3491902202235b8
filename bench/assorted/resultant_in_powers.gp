f = x^50 + y*x^40 + y*x^30 + y*x^10 + 2*y;
g = x^45 + t*x^35 + t*x^15 + t*x^5 + 3*t;
tic(); r = polresultant(f, g, x); toc();
report(substvec(r, [y, t], [1, 2]) % M);
