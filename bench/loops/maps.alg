# Counting in a map of 50,000 keys.

fn tally(n: Z) -> Z {
    var m: Map(Z, Z) = new_map()
    for i in 0..n {
        let k = i*i % 100003 * 1000
        m[k] = (get(m, k) ?? 0) + 1
    }
    m[4000]
}

let start = clock()
let r = tally(5_000_000)
let seconds = clock() - start
print(r, seconds)
