a = ffgen([nextprime(2^100), 3]);
f = subst(polcyclo(19), x, x + a);
tic(); r = factor(f); toc();
report(#r~);
