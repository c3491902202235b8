# Operands are read from left to right, even where a later one assigns.

var count = 1
fn bump() -> Z {
    count += 10
    count
}
print(count + bump(), count)  #=> 12 11
print([count, bump(), count], count < bump())  #=> [11, 21, 21] true

fn local() -> Z {
    var a = 1
    a + { a = 5; a } + a
}
print(local())  #=> 11

var stack = [0, 1, 2]
print(stack[stack.pop()], stack)  #=> 2 [0, 1]

var v = 3
v = 1 - v*v + v
print(v)  #=> -5

fn noisy(flag: Bool) -> Bool {
    print("saw {flag}")
    flag
}
print(noisy(false) and noisy(true) or noisy(true))
#=> saw false
#=> saw true
#=> true
