## Products, powers and the four representations of polynomials in several variables.
##
## A distributive form lists the coefficients of all monomials. A recursive form is a polynomial in the first
## variable, whose coefficients are such forms in the others. A sparse form leaves the zeros out and names the
## exponents; in a dense form the position tells the exponent. Costs are for polynomials of s and t terms.

## A sparse recursive form: `(exponent, coefficient)` for the first variable, highest first. With no variables
## left, `terms` is empty and `constant` is the value. It prints as nested lists.
##
##     ring P = Z[x, y]
##     print(sparse.to_sparse_recursive(x^5*y + 2).terms[0])  #=> (5, [(1, 1)])
struct SparseRecursive<R: Ring> { constant: R, terms: [(Z, SparseRecursive(R))], _shown: Str }

## A dense recursive form: all coefficients of the first variable, lowest first. With no variables left, `coeffs`
## is empty and `constant` is the value. It prints as nested lists.
##
##     ring P = Z[x, y]
##     print(sparse.to_dense_recursive(x^5*y + 2).coeffs[0].coeffs[0].constant)  #=> 2
struct DenseRecursive<R: Ring> { constant: R, coeffs: [DenseRecursive(R)], _shown: Str }

## The product by Johnson's method. Each term of f times g is a sorted stream, and a heap merges the streams, so
## that the terms of the result appear in order. s*t products and O(s*t*log(s)) comparisons, in O(s) extra space.
##
##     ring P = Z[x, y]
##     print(sparse.mul_heap(x + y, x - y))  #=> x^2 - y^2
fn mul_heap<R: Ring>(f: R[..], g: R[..]) -> R[..] {
    if term_count(f) > term_count(g) { return mul_heap(g, f) }
    let (a, b) = (terms(f), terms(g))
    let entry = |i: Z, j: Z| ([d + e for (d, e) in zip(a[i][1], b[j][1])], i, j)
    # The highest monomial is at the top. A sorted list is a heap already.
    var heap = [entry(i, 0) for i in 0..len(a)]
    var result: [(R, [Z])] = []
    while len(heap) > 0 {
        let (monomial, i, j) = heap[0]
        let (c, last) = (a[i][0]*b[j][0], len(result) - 1)
        # `from_terms` would sort what a broken heap lets out, and so hide it.
        assert(last < 0 or result[last][1] >= monomial, "the heap has let a term out of order")
        if last >= 0 and result[last][1] == monomial { result[last][0] += c } else { result.push((c, monomial)) }
        # The stream's next term takes the top, and sinks to its place.
        let next = if j + 1 < len(b) { entry(i, j + 1) } else { heap.pop() }
        var (place, child) = (0, 1)
        while child < len(heap) {
            if child + 1 < len(heap) and heap[child + 1][0] > heap[child][0] { child += 1 }
            if heap[child][0] <= next[0] { break }
            heap[place] = heap[child]
            (place, child) = (child, 2*child + 1)
        }
        if len(heap) > 0 { heap[place] = next }
    }
    from_terms(R[..], result)
}

## f^n by the binomial theorem, for f cut into halves (BINB). Where no terms merge, it takes little more than one
## product for each term of the result: about t^n/n! for large t.
##
##     ring P = Z[x, y]
##     print(sparse.pow_binomial(x + 2*y, 3))  #=> x^3 + 6*x^2*y + 12*x*y^2 + 8*y^3
fn pow_binomial<R: Ring>(f: R[..], n: Z) -> R[..] {
    assert(n >= 0, "the exponent cannot be negative, as {n} is")
    let all_terms = terms(f)
    let t = len(all_terms)
    if t <= 1 or n <= 1 { return f^n }
    let left = _powers(from_terms(R[..], all_terms[..t // 2]), n)
    let right = _powers(from_terms(R[..], all_terms[t // 2..t]), n)
    var (parts, choices) = ([left[n], right[n]], 1)
    for i in 1..n {
        choices = choices*(n - i + 1) // i
        # The binomial coefficient goes into the shorter factor.
        let (u, v) = (left[i], right[n - i])
        parts.push(if term_count(u) <= term_count(v) { choices*u*v } else { choices*v*u })
    }
    sum(parts)
}

fn _powers<P: Ring>(f: P, n: Z) -> [P] {
    var powers: [P] = [1, f]
    for i in 2..=n { powers.push(powers[i - 1]*f) }
    powers
}

## The pairs `(coefficient, exponents)`, highest first. This is the form that alg itself keeps. O(t).
##
##     ring P = Z[x, y]
##     print(sparse.to_sparse_distributive(3*x^2*y + 5))  #=> [(3, [2, 1]), (5, [0, 0])]
fn to_sparse_distributive<R: Ring>(f: R[..]) -> [(R, [Z])] { terms(f) }

## The polynomial with this form; the pairs may come in any order. O(t*log(t)).
##
##     ring P = Z[x, y]
##     print(sparse.from_sparse_distributive(P, [(5, [0, 0]), (3, [2, 1])]))  #=> 3*x^2*y + 5
fn from_sparse_distributive<R: Ring>(ring R[..], form: [(R, [Z])]) -> R[..] { from_terms(R[..], form) }

## The coefficients of all monomials up to the last that occurs, by rising total degree, and within one degree as
## they print: 1, x, y, x^2, x*y, y^2, ... O(d^v) for the total degree d in v variables.
##
##     ring P = Z[x, y]
##     print(sparse.to_dense_distributive(3*x*y + 2*x + 5))  #=> [5, 2, 0, 0, 3]
fn to_dense_distributive<R: Ring>(f: R[..]) -> [R] {
    var given: Map([Z], R) = new_map()
    for (c, monomial) in terms(f) { given[monomial] = c }
    var (form, missing, monomial): ([R], Z, [Z]) = ([], len(given), [0; len(gens(R[..]))])
    while missing > 0 {
        form.push(get(given, monomial) ?? 0)
        if monomial in given { missing -= 1 }
        monomial = _next_monomial(monomial)
    }
    form
}

## The polynomial with this form. Linear in its length.
##
##     ring P = Z[x, y]
##     print(sparse.from_dense_distributive(P, [5, 2, 0, 0, 3]))  #=> 3*x*y + 2*x + 5
fn from_dense_distributive<R: Ring>(ring R[..], form: [R]) -> R[..] {
    var (found, monomial): ([(R, [Z])], [Z]) = ([], [0; len(gens(R[..]))])
    for c in form {
        if c != 0 { found.push((c, monomial)) }
        monomial = _next_monomial(monomial)
    }
    from_terms(R[..], found)
}

fn _next_monomial(monomial: [Z]) -> [Z] {
    let last = len(monomial) - 1
    var (next, i) = (monomial, last - 1)
    while i >= 0 and next[i] == 0 { i -= 1 }
    if i >= 0 { next[i] -= 1 }
    next[last] = 0
    next[i + 1] = monomial[last] + 1
    next
}

## The sparse recursive form. O(t*v) for v variables.
##
##     ring P = Z[x, y]
##     print(sparse.to_sparse_recursive(3*x^2*y + x^2 + 5))  #=> [(2, [(1, 3), (0, 1)]), (0, [(0, 5)])]
fn to_sparse_recursive<R: Ring>(f: R[..]) -> SparseRecursive(R) { _nest_sparse(terms(f), len(gens(R[..]))) }

fn _nest_sparse<R: Ring>(flat: [(R, [Z])], variables: Z) -> SparseRecursive(R) {
    if variables == 0 { return SparseRecursive(flat[0][0], [], str(flat[0][0])) }
    let groups = _by_first_exponent(flat)
    let nested = [(e, _nest_sparse(groups[e], variables - 1)) for e in keys(groups)]
    SparseRecursive(R(0), nested, str(nested))
}

## The polynomial with this form. O(t*v).
##
##     ring P = Z[x, y]
##     print(sparse.from_sparse_recursive(P, sparse.to_sparse_recursive(x*y + 5)))  #=> x*y + 5
fn from_sparse_recursive<R: Ring>(ring R[..], form: SparseRecursive(R)) -> R[..] {
    from_terms(R[..], _flatten_sparse(form))
}

fn _flatten_sparse<R: Ring>(form: SparseRecursive(R)) -> [(R, [Z])] {
    if form.constant != 0 { return [(form.constant, [])] }
    [(c, [e] + rest) for (e, inner) in form.terms for (c, rest) in _flatten_sparse(inner)]
}

## The dense recursive form. O(d^v) for the degree d in each of v variables.
##
##     ring P = Z[x, y]
##     print(sparse.to_dense_recursive(3*x^2*y + x^2 + 5))  #=> [[5], [], [1, 3]]
fn to_dense_recursive<R: Ring>(f: R[..]) -> DenseRecursive(R) { _nest_dense(terms(f), len(gens(R[..]))) }

fn _nest_dense<R: Ring>(flat: [(R, [Z])], variables: Z) -> DenseRecursive(R) {
    if variables == 0 {
        let constant = sum([c for (c, _) in flat])
        return DenseRecursive(constant, [], str(constant))
    }
    let groups = _by_first_exponent(flat)
    let nested = [_nest_dense(get(groups, e) ?? [], variables - 1) for e in 0..=max(keys(groups) + [-1])]
    DenseRecursive(R(0), nested, str(nested))
}

## The polynomial with this form. Linear in its size.
##
##     ring P = Z[x, y]
##     print(sparse.from_dense_recursive(P, sparse.to_dense_recursive(x*y + 5)))  #=> x*y + 5
fn from_dense_recursive<R: Ring>(ring R[..], form: DenseRecursive(R)) -> R[..] {
    from_terms(R[..], _flatten_dense(form))
}

fn _flatten_dense<R: Ring>(form: DenseRecursive(R)) -> [(R, [Z])] {
    if form.constant != 0 { return [(form.constant, [])] }
    [(c, [e] + rest) for (e, inner) in enumerate(form.coeffs) for (c, rest) in _flatten_dense(inner)]
}

# For each exponent of the first variable, its terms without that variable.
fn _by_first_exponent<R: Ring>(flat: [(R, [Z])]) -> Map(Z, [(R, [Z])]) {
    var groups: Map(Z, [(R, [Z])]) = new_map()
    for (c, monomial) in flat {
        if monomial[0] not in groups { groups[monomial[0]] = [] }
        groups[monomial[0]].push((c, monomial[1..]))
    }
    groups
}
