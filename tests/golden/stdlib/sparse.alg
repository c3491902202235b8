use sparse

fn check<R: Ring>(ring R[..]) {
    let sample = |t: Z| from_terms(R[..], [(R(random(-6..6)), [random(0..4) for _ in gens(R[..])]) for _ in 0..t])
    for s in [0, 1, 2, 3, 8] {
        let f = sample(s)
        for t in [0, 1, 2, 5, 20] {
            let g = sample(t)
            assert(sparse.mul_heap(f, g) == f*g)
        }
        for n in 0..5 { assert(sparse.pow_binomial(f, n) == f^n) }
        assert(sparse.from_sparse_distributive(R[..], sparse.to_sparse_distributive(f)) == f)
        assert(sparse.from_dense_distributive(R[..], sparse.to_dense_distributive(f)) == f)
        assert(sparse.from_sparse_recursive(R[..], sparse.to_sparse_recursive(f)) == f)
        assert(sparse.from_dense_recursive(R[..], sparse.to_dense_recursive(f)) == f)
    }
}

test "against the built-in" {
    check(Z[x, y])
    check(Q[x, y, z])
    check(Zmod(4)[x, y])
    check(GF(2)[a, b, c, d])
    check(Z[x])
}

test "the order of the dense distributive form" {
    ring P = Z[x, y, z]
    assert(sparse.to_dense_distributive((1 + 2*x + 3*y + 5*z)^2) == [1, 4, 6, 10, 4, 12, 20, 9, 30, 25])
}

test "the heap multiplies each pair of terms once" {
    ring C = Counted(Z)
    ring P = C[x, y]
    let (f, g) = ((x + y + 1)^2, (x + y + 2)^3)
    let c = cost(C, || sparse.mul_heap(f, g))
    assert((c.mul, c.add) == (6*10, 6*10 - 21))
}

test "the other forms, written out" {
    ring P = Z[x, y]
    let f = 3*x^2*y + x^2 + 5
    assert(sparse.to_sparse_distributive(f) == [(3, [2, 1]), (1, [2, 0]), (5, [0, 0])])
    assert(str(sparse.to_sparse_recursive(f)) == "[(2, [(1, 3), (0, 1)]), (0, [(0, 5)])]")
    assert(str(sparse.to_dense_recursive(f)) == "[[5], [], [1, 3]]")
}
