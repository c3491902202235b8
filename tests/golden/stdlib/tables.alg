use lab

# The lines n^2 and 30*n meet at 30. Sizes come in any order, and what is not positive is left out of the fit.
let columns = [("=n²", [10000, 0, 1, 100]), ("line", [3000, 0, 30, 300]), ("flat", [0, 0, 0, 1/8])]
print(lab.table([100, 0, 1, 10], columns))
#=>     size    =n²  line   flat
#=>        0      0     0      0
#=>        1      1    30      0
#=>       10    100   300  0.125
#=>      100  10000  3000      0
#=> exponent   2.00  1.00      -
#=> line overtakes =n² near size 30

test "the exponent is the least-squares slope" {
    # The logarithms to base 2 are (0, 0), (1, 2) and (3, 3), whose slope is 13/14.
    assert(abs(lab.exponent([1, 2, 8], [1, 4, 8]) - 13/14) < 10^-9)
}

test "a race measures every entrant at every size" {
    let r = lab.race(0..3, |n| (n, n + 1), [("sum", |(a, b)| a + b), ("twice", |(a, _)| 2*a + 1)])
    assert(r.sizes == [0, 1, 2] and [c.name for c in r.columns] == ["sum", "twice"])
    assert(all(r.columns, |c| all(c.values, |seconds| (seconds ?? 0) > 0)))
}

fn wait(seconds: Float) -> Bool {
    let start = clock()
    while clock() - start < seconds {}
    true
}

test "a slow entrant is dropped, and the fastest never" {
    let r = lab.race([1, 2, 10^9], |n| n, [("slow", |n| wait(if n == 1 { 0 } else { 0.11 })), ("quick", |_| true)])
    assert([seconds != none for seconds in r.columns[0].values] == [true, true, false])
    assert(r.columns[1].values[2] != none)
}
