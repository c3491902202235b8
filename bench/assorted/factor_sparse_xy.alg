# Two factors of four terms and degree 1000.

ring P = GF(2)[x, y]
let f = (x^557*y^443 + x^134 + x^93*y^40 + y^130)*(x^583*y^417 + x^278 + x^276*y^2 + y^270)

let start = clock()
let r = factor(f)
let seconds = clock() - start
print(len(r[1]), seconds)
