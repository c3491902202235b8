# Functions, lambdas and recursion.
print(even(10), adder(2)(3), map([1, 2], |v| v/2))  #=> true 5 [1/2, 1]
fn even(n: Z) -> Bool { n == 0 or odd(n - 1) }
fn odd(n: Z) -> Bool { n != 0 and even(n - 1) }
fn adder(n: Z) -> fn(Z) -> Z { |k| k + n }
fn depth(n: Z) -> Z { if n == 0 { 0 } else { 1 + depth(n - 1) } }
print(depth(200_000))  #=> 200000
