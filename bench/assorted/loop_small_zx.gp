tic(); r = sum(a = -12, 12, sum(b = -12, 12, sum(c = -12, 12, polisirreducible(x^5 + a*x^2 + b*x + c)))); toc();
report(r);
