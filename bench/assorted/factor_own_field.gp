tic(); r = nffactor(t^40 + t + 3, x^40 + x + 3); toc();
report(#r~);
