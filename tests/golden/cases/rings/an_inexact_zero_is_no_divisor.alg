# An inexact zero is no divisor.
ring K = Qp(5, 3)
print(1/(K(126) - K(1)))
