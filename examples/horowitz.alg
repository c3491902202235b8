# Horowitz's modular sum, product and derivative in Q(x) beside those of Henrici and Brown. Sizes are degrees;
# an argument gives more doublings of them.
use lab
use ratfun

let more = if len(args()) > 0 { parse(Z, args()[0]) } else { 0 }
let sizes = [2^k for k in 4..=6 + more]
ring P = Z[x]

# Two functions with something to cancel in each operation.
fn input(n: Z) -> (Q(x), Q(x)) {
    let part = || random_poly(P, n // 4, 32)
    let (shared, crossed) = (part(), part())
    (crossed*part()^3/(shared^2*part()*part()), part()^4/(shared*crossed*part()*part()))
}

print("Sums. Claimed exponents, at worst: 5 and 3.")
print(lab.race(sizes, input, [
    ("Henrici", |(r, s)| ratfun.add_henrici(r, s)),
    ("modular", |(r, s)| ratfun.add_modular(r, s)),
]))
print("\nProducts. Claimed: 4 and 3.")
print(lab.race(sizes, input, [
    ("Henrici", |(r, s)| ratfun.mul_henrici(r, s)),
    ("modular", |(r, s)| ratfun.mul_modular(r, s)),
]))
print("\nDerivatives. Claimed: 5 and 3.")
print(lab.race(sizes, input, [
    ("Henrici", |(r, _)| ratfun.deriv_henrici(r)),
    ("modular", |(r, _)| ratfun.deriv_modular(r)),
]))
print("\nThe claims assume gcds by remainder sequences, and factors with the largest possible coefficients.")
print("Here Henrici's gcds are themselves modular, and smaller than those of the images.")
