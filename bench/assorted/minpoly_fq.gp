b = (ffgen([5, 300]) + 1)^12345;
tic(); r = minpoly(b); toc();
report(poldegree(r));
