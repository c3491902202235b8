m = scrambled_matrix(2000)*Mod(1, 2);
tic(); r = matrank(m); toc();
report(r);
