# Factors over a number field of degree 8.

ring B = Q[t]
ring K = Extension(t^8 - 3*t^3 + t + 5, a)
ring P = K[x]
let f = P(t^8 - 3*t^3 + t + 5)*(x^6 + a*x + 1)*(x^5 - a^2*x^2 + 3)

let start = clock()
let r = factor(f)
let seconds = clock() - start
print(len(r[1]), seconds)
