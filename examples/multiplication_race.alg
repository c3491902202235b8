# The exponents of the fast products of integers: first by counting products of digits, and then by the clock.
# The first argument gives more steps of size for the races; the second, a file for the plot.
use integers
use lab
use radix

let more = if len(args()) > 0 { parse(Z, args()[0]) } else { 0 }
let base = 2^16
ring C = Counted(Z)

fn sample(n: Z) -> [Z] { [random(1..base) for _ in 0..n] }

fn toom_exponent(pieces: Z) -> Float { log(2*pieces - 1)/log(pieces) }

# Each size is the last times the number of pieces, so that each step adds exactly one level of recursion.
fn count(name: Str, sizes: [Z], claimed: Float, multiply: fn([C], [C]) -> [C]) {
    let r = lab.table(sizes, [(name, [cost(C, || multiply(sample(n), sample(n))).mul for n in sizes])])
    let found = unwrap(r.columns[0].exponent)
    print(lab.report(r))
    print(lab.verdict(
        "the exponent {claimed:.3}",
        fixed(found, 3),
        abs(found - claimed) < 0.015,
        "Cutting and joining the pieces takes products too. Their number is linear, so their share shrinks with each " +
        "level, and the exponent comes down to the claim from above.",
    ) + "\n")
}

print("Products of two digits, for numbers of that many digits.\n")
count("classical", [16*2^k for k in 0..4], 2, |a, b| radix.mul_classical(a, b, base))
count("Karatsuba", [96*2^k for k in 0..5], toom_exponent(2), |a, b| radix.mul_karatsuba(a, b, base))
count("Toom 3", [60*3^k for k in 0..5], toom_exponent(3), |a, b| radix.mul_toom(a, b, base, 2))

# Below 32 digits Karatsuba's function is the classical one, and Toom's below 64. A race there would compare noise.
print("Times, at sizes where each method recurses.\n")
let r = lab.race([256*2^k for k in 0..=4 + more], |n| (sample(n), sample(n)), [
    ("classical", |(a, b)| radix.mul_classical(a, b, base)),
    ("Karatsuba", |(a, b)| radix.mul_karatsuba(a, b, base)),
    ("Toom 3", |(a, b)| radix.mul_toom(a, b, base, 2)),
])
if len(args()) > 1 { lab.plot(r, args()[1]) }
let timed = [c.exponent ?? 0 for c in r.columns]
print(r)
print(lab.verdict(
    "the exponents 2, 1.58 and 1.46",
    join([fixed(e, 2) for e in timed], ", "),
    all(zip(timed, [float(2), toom_exponent(2), toom_exponent(3)]), |(e, claimed)| abs(e - claimed) < 0.1),
    "A time also holds the sums, the copying of lists and whatever else the machine does. And Toom gains a level " +
    "with each tripling, while these sizes double. The counts above are the better evidence.",
))

fn operations(n: Z, multiply: fn([C], [C]) -> [C]) -> Z {
    let c = cost(C, || multiply(sample(n), sample(n)))
    c.add + c.mul + c.div
}

let classical = operations(42, |a, b| radix.mul_classical(a, b, base))
let karatsuba = operations(42, |a, b| radix.mul_karatsuba(a, b, base))
let ratio = unwrap(r.columns[1].values[0])/unwrap(r.columns[0].values[0])
print("\n" + lab.verdict(
    "Karatsuba pays from about 200 decimal digits, which is size 42, and so it should lead this race from the start",
    "at size {r.sizes[0]} it takes {ratio:.1} times the classical time",
    ratio < 1,
    "In operations on digits it does pay at size 42, with {karatsuba} against {classical}. But the clock also " +
    "sees its calls and its new lists, while the classical product is one tight loop. So the point depends on the " +
    "machine and the language. To move it, copy `radix` and raise the cutoff.",
))

print("\nThe Fourier transform of Schönhage and Strassen, by bits.\n")
let fourier = lab.race([2^k for k in 21..=24 + more], |n| (random_bits(n), random_bits(n)), [
    ("Schönhage-Strassen", |(a, b)| integers.mul_schonhage_strassen(a, b)),
])
let e = fourier.columns[0].exponent ?? 0
print(fourier)
print(lab.verdict(
    "n*log(n)*log(log(n)), which is an exponent near 1.1 at these sizes",
    fixed(e, 2),
    abs(e - 1.1) < 0.15,
    if e < 1.1 {
        "No product can beat 1, since it must read its input. A transform has only O(sqrt(n)) pieces, and at " +
            "these sizes the steps that handle a piece still count beside its bits. Larger sizes lift the exponent."
    } else {
        "The time jumps where the number of pieces doubles or a level of recursion is added, and other programs " +
            "disturb it. More sizes even that out."
    },
))
