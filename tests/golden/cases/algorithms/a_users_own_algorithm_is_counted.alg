# A user's own algorithm is counted.
ring C = Counted(Q)
fn cube<R: Ring>(a: R) -> R { a*a*a - a }
let c = cost(C, || cube(C(5)) + cube(C(6)))
print(c.mul, c.add, c.div, c.depth)  #=> 4 3 0 4
