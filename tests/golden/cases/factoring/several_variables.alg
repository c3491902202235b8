# Several variables.
ring P = Z[x, y, z]
let f = y^2*z - x*y*z + x*y*z^2 + x*y^2 - x^2*z^2 + x^2*y*z
let (unit, parts) = factor(f)
print(len(parts), unit*product([p^e for (p, e) in parts]) == f)  #=> 2 true
print(squarefree((x + 1)*(y + 2)*(y - 2)^2))  #=> (1, [(x*y + 2*x + y + 2, 1), (y - 2, 2)])
