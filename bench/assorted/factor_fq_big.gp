a = ffgen([nextprime(2^200), 2]);
f = Polrev(vector(31, i, scramble(i - 1) + a*(i - 1)));
tic(); r = factor(f); toc();
report(poldegree(f));
