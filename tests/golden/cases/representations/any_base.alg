# Any base.
use representations
ring K = Q(x)
let f = (x + 3)/(x^2 + 2)
ring P = Q[x]
let bases = [x^2 + 1, x - 1]
let r = representations.to_base(f, bases, [2, 1])
print(r, representations.from_base(r, bases, 2))  #=> [[x + 3, -x - 3], [4/3]] some((x + 3)/(x^2 + 2))
print(representations.to_base_shallow(f, bases, [2, 1]) == r, representations.from_base_shallow(r, bases, 2))  #=> true some((x + 3, x^2 + 2))
print(representations.from_base([[x^2 + 1]], [x^3 - x], 1))  #=> none
