T = t^8 - 3*t^3 + t + 5;
a = Mod(t, T);
f = subst(T, t, x)*(x^6 + a*x + 1)*(x^5 - a^2*x^2 + 3);
tic(); r = nffactor(T, f); toc();
report(#r~);
