# A zero divisor shows the factor.
ring R = Zmod(10403)
print(1/R(303))
