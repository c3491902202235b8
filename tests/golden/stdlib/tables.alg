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

test "the uncertainty is the standard error of the slope" {
    # For the points above, the residuals' squares sum to 9/14, and those of the centred sizes to 14/3.
    assert(abs(unwrap(lab.fit([1, 2, 8], [1, 4, 8]).uncertainty)^2 - 27/196) < 10^-9)
    assert(lab.fit([1, 2], [1, 4]).uncertainty == none)
}

fn doubts(sizes: [Z], value: fn(Z) -> Z) -> Str { join(lab.fit(sizes, map(sizes, value)).doubts, "; ") }

test "each doubt has its cause" {
    assert(doubts([100, 200, 400, 800], |n| n^2) == "")
    assert(starts_with(doubts([100, 200, 400], |n| n^2), "3 sizes are too few"))
    assert(starts_with(doubts([2, 4, 8, 16], |n| n^2), "sizes under 30 are too small"))
    assert(contains(doubts([100, 110, 120, 130], |n| n^2), "too close"))
    assert(contains(doubts([100, 200, 400, 800], |n| n^2 + 10^5), "the slope moves"))
    assert(contains(doubts([100, 200, 400, 800], |n| if n > 300 { 9*n } else { n }), "too far from a line"))
    let brief = lab.Table("seconds", [100, 200, 400, 800], [
        lab.Column("brief", [some(n/10^9) for n in [1, 2, 4, 8]], none),
        lab.Column("flat", [some(1); 4], none),
        lab.Column("fine", [some(n) for n in [1, 2, 4, 8]], none),
    ], [], "")
    assert([len(unwrap(found).doubts) for found in lab.fits(brief)] == [1, 1, 0])
}

test "a race prints its doubts, and times have three digits" {
    let r = lab.race([1, 2], |n| n, [("same", |n| n)])
    assert(contains(str(r), "±") and contains(str(r), "same: 2 sizes are too few"))
    for seconds in r.columns[0].values { assert(round(unwrap(seconds)*10^14) % 1000 == 0) }
    let shown = [lab.duration(seconds) for seconds in [0.000_000_001_234, 0.000_099_96, 0.4567, 12.34, 1234]]
    assert(shown == ["1.23 ns", "100 µs", "457 ms", "12.3 s", "1230 s"])
    assert(contains(str(lab.table([1], [("own", [0.001234567])])), " 0.00123\n"))
}

test "a crossover is where the lead changes for good" {
    let r = lab.table([1, 2, 4, 8], [("a", [1, 4, 2, 16]), ("b", [2, 2, 4, 8])])
    assert(r.crossovers == [lab.Crossover("b", "a", 6)])
}

test "a table's exponent is that of its larger sizes" {
    let r = lab.table([1, 2, 4, 8, 16, 32], [("late", [50, 50, 50, 64, 256, 1024])])
    assert(abs(unwrap(r.columns[0].exponent) - 2) < 10^-9 and unwrap(lab.fits(r)[0]).doubts == [])
}

test "entrants must agree, and a count is the one asked for" {
    ring C = Counted(Z)
    assert(try { lab.race([2], |n| n, [("once", |n| n), ("twice", |n| 2*n)]) } == none)
    let r = lab.count(C, [5], |n| [C(1); n], [("sum", |ones| sum(ones))], |c| c.add)
    assert(r.columns[0].values == [some(4)])
}

test "a verdict gives its reason only for a difference" {
    assert(lab.verdict("2", "2", true, "none") == "claimed: 2\nfound:   2, which agrees")
    let lines = split(lab.verdict("2", "3", false, join(["word"; 50], " ")), "\n")
    assert(starts_with(lines[2], "why:     word") and len(lines) == 5 and max(map(lines, len)) <= 100)
}
