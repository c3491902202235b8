# Thirty million calls.

fn fib(n: Z) -> Z { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } }

let start = clock()
let r = fib(35)
let seconds = clock() - start
print(r, seconds)
