# Long division guesses each digit of the quotient from the leading digits. Pope and Stein showed that the guess is
# at most 2 too large once the divisor is scaled; Collins and Musser found how often each error occurs.
# An argument gives the number of trials.

let trials = if len(args()) > 0 { parse(Z, args()[0]) } else { 20_000 }
let base = 2^16

# How often the guess is too large by 0, 1 and 2, for divisors of three digits.
fn frequencies(divisor: fn() -> Z) -> Str {
    var counts = [0, 0, 0]
    for _ in 0..trials {
        let b = divisor()
        let a = random(0..b*base)
        let guess = min(a // base^2 // (b // base^2), base - 1)
        counts[guess - a // b] += 1
    }
    join([fixed(count/trials, 3) for count in counts], "  ")
}

fn scaled(b: Z) -> Z { b*(base // (b // base^2 + 1)) }

print("too large by                       0      1      2")
print("claimed                        0.67   0.32   0.01")
print("divisors that need no scaling ", frequencies(|| random(base^3 // 2..base^3)))
print("any divisor, scaled           ", frequencies(|| scaled(random(base^2..base^3))))
