tic(); r = nffactor(t^30 - 2, x^30 - 2); toc();
report(#r~);
