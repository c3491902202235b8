# Rational functions by modular images.
use ratfun
ring K = Q(x)
let (f, g) = ((10^30*x + 1)/((3*x + 2)^2*(x - 7)), (x^2 - 49)/((3*x + 2)*(5*x^2 + 1)))
print(ratfun.add_modular(f, g) == f + g, ratfun.mul_modular(f, g) == f*g, ratfun.deriv_modular(f) == deriv(f), ratfun.add_modular(f, -f))  #=> true true true 0
