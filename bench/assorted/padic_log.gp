a = 8 + O(7^30000);
tic(); r = log(a); toc();
report(truncate(r) % M);
