# Primes and integer factoring. The expected values are PARI/GP's.
print(factor(-360), factor(1))  #=> (-1, [(2, 3), (3, 2), (5, 1)]) (1, [])
print(factor(2^128 + 1))  #=> (1, [(59649589127497217, 1), (5704689200685129054721, 1)])
print(factor(5*10^44 + 17711))  #=> (1, [(20787705121, 1), (24052679075906928245097844247027791, 1)])
print(factor((2^61 - 1)^3*65537^2))  #=> (1, [(65537, 2), (2305843009213693951, 3)])
print(len(factor(factorial(3000))[1]), factor(factorial(3000))[1][0])  #=> 430 (2, 2993)
print(factor(-9/20))  #=> (-1, [(2, -2), (3, 2), (5, -1)])
print(factor(10 + 0*I))  #=> (-1, [(1 + I, 2), (1 + 2*I, 1), (2 + I, 1)])
print(euler_phi(10^18), divisors(-28))  #=> 400000000000000000 [1, 2, 4, 7, 14, 28]
print(is_prime(2^521 - 1), is_prime(3317044064679887385961981), is_prime(1))  #=> true false false
print(next_prime(-3), next_prime(2^64))  #=> 2 18446744073709551629
print(len(primes(0..10^6)), primes(7..7), primes(-5..=2))  #=> 78498 [] [2]
print(jacobi(1001, 9907), jacobi(-1, 2^127 - 1))  #=> -1 -1
