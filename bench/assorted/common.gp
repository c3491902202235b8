\\ What common.alg has, and the clock. The first line fixes the order of the variables.
x; y; t;
M = 1000003;
scramble(i) = (i^3*7919 + i*i*104729 + 12345) % 1000000007 * (i + 31337) % 998244353;
scrambled_matrix(n) = matrix(n, n, i, j, scramble(n*(i - 1) + j - 1));
tic() = ms = getwalltime();
toc() = ms = getwalltime() - ms;
report(check) = print(check, " ", max(ms, 1), "e-3");
