# Long division guesses each digit of the quotient from the leading digits. Pope and Stein showed that the guess is
# at most 2 too large once the divisor is scaled; Collins and Musser found how often each error occurs.
# An argument gives the number of divisions.
use lab
use radix

let trials = if len(args()) > 0 { parse(Z, args()[0]) } else { 2000 }
assert(trials >= 1, "the number of divisions must be at least 1, not {trials}")

# The errors of all guesses: without scaling, with it, and with a second digit. Each quotient has ten random digits.
fn errors(base: Z, least_leading_digit: Z) -> [[Z]] {
    var found: [[Z]] = [[], [], []]
    for _ in 0..trials {
        let b = random(least_leading_digit*base^2..base^3)
        let a = b*base^10 + random(0..b*base^10)
        let (unscaled, scaled, refined) = radix.guess_errors(radix.from_int(a, base), radix.from_int(b, base), base)
        for (i, own) in enumerate([unscaled, scaled, refined]) { found[i] += own[..10] }
    }
    found
}

fn shares(errors: [Z]) -> [Q] { [len(filter(errors, |e| e == k))/len(errors) for k in 0..3] }

fn judge_shares(divisors: Str, errors: [Z], reason: Str) {
    print(lab.verdict(
        "a guess is too large by 0, 1 and 2 with the probabilities 0.67, 0.32 and 0.01",
        join([fixed(share, 3) for share in shares(errors)], ", ") + " for {divisors}",
        all(zip(shares(errors), [0.67, 0.32, 0.01]), |(share, claimed)| abs(share - claimed) < 0.015),
        reason,
    ) + "\n")
}

let base = 2^16
let (large, any_size, decimal) = (errors(base, base // 2), errors(base, 1), errors(10, 1))
judge_shares("divisors that start with half the base or more", large[1], "The sample is too small.")
judge_shares("any divisors, scaled", any_size[1],
    "The claim is for leading digits that lie evenly between half the base and the base. Scaling lifts a small " +
    "one to nearly the base, and the larger the leading digit, the better the guess.")

print(lab.verdict(
    "after scaling, no guess is more than 2 too large",
    "at most {max(decimal[1])} in base 10, and {max(any_size[1])} in base {base}",
    max(decimal[1] + any_size[1]) <= 2,
    "The division has a fault.",
))
print("Without scaling, the same divisions guess up to {max(decimal[0])} and {max(any_size[0])} too much.\n")
print(lab.verdict(
    "with the divisor's second digit, a guess is at most 1 too large",
    "in base 10, {100*shares(decimal[2])[0]:.1}% are right and the rest at most {max(decimal[2])} too large",
    max(decimal[2] + any_size[2]) <= 1,
    "The division has a fault.",
))
