# No gcd over a ring with zero divisors.
ring P = Zmod(65536)[x]
print(gcd(x + 10161, x + 10681))
