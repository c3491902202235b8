# Doublings on an elliptic curve over a prime of 255 bits.

ring F = GF(2^255 - 19)
fn go() -> F {
    var (u, v) = (F(9), F(7))
    for _ in 0..50000 {
        let s = (3*u^2 + 5)/(2*v)
        let t = s^2 - 2*u
        (u, v) = (t, s*(u - t) - v)
    }
    u
}

let start = clock()
let r = go()
let seconds = clock() - start
print(r, seconds)
