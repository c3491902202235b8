# A Jacobi symbol of numbers of about 500,000 bits.

let (a, b) = (3^300000 + 1, 5^250000 + 2)

let start = clock()
let r = jacobi(a, b)
let seconds = clock() - start
print(r, seconds)
