# A p-adic logarithm to 30,000 digits.
use "common.alg"

let a = Qp(7, 30000)(8)

let start = clock()
let r = log(a)
let seconds = clock() - start
print(Z(r) % common.M, seconds)
