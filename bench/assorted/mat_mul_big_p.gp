m = matrix(150, 150, i, j, Mod(scramble(150*(i-1) + j-1), 2^255 - 19)^20);
tic(); r = m*m; toc();
report(lift(r[4, 5]) % M);
