T = polcyclo(41, t);
tic(); r = nffactor(T, polcyclo(41)); toc();
report(#r~);
