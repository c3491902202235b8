# An element cannot leave its run-time ring.
let residue = |p: Z| {
    ring F = GF(p)
    F(1)
}
print(residue(5) + residue(7))
