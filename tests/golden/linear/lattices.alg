# The conditions are checked here in fractions, from Gram determinants.
fn check(m: Matrix(Z)) {
    let b = lll(m)
    let (n, gram) = (shape(b)[0], b*transpose(b))
    assert(n == rank(m) and shape(b)[1] == shape(m)[1] and rows(hermite_form(b)) == rows(hermite_form(m))[0..n])
    var products: [[Q]] = []
    for i in 0..n {
        var own: [Q] = []
        for j in 0..=i {
            let other = if j == i { own } else { products[j] }
            own.push(gram[i, j] - sum([own[k]*other[k]/products[k][k] for k in 0..j]))
            assert(j == i or abs(own[j]/products[j][j]) <= 51/100)
        }
        products.push(own)
        if i > 0 { assert(own[i] + own[i - 1]^2/products[i - 1][i - 1] >= 99/100*products[i - 1][i - 1]) }
    }
}

fn knapsack(n: Z, bits: Z) -> Matrix(Z) {
    matrix([[if i == j { 1 } else { 0 } for j in 0..n] + [random_bits(bits)] for i in 0..n])
}

test "knapsacks" {
    for (n, bits) in [(1, 10), (2, 1000), (5, 29), (5, 31), (12, 300), (20, 100)] { check(knapsack(n, bits)) }
}

test "empty, zero and dependent rows" {
    for (height, width) in [(0, 0), (0, 3), (3, 0), (2, 2)] { check(zero_matrix(Z, height, width)) }
    for bits in [3, 40, 200] {
        let sample = |height: Z, width: Z| matrix([[random(-2^bits..2^bits) for _ in 0..width] for _ in 0..height])
        for m in [sample(6, 3), sample(5, 1), sample(6, 2)*sample(2, 7), sample(6, 6)] { check(m) }
    }
}

test "rows of very different lengths" {
    for n in [3, 10] {
        let entry = |i: Z, j: Z| if j > i { 0 } else { random_bits(60*(n - j)) + 1 }
        check(matrix([[entry(i, j) for j in 0..n] for i in 0..n]))
        check(matrix([[random_bits(1 + 80*(i % 3)) + 1 for _ in 0..n] for i in 0..n]))
        let hidden = knapsack(n, 900)
        check(matrix([row + [0] for row in rows(hidden)] + [[1; n + 2]]))
    }
}
