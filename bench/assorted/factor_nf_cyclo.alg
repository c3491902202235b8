# A cyclotomic polynomial of degree 40 in its own field.

ring B = Q[t]
ring K = Extension(cyclotomic(B, 41), a)
ring P = K[x]

let start = clock()
let r = factor(P(cyclotomic(B, 41)))
let seconds = clock() - start
print(len(r[1]), seconds)
