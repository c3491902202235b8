m = matrix(25, 25, i, j, Polrev(vector(6, k, scramble(200*(i-1) + 6*(j-1) + k-1) % 100)));
tic(); r = matdet(m); toc();
report(subst(r, x, 2) % M);
