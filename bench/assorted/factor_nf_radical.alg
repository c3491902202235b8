# x^30 − 2 in the field of one of its roots.

ring B = Q[t]
ring K = Extension(t^30 - 2, a)
ring P = K[x]

let start = clock()
let r = factor(x^30 - 2)
let seconds = clock() - start
print(len(r[1]), seconds)
