## The classical algorithms of linear algebra, to read, count and race. Costs count operations on entries.

## The determinant by Gaussian elimination: the product of the pivots. About n^3/3 products and n^2/2 divisions.
##
##     print(linear.det_gauss(matrix([[1/2, 2], [3, 4]])))  #=> -4
fn det_gauss<F: Field>(m: Matrix(F)) -> F {
    let n = _order(m)
    var (a, det) = (rows(m), F(1))
    for k in 0..n {
        let place = _pivot(a, k)
        if place == n { return 0 }
        if place != k { (a[k], a[place], det) = (a[place], a[k], -det) }
        det *= a[k][k]
        for i in k + 1..n {
            let factor = a[i][k]/a[k][k]
            for j in k + 1..n { a[i][j] -= factor*a[k][j] }
        }
    }
    det
}

## The determinant by Bareiss's elimination, which needs no fractions: every entry is a minor of m, so each division
## by the previous pivot is exact. About 2*n^3/3 products and n^3/3 exact divisions.
##
##     print(linear.det_bareiss(matrix([[2, 1, 0], [1, 2, 1], [0, 1, 2]])))  #=> 4
fn det_bareiss<R: Domain>(m: Matrix(R)) -> R {
    let n = _order(m)
    var (a, previous, is_negated) = (rows(m), R(1), false)
    for k in 0..n {
        let place = _pivot(a, k)
        if place == n { return 0 }
        if place != k { (a[k], a[place], is_negated) = (a[place], a[k], not is_negated) }
        for i in k + 1..n {
            for j in k + 1..n { a[i][j] = divexact(a[k][k]*a[i][j] - a[i][k]*a[k][j], previous) }
        }
        previous = a[k][k]
    }
    if is_negated { -previous } else { previous }
}

# The first row from k on with a non-zero entry in column k, or the number of rows.
fn _pivot<R: Ring>(a: [[R]], k: Z) -> Z {
    var i = k
    while i < len(a) and a[i][k] == 0 { i += 1 }
    i
}

## The characteristic polynomial by Berkowitz's method, which never divides. When a block A gains a row r, a column c
## and a corner d, its coefficients are convolved with 1, -d, -r*c, -r*A*c, ... About n^4/4 products.
##
##     print(linear.charpoly_berkowitz(Z[x], matrix([[1, 2], [3, 4]])))  #=> x^2 - 5*x - 2
fn charpoly_berkowitz<R: Ring>(ring R[x], m: Matrix(R)) -> R[x] {
    let a = rows(m)
    # Highest coefficient first.
    var c: [R] = [1]
    for k in 0.._order(m) {
        var (border, column) = ([R(1), -a[k][k]], [a[i][k] for i in 0..k])
        for power in 0..k {
            if power > 0 { column = [_dot(a[i], column) for i in 0..k] }
            border.push(-_dot(a[k], column))
        }
        c = [sum([border[i - j]*c[j] for j in 0..=min(i, k)]) for i in 0..=k + 1]
    }
    R[x](reverse(c))
}

## The determinant over any ring, from the constant term of Berkowitz's polynomial.
##
##     print(linear.det_berkowitz(matrix([[Zmod(6)(2), 3], [3, 2]])))  #=> 1
fn det_berkowitz<R: Ring>(m: Matrix(R)) -> R {
    let constant = coeff(charpoly_berkowitz(R[x], m), 0)
    if _order(m) % 2 == 0 { constant } else { -constant }
}

## The product, one row by one column. n^3 products.
##
##     print(linear.mul_classical(matrix([[1, 2]]), matrix([[3], [4]])))  #=> [[11]]
fn mul_classical<R: Ring>(a: Matrix(R), b: Matrix(R)) -> Matrix(R) {
    var product = _blank_product(a, b)
    let (left, right) = (rows(a), columns(b))
    for i in 0..len(left) {
        for j in 0..len(right) { product[i, j] = _dot(left[i], right[j]) }
    }
    product
}

## The product by Strassen's method: seven products of quarters in place of eight. An odd side is padded with zeros.
## n^2.81 products where n is a power of two.
##
##     print(linear.mul_strassen(matrix([[1, 2], [3, 4]]), matrix([[0, 1], [1, 1]])))  #=> [[2, 3], [4, 7]]
fn mul_strassen<R: Ring>(a: Matrix(R), b: Matrix(R)) -> Matrix(R) {
    var product = _blank_product(a, b)
    let (height, width) = shape(product)
    if min([height, width, shape(b)[0]]) <= 1 { return mul_classical(a, b) }
    let (a11, a12, a21, a22) = _quarters(a)
    let (b11, b12, b21, b22) = _quarters(b)
    let m1 = mul_strassen(a11 + a22, b11 + b22)
    let m2 = mul_strassen(a21 + a22, b11)
    let m3 = mul_strassen(a11, b12 - b22)
    let m4 = mul_strassen(a22, b21 - b11)
    let m5 = mul_strassen(a11 + a12, b22)
    let m6 = mul_strassen(a21 - a11, b11 + b12)
    let m7 = mul_strassen(a12 - a22, b21 + b22)
    let blocks = [[m1 + m4 - m5 + m7, m3 + m5], [m2 + m4, m1 - m2 + m3 + m6]]
    let (h, w) = shape(m1)
    for i in 0..height {
        for j in 0..width { product[i, j] = blocks[i // h][j // w][i % h, j % w] }
    }
    product
}

fn _quarters<R: Ring>(m: Matrix(R)) -> (Matrix(R), Matrix(R), Matrix(R), Matrix(R)) {
    let (height, width) = shape(m)
    let (h, w) = ((height + 1) // 2, (width + 1) // 2)
    let entry = |i: Z, j: Z| if i < height and j < width { m[i, j] } else { R(0) }
    let block = |top: Z, left: Z| matrix([[entry(top + i, left + j) for j in 0..w] for i in 0..h])
    (block(0, 0), block(0, w), block(h, 0), block(h, w))
}

## The monic polynomial of least degree whose coefficients, lowest first, have product 0 with every window of the
## sequence, by the method of Berlekamp and Massey. 2*d terms determine one of degree d. O(n^2).
##
##     print(linear.berlekamp_massey(Q[x], [1, 1, 2, 3, 5, 8]))  #=> x^2 - x - 1
fn berlekamp_massey<F: Field>(ring F[x], terms: [F]) -> F[x] {
    # Both recurrences are held reversed. The earlier one missed by 1 when the length last grew.
    var (current, earlier, length) = (F[x](1), F[x](1), 0)
    for n in 0..len(terms) {
        earlier *= x
        let miss = sum([coeff(current, k)*terms[n - k] for k in 0..=length])
        if miss == 0 { continue }
        let corrected = current - miss*earlier
        if 2*length <= n { (earlier, length) = (current*(1/miss), n + 1 - length) }
        current = corrected
    }
    F[x]([coeff(current, length - k) for k in 0..=length])
}

## The solution of m*x = b for a regular m, by Wiedemann's method, which only multiplies m with vectors. One coordinate
## of b, m*b, m^2*b, ... gives a recurrence, which solves for a part of b. As a rule one coordinate is enough, and then
## it takes 3*n such products.
##
##     print(linear.solve_wiedemann(matrix([[Q(1), 2], [3, 4]]), [1, 0]))  #=> [-2, 3/2]
fn solve_wiedemann<F: Field>(m: Matrix(F), b: [F]) -> [F] {
    let n = _order(m)
    assert(len(b) == n, "the matrix is {n} by {n}, but the right-hand side has length {len(b)}")
    var (solution, rest) = ([F(0); n], b)
    for coordinate in 0..n {
        if all(rest, |c| c == 0) { break }
        var images = [rest]
        for k in 1..2*n { images.push(m*images[k - 1]) }
        let f = coeffs(berlekamp_massey(F[x], [image[coordinate] for image in images]))
        assert(f[0] != 0, "the matrix is singular: its determinant is 0")
        # What is left of b is then f(m)*rest/f(0), whose images are all 0 in this coordinate and the earlier ones.
        let part = [-sum([f[k]*images[k - 1][i] for k in 1..len(f)])/f[0] for i in 0..n]
        solution = [u + v for (u, v) in zip(solution, part)]
        rest = [u - v for (u, v) in zip(rest, m*part)]
    }
    solution
}

## A reduced basis of independent rows, as in the paper of Lenstra, Lenstra and Lovász, in exact fractions. Each row is
## shortened by the earlier ones, and exchanged with the one before it if that makes the earlier orthogonal part shorter
## than delta times its square. O(n^4*log(B)) operations for entries up to B.
##
##     print(linear.lll_textbook(matrix([[1, 1, 1], [-1, 0, 2], [3, 5, 6]]), 3/4))
##     #=> [[0, 1, 0], [1, 0, 1], [-1, 0, 2]]
fn lll_textbook(m: Matrix(Z), delta: Q) -> Matrix(Z) {
    assert(1/4 < delta and delta < 1, "delta must lie between 1/4 and 1, and {delta} does not")
    var b = rows(m)
    let n = len(b)
    if n == 0 { return m }
    var (mu, squares) = _gram_schmidt(b)
    var k = 1
    while k < n {
        for j in reverse(0..k) {
            if abs(mu[k][j]) <= 1/2 { continue }
            let q = round(mu[k][j])
            b[k] = [u - q*v for (u, v) in zip(b[k], b[j])]
            for i in 0..=j { mu[k][i] -= q*mu[j][i] }
        }
        let shared = mu[k][k - 1]
        let square = squares[k] + shared^2*squares[k - 1]
        if square >= delta*squares[k - 1] {
            k += 1
            continue
        }
        (b[k - 1], b[k]) = (b[k], b[k - 1])
        for j in 0..k - 1 { (mu[k - 1][j], mu[k][j]) = (mu[k][j], mu[k - 1][j]) }
        mu[k][k - 1] = shared*squares[k - 1]/square
        (squares[k - 1], squares[k]) = (square, squares[k - 1]*squares[k]/square)
        for i in k + 1..n {
            let along = mu[i][k - 1] - shared*mu[i][k]
            (mu[i][k - 1], mu[i][k]) = (mu[i][k] + mu[k][k - 1]*along, along)
        }
        k = max(k - 1, 1)
    }
    matrix(b)
}

# The coordinates of each row along the orthogonal parts of the rows up to it, and the squared lengths of those parts.
fn _gram_schmidt(b: [[Z]]) -> ([[Q]], [Q]) {
    var (mu, squares): ([[Q]], [Q]) = ([], [])
    for i in 0..len(b) {
        var own: [Q] = []
        for j in 0..i { own.push((_dot(b[i], b[j]) - sum([own[k]*mu[j][k]*squares[k] for k in 0..j]))/squares[j]) }
        squares.push(_dot(b[i], b[i]) - sum([own[k]^2*squares[k] for k in 0..i]))
        assert(squares[i] != 0, "the rows must be independent, and row {i} depends on those before it")
        mu.push(own + [1])
    }
    (mu, squares)
}

# Over the length of v.
fn _dot<R: Ring>(u: [R], v: [R]) -> R { sum([u[k]*v[k] for k in 0..len(v)]) }

fn _order<R: Ring>(m: Matrix(R)) -> Z {
    let (height, width) = shape(m)
    assert(height == width, "this needs a square matrix, and this one is {height} by {width}")
    height
}

fn _blank_product<R: Ring>(a: Matrix(R), b: Matrix(R)) -> Matrix(R) {
    let ((height, inner), (other, width)) = (shape(a), shape(b))
    assert(inner == other, "cannot multiply a {height} by {inner} matrix by a {other} by {width} matrix")
    zero_matrix(R, height, width)
}
