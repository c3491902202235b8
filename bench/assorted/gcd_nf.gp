T = t^6 - t - 7;
a = Mod(t, T);
u = Polrev(vector(41, i, scramble(i-1)+a*(i-1)+a^4));
v = Polrev(vector(41, i, scramble(i+98)+a^2*(i-1)));
w = Polrev(vector(41, i, scramble(i+998)-a^3*(i-1)));
f = u*w;
g = v*w;
tic(); r = gcd(f, g); toc();
report(poldegree(r));
