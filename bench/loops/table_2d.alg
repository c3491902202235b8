# A table of Stirling numbers.

let M = 1000003

fn stirling(n: Z) -> Z {
    var t = [[0; n + 1]; n + 1]
    t[0][0] = 1
    for i in 1..=n {
        for k in 1..=i { t[i][k] = (t[i - 1][k - 1] + k*t[i - 1][k]) % M }
    }
    t[n][n // 2]
}

let start = clock()
let r = stirling(3000)
let seconds = clock() - start
print(r, seconds)
