# The readable conversions, plain and shallow, against each other and against the built-ins.
use representations.{to_base, from_base, to_base_shallow, from_base_shallow, to_laurent, from_laurent}

fn noise<F: Field>(ring F[x], scalars: [F], n: Z) -> F[x] {
    ring P = F[x]
    P([scalars[random(0..len(scalars))] for _ in 0..n])
}

## Any digits: both methods find the same function or none, and a function has the digits that it came from.
fn check<F: Field>(ring F[x], scalars: [F]) -> Bool {
    ring P = F[x]
    let (bases, precisions) = ([x, x + 1, x^2 + x + 1 + characteristic(F) % 2], [3, 2, 2])
    var outcomes: [Bool] = []
    for round in 0..27 {
        let r = [[noise(P, scalars, degree(b)) for _ in 0..k] for (b, k) in zip(bases, precisions)]
        let d = round % 9
        let shallow = from_base_shallow(r, bases, d)
        if let f = from_base(r, bases, d) {
            let (g, h) = unwrap(shallow)
            assert(g/h == f and lead(h) == 1 and degree(h) <= d and degree(g) < 9 - d)
            assert(to_base(f, bases, precisions) == r and to_base_shallow(f, bases, precisions) == r)
            assert(taylor(f, -1, 2) == [coeff(digit, 0) for digit in r[1]])
            if r[0][0] != 0 and r[1][0] != 0 {
                let with_poles = f/(x^2*(x + 1))
                assert(from_laurent(to_laurent(with_poles, bases, precisions), bases, d) == some(with_poles))
            }
        } else {
            assert(shallow == none)
        }
        outcomes.push(shallow != none)
    }
    contains(outcomes, true)
}

print(check(Q[x], [-2, -1, 0, 1/2, 1, 3]))     #=> true
print(check(GF(2)[x], elements(GF(2))))        #=> true
print(check(GF(7)[x], elements(GF(7))))        #=> true
print(check(GF(9, a)[x], elements(GF(9, a))))  #=> true
