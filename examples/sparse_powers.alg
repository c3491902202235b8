# The products of coefficients in the n-th power of a polynomial with t terms, so sparse that no terms merge
# unless they must. Fateman's claims: RMUL takes t*binomial(t + n - 1, t) - t, RSQ takes more, and BINB
# little more than one for each term of the result.
use powers
use sparse

ring C = Counted(GF(1_000_003))
ring P = C[x, y]

fn line(cells: [Str]) { print(join([join([" "; 9 - len(cell)], "") + cell for cell in cells], "")) }

fn binb_claim(t: Z, n: Z) -> Z {
    let h = t // 2
    let exact = binomial(t + n - 1, n) + t*binomial(h + n - 1, n - 1) - 2*binomial(h + n - 1, n)
    round(exact - h*(t/4 - n - log(float(t - 1))/log(float(2)) + 4))
}

line(["t", "n", "terms", "RMUL", "claimed", "RSQ", "BINB", "claimed"])
for (t, n) in [(4, 4), (4, 8), (4, 16), (6, 4), (6, 8), (8, 4), (8, 8)] {
    let f = sum([(k + 2)*x^((n + 1)^k)*y for k in 0..t])
    let rmul = cost(C, || powers.repeated(f, n)).mul
    let rsq = cost(C, || powers.left_to_right(f, n)).mul
    let binb = cost(C, || sparse.pow_binomial(f, n)).mul
    line([str(k) for k in [t, n, term_count(f^n), rmul, t*binomial(t + n - 1, t) - t, rsq, binb, binb_claim(t, n)]])
}
print("For the smallest powers RSQ is the cheaper of the first two, against the claim.")
