# Rational functions in several variables.
ring K = Q(x, b)
print(deriv(x/(b*(x + b)), x), 1/(x - b) - 1/(x + b))  #=> 1/(x^2 + 2*x*b + b^2) 2*b/(x^2 - b^2)
