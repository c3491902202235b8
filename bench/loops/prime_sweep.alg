# A short loop in each of 2,000 prime fields.

fn zeros(last: Z) -> Z {
    var count = 0
    for p in filter(2..last, is_prime) {
        ring F = GF(p)
        for k in 0..p {
            let x = F(k)
            if (x*x + 2)*x + 3 == 0 { count += 1 }
        }
    }
    count
}

let start = clock()
let r = zeros(17_390)
let seconds = clock() - start
print(r, seconds)
