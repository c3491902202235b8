# The roots in GF(3^107) of a polynomial over GF(3).

ring P = GF(3^107, a)[x]
let f = x^107 + 2*x^3 + 1

let start = clock()
let r = roots(f)
let seconds = clock() - start
print(len(r), seconds)
