m = matrix(1000, 1000, i, j, if(i == j, 1, i < j, scramble(1200*(i-1) + j-1), 0))*Mod(1, 2);
w = m*m~;
tic(); r = w^-1; toc();
report(lift(r[4, 5]));
