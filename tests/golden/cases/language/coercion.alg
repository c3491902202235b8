# Coercion.
ring P = Z[x]
print(x/2 + 1/3, (x^2 - 1)/(2*x + 2), (1 + I)/2, x^-2, x + I)  #=> 1/2*x + 1/3 (x - 1)/2 1/2 + 1/2*I 1/x^2 x + I
