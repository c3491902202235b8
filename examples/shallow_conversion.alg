# Von zur Gathen's theorem: a change of base needs depth O(log^2 n) only, at the price of more work.
# Depth is the longest chain of operations that wait for one another: the time on enough processors.
# A function with n coefficients goes to its digits in two base polynomials, and back.
use lab
use representations.{to_base, from_base, to_base_shallow, from_base_shallow}

ring C = Counted(GF(1_000_003))
ring P = C[x]
let bases = [x^2 + x + 3, x^2 - 2]

# The plain and the shallow conversion.
fn costs(n: Z) -> (Cost, Cost) {
    let d = n // 2
    let f = P([k^5 + 7*k + 1 for k in 0..d])/P([3^k + k^3 + 2 for k in 0..=d])
    let precisions = [n // 4, n // 4]
    let plain = cost(C, || assert(from_base(to_base(f, bases, precisions), bases, d) == some(f)))
    let shallow = cost(C, || {
        let digits = to_base_shallow(f, bases, precisions)
        assert(from_base_shallow(digits, bases, d) == some((numer(f), denom(f))))
    })
    (plain, shallow)
}

let sizes = [4, 8, 16, 32]
let measured = map(sizes, costs)
let work = |c: Cost| c.add + c.mul + c.div
let r = lab.table(sizes, [
    ("plain depth", [plain.depth for (plain, _) in measured]),
    ("plain work", [work(plain) for (plain, _) in measured]),
    ("shallow depth", [shallow.depth for (_, shallow) in measured]),
    ("shallow work", [work(shallow) for (_, shallow) in measured]),
])
print(r)

let ratios = [shallow.depth/(bit_length(n) - 1)^2 for (n, (_, shallow)) in zip(sizes, measured)]
print("\n" + lab.verdict(
    "the depth is at most a constant times log2(n)^2",
    "the depth over log2(n)^2 is " + join([fixed(ratio, 1) for ratio in ratios], ", "),
    last(ratios) <= max(ratios[..len(ratios) - 1]),
    "The ratio is still rising.",
))
let (plain_work, shallow_work) = (unwrap(r.columns[1].exponent), unwrap(r.columns[3].exponent))
print("\n" + lab.verdict(
    "the price is only a polynomial number of operations; here n^4*log(n), against n^2 for the plain method",
    "the exponents {shallow_work:.1} and {plain_work:.1}",
    shallow_work < 4.5,
    "The work grows faster than that.",
))
