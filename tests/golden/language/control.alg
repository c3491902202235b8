fn inverse(n: Z, m: Z) -> Z { Z(1/Zmod(m)(n)) }

test "try is none exactly where there is an error" {
    for m in 2..40 {
        assert([n for n in 0..m if try { inverse(n, m) } != none] == [n for n in 0..m if gcd(n, m) == 1])
    }
    assert(try { map([1, 0], |n| 1/n) } == none and try { try { 1 // 0 } ?? 5 } == some(5))
    assert(try { par_map([1, 0], |n| 1/n) } == none and try { sort_by([1, 0], |n| 1/n) } == none)
}

test "assignments before a failure stay, and the failed one is not made" {
    var (xs, total) = ([1, 2], 0)
    let outcome = try {
        xs.push(3)
        total += 7
        xs[0] //= 0
        total += 100
    }
    assert(outcome == none and xs == [1, 2, 3] and total == 7)
}

test "a hot loop catches as a cold one does" {
    var (total, failures) = (0, 0)
    for k in 0..400_000 {
        if let q = try { 6 // (k % 4) } { total += q } else { failures += 1 }
    }
    assert(total == 100_000*(6 + 3 + 2) and failures == 100_000)
}

fn first_quotient(pairs: [(Z, Z)]) -> Z? {
    for (a, b) in pairs {
        return some(try_div(a, b) ?? continue)
    }
    none
}

test "leaving early" {
    assert(first_quotient([(1, 2), (6, 3)]) == some(2) and first_quotient([]) == none)
    var n = 48
    while true { n = try_div(n, 2) ?? break }
    assert(n == 3)
}

fn partitions(n: Z) -> Z {
    var largest = 1
    fn count(rest: Z, part: Z) -> Z {
        if rest == 0 { 1 } else { sum([count(rest - k, k) for k in part..=min(rest, largest)]) }
    }
    let before = count
    largest = n
    assert(before(n, 1) == 1, "a function value has copies")
    count(n, 1)
}

fn horner<R: Ring>(cs: [R], at: R) -> R {
    fn from(k: Z) -> R { if k == len(cs) { 0 } else { cs[k] + at*from(k + 1) } }
    from(0)
}

test "nested functions" {
    assert([partitions(n) for n in [1, 5, 10]] == [1, 7, 42])
    assert(horner([1, 2, 3], 1/2) == 11/4 and horner([1, 1], I) == 1 + I)
}

test "run-time rings in place" {
    ring P = Z[x]
    for p in [5, 13, 7] {
        let i = GF(p)(2)^((p - 1) // 4)
        assert((i^2 == GF(p)(-1)) == (len(roots(GF(p)[x](x^2 + 1))) == 2))
    }
    for n in 1..5 {
        ring R = Z[y; n]
        assert(len(y) == n and term_count(sum(y)^2) == binomial(n + 1, 2))
    }
    ring R = Z[y; 2]
    assert(Z[y0, y1](y[0]) == y[0])
}
