# Lambdas under `map` and `filter`.

fn total(rounds: Z) -> Z {
    var s = 0
    let xs = [k for k in 0..1000]
    for c in 0..rounds { s += sum(map(filter(xs, |v| v % 3 != c % 3), |v| v*c % 1009)) }
    s
}

let start = clock()
let r = total(5000)
let seconds = clock() - start
print(r, seconds)
