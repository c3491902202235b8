# A result may take over the memory of the value that it replaces. No other holder of that value may notice.

## Runs each way in which a target can be an operand too, and compares with values that lists keep apart.
fn agrees<R: Ring>(u: R, v: R) -> Bool {
    let want = [u + v, u - v, v - u, u*v, u + u, u - u, u*u]
    var seen: [R] = []
    var t = u*u*v
    for _ in 0..2 {
        t = u + v
        seen.push(t)
        t = u*1
        t = t - v
        seen.push(t)
        t = u*1
        t = v - t
        seen.push(t)
        t = v*1
        t = u*t
        seen.push(t)
        t = u*1
        t = t + t
        seen.push(t)
        t = t - t
        seen.push(t)
        t = u*u
        seen.push(t)
        t = v - u
        t = v*v
    }
    seen == want + want
}

test "every ring" {
    let sizes = [0, 1, -7, 2^62, -2^63, 2^63, 2^64 - 1, -2^64, 3^80, 2^128 - 1, -5^300, 7^3000]
    for m in sizes {
        for n in sizes {
            assert(agrees(m, n))
            assert(agrees(m/3, n/5))
            {
                ring P = Z[x]
                assert(agrees(m*x^13 + n*x - 1, n*x^2 - m))
            }
            {
                ring P = GF(2^127 - 1)[x]
                assert(agrees(m*x^3 + n*x - 1, n*x^2 - m))
            }
            {
                ring P = GF(2^64 - 59)[x]
                assert(agrees(m*x^13 + n*x - 1, n*(x + 1)^13 - m))
            }
        }
    }
}

test "typed instructions for Z" {
    for n in [2^63 - 1, 2^63, -2^64, 3^200] {
        var t = n + 0
        let kept = t
        t = 1 - t
        t = 3*t
        t += 5
        t = n - t
        assert((t, kept) == (4*n - 8, n))
        t = t // 4
        t = t % 2^20 - t
        assert(t == -2^20*((n - 2) // 2^20))
    }
}

test "products of words over a larger one" {
    let words = [-2^63, -2^62, -2, 3, 2^32, 2^62, 2^63 - 1]
    var t = 2^100
    for m in words {
        for n in words {
            t = 2^64 + n
            t = m*n
            assert(t == ((m + 2^70)*n - 2^70*n))
        }
    }
}

## The stack moves while calls wait below a built-in.
fn depth(n: Z) -> Z {
    if n == 0 { 0 } else if n % 5000 == 0 { map([n - 1], depth)[0] + 1 } else { depth(n - 1) + 1 }
}

print(depth(100_000))  #=> 100000
