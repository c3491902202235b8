tic(); r = sum(k = 0, 599, numerator(bernfrac(2*k))); toc();
report(r % M);
