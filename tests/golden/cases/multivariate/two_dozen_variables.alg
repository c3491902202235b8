# Two dozen variables.
ring P = Z[a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x]
let total = sum(gens(P))
print(gcd(total^2*(a*x + 1), total*(m^3 - n)) == total)  #=> true
