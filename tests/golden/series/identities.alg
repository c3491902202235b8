# Long series, each against a closed form.
ring S = Series(Q, x, 300)
let g = exp(x) - 1
print(log(exp(g)) == g, sin(g)^2 + cos(g)^2 == 1, revert(g) == log(1 + x), ((1 + g)^(2/3))^3 == exp(2*x))  #=> true true true true
print(coeff(exp(x/(1 - x)), 299) == sum([binomial(298, k - 1)/factorial(k) for k in 1..=299]))  #=> true
let divisor_sums = sum([sum(divisors(k))/k*x^k for k in 1..300])
print(coeff(exp(divisor_sums), 200))  #=> 3972999029388

ring F = GF(1_000_003)
ring T = Series(F, t, 4000)
print(revert(t*exp(t)) == T([0] + [F(-k)^(k - 1)/F(factorial(k)) for k in 1..=4000]))  #=> true
print(log(exp(t/(1 - t))) == t/(1 - t))  #=> true

ring L = Lazy(F, y)
print(coeff(fixpoint(L, |c| 1 + y*c^3), 3000) == F(binomial(9000, 3000)/6001))  #=> true

# Unlabelled rooted trees, and the tangent.
ring M = Lazy(Q, z)
let trees = fixpoint(M, |f| z*exp(sum([f(z^k)/k for k in 1..=9])))
print(trees)  #=> z + z^2 + 2*z^3 + 4*z^4 + 9*z^5 + 20*z^6 + 48*z^7 + 115*z^8 + 286*z^9 + ...
print(truncate(fixpoint(M, |f| integral(1 + f^2)), 40) == truncate(sin(z)/cos(z), 40))  #=> true
