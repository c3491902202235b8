# 30,000 quartics over GF(31).

ring P = GF(31)[x]

let start = clock()
let r = sum([len(factor(x^4 + a*x^2 + b*x + c)[1]) for a in 0..31 for b in 0..31 for c in 0..31])
let seconds = clock() - start
print(r, seconds)
