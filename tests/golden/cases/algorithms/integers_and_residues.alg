# Integers and residues.
use integers
use modular
let (a, b) = (3^900*10007, 7^400*10007)
print(integers.gcd_lehmer(a, b), integers.gcd_half(a, b), integers.divrem_newton(a, b) == divrem(a, b), integers.mul_schonhage_strassen(a, b) == a*b)  #=> 10007 10007 true true
print(modular.inv_fermat(3, 101), modular.inv_euclid(3, 101), modular.crt_tree([2, 3, 2], [3, 5, 7]), modular.sieve_primes(100, 10))  #=> 34 34 23 [103, 107, 127, 131, 139]
