test "insert and remove agree with slices" {
    var (xs, model): ([Z], [Z]) = ([], [])
    for k in 0..3000 {
        let (kept, n) = (xs, len(model))
        let place = [0, n, random(0..=n)][random(0..3)]
        if random(0..5) < 3 {
            xs.insert(place, k)
            model = model[..place] + [k] + model[place..]
        } else if place < n {
            assert(xs.remove(place) == model[place])
            model = model[..place] + model[place + 1..]
        }
        assert(xs == model and len(kept) == n)
    }
}

test "sets and maps agree with a list" {
    var (s, m, model) = (new_set(), new_map(), [])
    for _ in 0..2000 {
        let key = random(0..30)*10^[0, 30][random(0..2)]
        if random(0..2) == 0 {
            if key not in model { model.push(key) }
            s.insert(key)
            m[key] = -key
        } else if let place = index_of(model, key) {
            model.remove(place)
            s.remove(key)
            m.remove(key)
        }
        assert([v for v in s] == model and [-v for (_, v) in m] == model and (key in s) == (key in m))
    }
    let (a, b) = (set([3, 1, 2]), set([4, 2]))
    assert(str((union(a, b), intersection(a, b), difference(a, b))) == "({{3, 1, 2, 4}}, {{2}}, {{3, 1}})")
    assert(set([1, 2]) == set([2, 1]) and len(set([set([1, 2]), set([2, 1])])) == 1)
}

test "steps" {
    for a in -3..3 {
        for b in -3..8 {
            for k in 1..4 {
                let expected = [n for n in a..b if (n - a) % k == 0]
                assert([n for n in step(a..b, k)] == expected and [n for n in reverse(step(a..b, k))] == reverse(expected))
            }
        }
    }
    for n in reverse(0..10^30) {
        assert(n == 10^30 - 1)
        break
    }
}

test "selections" {
    for n in 0..6 {
        let orders = permutations([k for k in 0..n])
        assert(len(set(orders)) == factorial(n) and orders == sort(orders))
        assert([len(combinations(0..n, k)) for k in 0..=n + 1] == [binomial(n, k) for k in 0..=n + 1])
    }
    assert(min_by([3, -1, 1], |n| n^2) == -1 and max_by([2, -3, 3], |n| n^2) == -3 and flatten([[], [1], [2]]) == [1, 2])
}

test "bits agree with floors" {
    let edges = [sign*2^e + d for sign in [1, -1] for e in [0, 62, 63, 64, 130] for d in -1..=1]
    for a in edges {
        for k in [0, 1, 63, 64, 65, 200] {
            assert(a << k == a*2^k and a >> k == a // 2^k and bit(a, k) == a // 2^k % 2)
        }
        for b in edges {
            let both = sum([2^k*(a // 2^k % 2)*(b // 2^k % 2) for k in 0..140]) - if a < 0 and b < 0 { 2^140 } else { 0 }
            assert(bit_and(a, b) == both and bit_or(a, b) == a + b - both and bit_xor(a, b) == a + b - 2*both)
        }
    }
}

test "text" {
    let s = "aπ€𝔽z"
    assert([s[i] for i in 0..len(s)] == [c for c in s] and s[1..3] == "π€" and s[3..] == "𝔽z")
    assert("{s:>6}|{12:<3}|{-2/3:.2}|{1/8:>6.2}" == " aπ€𝔽z|12 |-0.67|  0.12")
    assert(parse(Z[x, y], "3x^2 - 2y") == parse(Z[x, y], "3*x^2 - 2*y") and parse(Float, "2.5e-1") == float(1/4))
}

test "vectors and rows" {
    var m = matrix([[2, 1], [4, 5]])
    let v = vector([1, -1])
    assert(m*v == vector([1, -1]) and v*m == vector([-2, -4]) and dot(v, m[1]) == -1)
    m[1] -= 2*m[0]
    assert(m == matrix([[2, 1], [0, 3]]) and m - 2 == matrix([[0, 1], [0, 1]]))
    ring P = Z[x]
    assert(det(x - m) == (x - 2)*(x - 3))
}

test "tables" {
    write_file("table.csv", "n\tname\r\n\r\n1\t\"a \"\"b\"\",\nc\"\r\n")
    assert(read_csv("table.csv") == [["n", "name"], ["1", "a \"b\",\nc"]])
}
