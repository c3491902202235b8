# 15,000 tests of quintics over Z for irreducibility.

ring P = Z[x]

let start = clock()
let r = len([1 for a in -12..=12 for b in -12..=12 for c in -12..=12 if is_irreducible(x^5 + a*x^2 + b*x + c)])
let seconds = clock() - start
print(r, seconds)
