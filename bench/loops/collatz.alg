# Branches that cannot be predicted.

fn steps(last: Z) -> Z {
    var total = 0
    for first in 1..=last {
        var n = first
        while n != 1 {
            if n % 2 == 0 { n //= 2 } else { n = 3*n + 1 }
            total += 1
        }
    }
    total
}

let start = clock()
let r = steps(300_000)
let seconds = clock() - start
print(r, seconds)
