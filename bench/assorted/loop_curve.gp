go() = {
  my(p = 2^255 - 19, u = Mod(9, p), v = Mod(7, p), s, t);
  for(i = 1, 50000, s = (3*u^2 + 5)/(2*v); t = s^2 - 2*u; v = s*(u - t) - v; u = t);
  lift(u);
}
tic(); r = go(); toc();
report(r);
