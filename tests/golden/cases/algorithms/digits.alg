# Digits.
use radix
let (a, b) = (radix.from_int(30578, 10), radix.from_int(-2095, 10))
print(b, radix.add(a, b, 10), radix.compare(a, b), radix.convert_by_dividing(a, 10, 16))  #=> [-5, -9, 0, -2] [3, 8, 4, 8, 2] 1 [2, 7, 7, 7]
let (u, v) = (radix.from_int(3^500, 2^16), radix.from_int(-7^100, 2^16))
print(radix.to_int(radix.mul_toom(u, v, 2^16, 3), 2^16) == -3^500*7^100, radix.mul_karatsuba(u, v, 2^16) == radix.mul_classical(u, v, 2^16))  #=> true true
print(radix.to_int(radix.divrem_pope_stein(u, v, 2^16)[1], 2^16))  #=> 1204253512422783957378962909312068963540723736861214357085225616702974881463758422055
