tic(); r = sum(n = 10^12, 10^12 + 29999, omega(n)); toc();
report(r);
