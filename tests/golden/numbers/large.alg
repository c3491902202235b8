# Numbers long enough for the transform, Newton's division and the half-gcd. The expected values are PARI/GP's.

let M = 2^61 - 1
let (a, b) = (3^400_000 + 2, 7^100_000 + 4)
print(a*b % M, (a // b) % M, (-a % b) % M)  #=> 1898187509495136121 1989168875542803840 1109147274236546811
print(isqrt(a) % M, iroot(a, 7) % M, sum(digits(a, 10)), len(str(b)))  #=> 2172739561226811840 571365134438252895 858629 84510
print(xgcd(a, b)[1] % M, len(continued_fraction(a/b)))  #=> 1963923999384325926 164594
print(factorial(30_000) % M, binomial(60_000, 25_000) % M, binomial(10^9, 500) % M, fibonacci(10^6) % M)  #=> 1707024488242678580 937537913632295991 1186687913389274782 1953611743537552514
print(powmod(3, 5^882, 7^729 + 4) % M, powmod(3, 5^882, 7^729 + 5) % M)  #=> 431011594524505160 1329598829294788192
print(numer(sum([1/k for k in 1..=5000])) % M)  #=> 6261714970840805
print(gcd((7 + 4*I)*(3^900 + 5^600*I), (7 + 4*I)*(7^500 + 11^400*I)))  #=> 1 + 47*I
