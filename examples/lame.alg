# Lamé: the least pair on which Euclid's algorithm takes r divisions is F(r + 2), F(r + 1). So numbers up to N take
# at most ceil(log(sqrt(5)*N)/log(phi)) - 2, where phi is the golden ratio.
use integers.{gcd_euclid}

ring C = Counted(Z)

fn divisions(a: Z, b: Z) -> Z { cost(C, || gcd_euclid(C(a), C(b))).div }

fn bound(n: Z) -> Z {
    let root = sqrt(float(5))
    ceil(log(root*n)/log((1 + root)/2)) - 2
}

var record = 0
for a in 2..=150 {
    for b in 1..a {
        if divisions(a, b) > record {
            record += 1
            print("{record} divisions: claimed {(fibonacci(record + 2), fibonacci(record + 1))}, found {(a, b)}")
        }
    }
}
for length in [10, 30, 100] {
    let n = 10^length
    let worst = max([divisions(fibonacci(k + 1), fibonacci(k)) for k in 1..5*length + 5 if fibonacci(k + 1) <= n])
    let average = sum([divisions(random(0..n), random(0..n)) for _ in 0..100])/100
    print("up to 10^{length}: claimed at most {bound(n)}, found {worst} at worst and {round(average)} on average")
}
