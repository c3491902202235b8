# Von zur Gathen's theorem: a change of base needs depth O(log^2 n) only, at the price of more work.
# A function with n coefficients goes to its digits in two base polynomials, and back.
use representations.{to_base, from_base, to_base_shallow, from_base_shallow}

ring C = Counted(GF(1_000_003))
ring P = C[x]
let bases = [x^2 + x + 3, x^2 - 2]

fn line(cells: [Str]) { print(join([join([" "; 15 - len(cell)], "") + cell for cell in cells], "")) }

line(["n", "plain depth", "plain work", "shallow depth", "shallow work"])
var depths: Map(Z, Z) = new_map()
for n in [4, 8, 16, 32] {
    let d = n // 2
    let f = P([k^5 + 7*k + 1 for k in 0..d])/P([3^k + k^3 + 2 for k in 0..=d])
    let precisions = [n // 4, n // 4]
    let plain = cost(C, || assert(from_base(to_base(f, bases, precisions), bases, d) == some(f)))
    let shallow = cost(C, || {
        let digits = to_base_shallow(f, bases, precisions)
        assert(from_base_shallow(digits, bases, d) == some((numer(f), denom(f))))
    })
    depths[n] = shallow.depth
    let work = [c.add + c.mul + c.div for c in [plain, shallow]]
    line([str(count) for count in [n, plain.depth, work[0], shallow.depth, work[1]]])
}
print("shallow depth at 32 is under three times that at 8:", depths[32] < 3*depths[8])
