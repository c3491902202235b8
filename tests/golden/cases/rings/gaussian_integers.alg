# Gaussian integers.
print((3 + 4*I)*(1 - 2*I), conj(2 - I), norm(3 + 4*I), I^3, (1 + 2*I)/(3 - I))  #=> 11 - 2*I 2 + I 25 -I 1/10 + 7/10*I
print(divrem(7 + 2*I, 2 - I), divrem(1 + I, 2), gcd(5, 2 + I), normalize(-3*I), normalize(1 - I))  #=> (2 + 2*I, 1) (0, 1 + I) 2 + I 3 1 + I
