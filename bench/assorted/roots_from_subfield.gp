a = ffgen([3, 107]);
tic(); r = polrootsmod(x^107 + 2*x^3 + 1, a); toc();
report(#r);
