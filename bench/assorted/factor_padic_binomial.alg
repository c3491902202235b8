# x^32 − 1 over the 2-adics, where it is a power modulo p.

ring P = Qp(2, 200)[x]

let start = clock()
let r = factor(x^32 - 1)
let seconds = clock() - start
print(len(r[1]), seconds)
