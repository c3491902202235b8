test "each direction undoes the other" {
    ring P = GF(5)[x]
    ring F = GF(x^2 + 2, a)
    ring E = GF(25, b)
    assert(all(elements(F), |u| F(E(u)) == u) and all(elements(E), |v| E(F(v)) == v))
    assert(E(a)^2 + 2 == 0 and F(b^7 + b) == F(b)^7 + F(b))
}

test "also where one is a tower" {
    ring K = GF(4, c)
    ring P = K[x]
    ring F = Extension(x^2 + x + c, a)
    ring E = GF(16, b)
    assert(all(elements(F), |u| F(E(u)) == u and E(u*a) == E(u)*E(a)) and all(elements(E), |v| F(v*b) == F(v)*F(b)))
}
