# Exact algebra, in your browser. Press Run, or Ctrl+Enter.
# Point at a name to see its ring.

ring P = Z[x]
show(factor(x^6 - 1))
show(1/(x - 1) - 1/(x + 1))

ring S = Series(Q, t, 6)
show(exp(t)/(1 - t))

# How many products of coefficients does each method take?
use lab
use polynomials.{mul_classical, mul_karatsuba}

ring C = Counted(GF(101))
lab.count(C, [4, 16, 64, 256], |n| random_poly(C[y], n - 1), [
    ("classical", |f| mul_classical(f, f)),
    ("Karatsuba", |f| mul_karatsuba(f, f)),
], |c| c.mul)
