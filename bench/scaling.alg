# How a change of base over GF(p) scales: `alg --threads 1 bench/scaling.alg`, then again with two threads.
# Ten times the size should cost at most 20 times the time, and two threads should be 1.6 times as fast as one.

ring F = GF(10^9 + 7)
ring P = F[x]

## The least time of three runs.
fn seconds<T>(work: fn() -> T) -> Float {
    var times: [Float] = []
    for _ in 0..3 {
        let start = clock()
        let _ = work()
        times.push(clock() - start)
    }
    min(times)
}

fn interpolation(n: Z) -> Float {
    let (points, values) = ([F(k) for k in 0..n], [random(F) for _ in 0..n])
    seconds(|| interpolate(P, points, values))
}

fn approximant(n: Z) -> Float {
    let f = random_poly(P, n)
    seconds(|| pade(f, n // 2, n // 2))
}

## On n/10 bases of degree 5, each squared.
fn fractions(n: Z) -> Float {
    let bases = [x^5 - k for k in 1..=n // 10]
    let f = random_poly(P, n - 1)/product(bases)^2
    seconds(|| partial_fractions(f, bases))
}

fn report(name: Str, run: fn(Z) -> Float, n: Z) {
    let (small, large) = (run(n), run(10*n))
    print("{name}: {small} s at {n}, {large} s at {10*n}, ratio {large/small}")
}

report("interpolation", interpolation, 30_000)
report("Pade", approximant, 20_000)
report("partial fractions", fractions, 10_000)
let inputs = [random_poly(P, 2000) for _ in 0..200]
print("par_map of 200 approximants: {seconds(|| par_map(inputs, |f| pade(f, 1000, 1000)))} s")
