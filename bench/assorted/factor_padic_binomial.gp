tic(); r = factorpadic(x^32 - 1, 2, 200); toc();
report(#r~);
