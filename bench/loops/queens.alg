# Backtracking: a loop inside a recursion, on top-level variables.

let n = 11
var (columns, rising, falling) = ([false; n], [false; 2*n], [false; 2*n])
fn mark(row: Z, column: Z, taken: Bool) {
    columns[column] = taken
    rising[row + column] = taken
    falling[row + n - column] = taken
}
fn solutions(row: Z) -> Z {
    if row == n { return 1 }
    var count = 0
    for column in 0..n {
        if not (columns[column] or rising[row + column] or falling[row + n - column]) {
            mark(row, column, true)
            count += solutions(row + 1)
            mark(row, column, false)
        }
    }
    count
}

let start = clock()
let r = sum([solutions(0) for _ in 0..10])
let seconds = clock() - start
print(r, seconds)
