tic(); r = sum(a = 0, 30, sum(b = 0, 30, sum(c = 0, 30, #factormod(x^4 + a*x^2 + b*x + c, 31)~))); toc();
report(r);
