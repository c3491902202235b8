# Inside a stretch of a `for`, indices that move with the counter are not checked.

fn convolve(a: [Z], b: [Z], length: Z) -> [Z] {
    var c = [0; length]
    for i in 0..len(a) { for j in 0..len(b) { c[i + j] += a[i]*b[j] } }
    c
}

test "rising indices, over lengths around that of a stretch" {
    ring P = Z[x]
    for n in [1, 2, 255, 256, 257, 513] {
        let (a, b) = ([k + 1 for k in 0..9], [k*k + 1 for k in 0..n])
        assert(P(convolve(a, b, n + 8)) == P(a)*P(b))
        assert(try { convolve(a, b, n + 7) } == none)
    }
}

var reached = 0

fn walk(xs: [Z], first: Z, rounds: Z, falls: Bool) {
    if falls {
        for k in 0..rounds { reached = xs[first - k] }
    } else {
        for k in 0..rounds { reached = xs[first + k] }
    }
}

test "an index fails in the very round in which it leaves the list" {
    let xs = [k for k in 0..600]
    for first in [0, 1, 255, 256, 343, 344, 599] {
        assert(try { walk(xs, first, 601, false) } == none and reached == 599)
        assert(try { walk(xs, first, 601, true) } == none and reached == 0)
    }
    for first in [-1, 600, 2^63 - 1, -2^63] {
        reached = 7
        assert(try { walk(xs, first, 5, false) } == none and try { walk(xs, first, 5, true) } == none and reached == 7)
    }
}

test "a list may shrink or grow under the loop" {
    for n in 1..300 {
        var (xs, ys) = ([k for k in 0..2*n], [1])
        for k in 0..n { ys.push(ys[k] + 1) }
        assert(last(ys) == n + 1)
        assert(try { for k in 0..2*n { reached = xs[k]; let _ = xs.pop() } } == none and reached == n - 1)
    }
}

test "the counter may run up to the largest word" {
    let (xs, base) = ([k for k in 0..300], 2^63 - 301)
    var total = 0
    for _ in 0..20 { for k in base..base + 300 { total += xs[k - base] } }
    assert(total == 20*299*150)
}

test "a sum into an item still overflows into a big integer" {
    var xs = [2^62; 300]
    for _ in 0..20 { for k in 0..300 { xs[k] += 2^58 } }
    assert(xs == [36*2^58; 300])
}
