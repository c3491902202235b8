# Fractions over several rings. The expected values are PARI/GP's, or follow from the definitions.

fn parts<R: GcdDomain>(a: R, b: R) -> (R, R) { (numer(a/b), denom(a/b)) }

ring K = Q(x)
print(deriv((x^2 + 1)/(2*x + 2)^3))  #=> (-x^2 + 2*x - 3)/(8*x^4 + 32*x^3 + 48*x^2 + 32*x + 8)
print(deriv((3*x + 1)/(6*x^2 + 4)))  #=> (-9*x^2 - 6*x + 6)/(18*x^4 + 24*x^2 + 8)
print(sqrt(4*x^2/(x + 1)^4), is_square(1/x))  #=> 2*x/(x^2 + 2*x + 1) false
print(parts(6, -4), parts(1/2, 3), parts(2, 1 - I))  #=> (-3, 2) (1/6, 1) (1 + I, 1)

ring P = Q[x]
print(parts(x + 1, 2*x))  #=> (1/2*x + 1/2, x)
ring T = Z[x][y]
print(parts(y^2 - x^2, -2*x*(y + x)))  #=> (-y + x, 2*x)
ring S = Z[u, v]
print(parts(2*u*v, -4*u^2), numer(u/2 + v/3))  #=> (-v, 2*u) 3*u + 2*v

# In characteristic p, a p-th power has derivative 0.
ring L = GF(3)(t)
print(deriv((t + 1)/t^3), deriv((t^3 + t + 1)/(t^3*(t + 1))))  #=> 1/t^3 2/(t^2 + 2*t + 1)
