# A minimal polynomial in GF(5^300).

ring K = GF(5^300, a)
ring P = GF(5)[x]
let b = (a + 1)^12345

let start = clock()
let r = minpoly(P, b)
let seconds = clock() - start
print(degree(r), seconds)
