p = 1125899906846567;
g = Mod(2, p);
while(znorder(g) < p - 1, g++);
tic(); r = znlog(Mod(12345, p), g); toc();
report(r);
