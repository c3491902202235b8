# A polynomial of degree 40 in the field that it defines.

ring T = Q[t]
ring P = Extension(t^40 + t + 3, a)[x]

let start = clock()
let r = factor(x^40 + x + 3)
let seconds = clock() - start
print(len(r[1]), seconds)
