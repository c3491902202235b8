ring P = Z[x, y]
let f = 7*x*y - 5*y + 4
print(f // 2, f % 2)  #=> 3*x*y - 3*y + 2 x*y + y
print(monic(f), monic(P(0)), monic(GF(5)[x, y](f)))  #=> x*y - 5/7*y + 4/7 0 x*y + 2
