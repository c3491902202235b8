use radix
use radix.{from_int, to_int}

let bases = [2, 3, 10, 2^16, 10^9, 2^64, 10^30 + 7]

# Mostly digits that make carries and wrong guesses likely.
fn sample(length: Z, base: Z) -> Z {
    let size = sum([random([0, 1, base - 1, base - 1, base // 2, random(0..base)])*base^k for k in 0..length])
    random([-1, 1])*size
}

fn pairs(lengths: [Z], base: Z) -> [(Z, Z)] { [(sample(m, base), sample(n, base)) for m in lengths for n in lengths] }

test "digits and changes of base" {
    for base in bases {
        for (n, _) in pairs([0, 1, 2, 9], base) + [(base^130, 0), (sample(140, base), 0)] {
            let (a, other) = (from_int(n, base), random(bases))
            assert(a == [sign(n)*d for d in digits(abs(n), base)])
            assert(to_int(a, base) == n and radix.sign(a) == sign(n))
            assert(radix.convert_by_multiplying(a, base, other) == from_int(n, other))
            assert(radix.convert_by_dividing(a, base, other) == from_int(n, other))
            assert(radix.convert_from_decimal(from_int(n, 10), base) == a)
            assert(radix.convert_to_decimal(a, base) == from_int(n, 10))
        }
    }
}

fn check_linear(m: Z, n: Z, base: Z) {
    let (a, b) = (from_int(m, base), from_int(n, base))
    assert(radix.compare(a, b) == sign(m - n))
    assert(radix.add(a, b, base) == from_int(m + n, base))
    assert(radix.sub(a, b, base) == from_int(m - n, base))
}

fn check_division(m: Z, n: Z, base: Z) {
    if n == 0 { return }
    let (a, b) = (from_int(m, base), from_int(n, base))
    let expected = (from_int(quot(m, n), base), from_int(rem(m, n), base))
    assert(radix.divrem_unscaled(a, b, base) == expected)
    assert(radix.divrem_school(a, b, base) == expected)
    assert(radix.divrem_pope_stein(a, b, base) == expected)
}

test "all small cases" {
    for base in [2, 3] {
        for m in -20..=20 {
            for n in -20..=20 {
                check_linear(m, n, base)
                check_division(m, n, base)
            }
        }
    }
}

test "sums and quotients" {
    for base in bases {
        for (m, n) in pairs([0, 1, 2, 3, 3, 4, 7, 20], base) {
            check_linear(m, n, base)
            check_linear(m, m + 1, base)
            check_division(m, n, base)
            check_division(m*n - 1, n, base)
        }
    }
}

test "products, on both sides of the cutoff" {
    for base in [2, 10, 2^64] {
        for (m, n) in pairs([0, 1, 31, 34, 101], base) {
            let (a, b, expected) = (from_int(m, base), from_int(n, base), from_int(m*n, base))
            assert(radix.mul_classical(a, b, base) == expected)
            assert(radix.mul_karatsuba(a, b, base) == expected)
            assert(radix.mul_unbalanced(a, b, base) == expected)
            assert(radix.mul_toom(a, b, base, random([1, 2, 3, 10^20])) == expected)
        }
        let (m, n) = (sample(230, base), sample(200, base))
        for r in [2, 3, 6] {
            assert(radix.mul_toom(from_int(m, base), from_int(n, base), base, r) == from_int(m*n, base))
        }
    }
}

test "leading zeros are ignored" {
    assert(radix.add([1, 0, 0], [0], 10) == [1] and radix.compare([1, 0], [2]) == -1)
    assert(radix.divrem_pope_stein([9, 0], [2, 0], 10) == ([4], [1]))
}

test "a guess is too large by at most 2 after scaling, and by at most 1 with a second digit" {
    var worst = (0, 0, 0)
    for (m, n) in pairs([3, 3, 3, 4, 30, 30, 60], 10) {
        if n == 0 { continue }
        let (unscaled, scaled, refined) = radix.guess_errors(from_int(m, 10), from_int(n, 10), 10)
        assert(min(unscaled + scaled + refined + [0]) == 0)
        worst = (max(unscaled + [worst[0]]), max(scaled + [worst[1]]), max(refined + [worst[2]]))
    }
    assert(worst[0] > 2 and worst[1] <= 2 and worst[2] <= 1)
    # 4100 over 588 is 6, but 41 over 5 is 8, and 410 over 58 is 7.
    assert(radix.guess_errors([0, 0, 1, 4], [8, 8, 5], 10) == ([2, 0], [2, 0], [1, 0]))
    # 59 over 5 is 11, but no digit is above 9.
    assert(radix.guess_errors([0, 8, 9, 5], [9, 9, 5], 10)[1] == [0, 1])
}

test "counted digits give the same results" {
    ring C = Counted(Z)
    let (m, n) = (sample(150, 1000), sample(70, 1000))
    let (a, b): ([C], [C]) = (from_int(m, 1000), from_int(n, 1000))
    assert(to_int(radix.mul_toom(a, b, 1000, 2), 1000) == m*n and to_int(radix.sub(a, b, 1000), 1000) == m - n)
    assert(to_int(radix.divrem_pope_stein(a, b, 1000)[1], 1000) == rem(m, n))
    assert(radix.convert_to_decimal(a, 1000) == from_int(m, 10))
}

test "as a value, a function takes digits in Z" {
    for multiply in [radix.mul_classical, radix.mul_karatsuba] { assert(multiply([2, 1], [2, 1], 10) == [4, 4, 1]) }
    let (by_name, optional) = (to_map([("school", radix.divrem_school)]), some(radix.compare))
    assert(by_name["school"]([7], [2], 10) == ([3], [1]) and unwrap(optional)([1], []) == 1)
    assert(to_map([(1, |a: Z| a + 1)])[1](2) == 3)
    let add = radix.add
    assert(add([], [], 10) == [] and radix.add([], [], 10) + [1] == [1] and to_int([], 10) == 0)
}
