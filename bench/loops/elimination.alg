# Fraction-free elimination over a prime field, by updates of a nested list.

let M = 1000003

fn last_pivot<F: Field>(rows: [[F]]) -> F {
    var a = rows
    let n = len(a)
    for k in 0..n {
        for i in k + 1..n {
            let (pivot, c) = (a[k][k], a[i][k])
            for j in k..n {
                a[i][j] *= pivot
                a[i][j] -= c*a[k][j]
            }
        }
    }
    a[n - 1][n - 1]
}
let rows = [[GF(M)((i*j + 7)^2 % 10007 * (i + 3*j + 1)) for j in 0..350] for i in 0..350]

let start = clock()
let r = last_pivot(rows)
let seconds = clock() - start
print(r, seconds)
