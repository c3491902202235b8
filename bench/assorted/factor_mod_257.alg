# Two dense factors in four variables, over a field in which some points are bad.

ring P = GF(257)[x, y, z, t]
let g = (1 + x + y + z + t)^15
let f = (g + x)*(g + y)

let start = clock()
let r = factor(f)
let seconds = clock() - start
print(len(r[1]), seconds)
