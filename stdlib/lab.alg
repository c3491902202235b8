## Experiments: race algorithms, or count their operations, on inputs of growing size.
##
## The result is a `Table`. It prints with fitted exponents and crossovers, and goes to `plot` and `csv`.
## `fits` and `report` say how far its exponents can be trusted.

# Times are in seconds. Quick runs are timed in batches that last this long.
let _BATCH = 0.001
# A timing is steady when its two best batches are within this ratio. It is given up after `_PATIENCE`.
let _STEADY = 1.03
let _PATIENCE = 0.1
# A race says that the machine was busy if its two best batches were ever further apart than this.
let _DISTURBED = 1.2
# Timings within this ratio are a tie, and mark no crossover.
let _TIE = 1.05
# An entrant is dropped after a run this slow, or before one that is expected to be ten times slower still.
let _SLOW = 1

# An exponent is in doubt with fewer sizes than this, or with none as large as `_LARGE_SIZE`,
let _ENOUGH_SIZES = 4
let _LARGE_SIZE = 30
# if the fitted sizes span a smaller ratio than this,
let _WIDE_SPAN = 3
# or if the slope changes by more than this from the first step to the last, or is uncertain by more.
let _UNSETTLED = 0.2
# Shorter times than this are mostly those of a call, and a time with a lower exponent is mostly overhead.
let _SHORT_TIME = 5/10^7
let _LEAST_TIMED_EXPONENT = 0.85

# The columns of a verdict.
let _LABEL_WIDTH = 8
let _LINE_WIDTH = 100

## One algorithm's measurement at each size, `none` where it was dropped, and the exponent fitted to the larger
## half of the sizes, where terms of lower order matter least.
##
##     let column = lab.table([1, 2], [("cube", [1, 8])]).columns[0]
##     print(column.values, fixed(unwrap(column.exponent), 1))  #=> [some(1.0), some(8.0)] 3.0
struct Column { name: Str, values: [Float?], exponent: Float? }

## From about `size` on, `winner` is cheaper than `loser`, which was ahead before.
##
##     print(lab.table([1, 100], [("square", [1, 10000]), ("line", [30, 3000])]).crossovers)
##     #=> [Crossover("line", "square", 30)]
struct Crossover { winner: Str, loser: Str, size: Z }

## An exponent, its standard error, which takes three points, and the reasons not to trust it. The error tells how
## well the points lie on a line, not how far that is from the growth at larger sizes.
##
##     let found = lab.fit([100, 1000], [1, 100])
##     print(fixed(found.exponent, 2), found.uncertainty, len(found.doubts))  #=> 2.00 none 1
struct Fit { exponent: Float, uncertainty: Float?, doubts: [Str] }

## The measurements of an experiment, by rising size.
##
##     let r = lab.table([4, 2], [("square", [16, 4])])
##     print(r.unit, r.sizes, len(r.columns))  #=> count [2, 4] 1
struct Table { unit: Str, sizes: [Z], columns: [Column], crossovers: [Crossover], _shown: Str }

## Times each algorithm on `input(n)` for each size n, and fails if their results differ. A time is the best of
## several, after a warm-up, to three digits. Once a run takes a second, that entrant is dropped, unless it is the
## fastest. The table prints as its `report`.
## Cost: up to about 0.1 s for each time, or else one run.
##
##     let r = lab.race([100, 200], |n| n, [("loop", |n| sum([k for k in 1..=n])), ("Gauss", |n| n*(n + 1) // 2)])
##     print(r.sizes, r.columns[1].name)  #=> [100, 200] Gauss
fn race<In, Out>(sizes: [Z], input: fn(Z) -> In, entrants: [(Str, fn(In) -> Out)]) -> Table {
    let sizes = _checked(sizes, len(entrants))
    var times: [[Float]] = [[]; len(entrants)]
    var running = [i for i in 0..len(entrants)]
    var widest = float(1)
    for (row, n) in enumerate(sizes) {
        let given = input(n)
        var results: [(Str, Out)] = []
        for i in running {
            let (name, run) = entrants[i]
            let (done, total) = (row*len(entrants) + i, len(sizes)*len(entrants))
            let (result, seconds, spread) = _with_progress("{name} at size {n}", done, total, || _time(run, given))
            times[i].push(_three_digits(seconds))
            results.push((name, result))
            widest = max(widest, spread)
        }
        _compare(results, n, given)
        let best = min([times[i][row] for i in running])
        running = [i for i in running if times[i][row] == best or not _is_slow(sizes, times[i])]
    }
    let r = _table("seconds", sizes, zip([name for (name, _) in entrants], times), _TIE)
    let busy = "\nthe machine was busy: the same run took up to {widest:.1} times as long; race again when it is quiet"
    Table(r.unit, r.sizes, r.columns, r.crossovers, report(r) + if widest > _DISTURBED { busy } else { "" })
}

## The same with counts in place of times: `measure` picks a number from the `cost` in the counted ring.
## Cost: two runs for each count.
##
##     use powers
##     ring C = Counted(GF(101))
##     let entrants = [("repeated", |n: Z| powers.repeated(C(2), n)), ("binary", |n: Z| powers.left_to_right(C(2), n))]
##     print(lab.count(C, [16, 256], |n| n, entrants, |c| c.mul))
##     #=>     size  repeated  binary
##     #=>       16        15       4
##     #=>      256       255       8
##     #=> exponent      1.02    0.25
fn count<R: Ring, In, Out>(
    ring Counted(R),
    sizes: [Z],
    input: fn(Z) -> In,
    entrants: [(Str, fn(In) -> Out)],
    measure: fn(Cost) -> Z,
) -> Table {
    let sizes = _checked(sizes, len(entrants))
    var columns: [(Str, [Float])] = [(name, []) for (name, _) in entrants]
    for (row, n) in enumerate(sizes) {
        let given = input(n)
        let costs = _with_progress("size {n}", row, len(sizes), || {
            _compare([(name, run(given)) for (name, run) in entrants], n, given)
            [cost(Counted(R), || run(given)) for (_, run) in entrants]
        })
        for (i, c) in enumerate(costs) { columns[i][1].push(measure(c)) }
    }
    table(sizes, columns)
}

## The table of numbers that you have measured yourself: for each name, one value for each size.
## Cost: quadratic in the number of columns.
##
##     print(lab.table([1, 10, 100], [("square", [1, 100, 10000]), ("line", [30, 300, 3000])]))
##     #=>     size  square  line
##     #=>        1       1    30
##     #=>       10     100   300
##     #=>      100   10000  3000
##     #=> exponent    2.00  1.00
##     #=> line overtakes square near size 30
fn table(sizes: [Z], columns: [(Str, [Float])]) -> Table {
    let rising = _checked(sizes, len(columns))
    for (name, values) in columns {
        assert(len(values) == len(sizes), "{name} needs one value for each size: {len(sizes)}, not {len(values)}")
    }
    let order = sort_by(0..len(sizes), |i| sizes[i])
    _table("count", rising, [(name, [values[i] for i in order]) for (name, values) in columns], 1)
}

## The e for which the values are closest to c*size^e: the least-squares slope on logarithmic axes. Linear cost.
##
##     print(fixed(lab.exponent([2, 4, 8], [3, 9, 27]), 3))  #=> 1.585
fn exponent(sizes: [Float], values: [Float]) -> Float {
    assert(len(sizes) == len(values), "an exponent needs one value for each size: {len(sizes)}, not {len(values)}")
    assert(all(sizes + values, |value| value < 10^308), "an exponent needs sizes and values that fit a float")
    assert(any(sizes, |n| n != sizes[0]), "an exponent needs at least two different sizes")
    assert(min(sizes + values) > 0, "an exponent needs positive sizes and values, not {_number(min(sizes + values))}")
    let (xs, ys) = (_centred_logs(sizes), _centred_logs(values))
    sum([x*y for (x, y) in zip(xs, ys)])/sum([x*x for x in xs])
}

## The `exponent` of all these points, with its uncertainty and the doubts about it. Linear cost.
##
##     let found = lab.fit([8, 16, 32, 64], [n^2 + 50*n for n in [8, 16, 32, 64]])
##     print(fixed(found.exponent, 2), "±", fixed(unwrap(found.uncertainty), 2))  #=> 1.32 ± 0.05
##     print(found.doubts[0])
##     #=> the slope moves from 1.19 to 1.48; the sizes are too small, or the values noisy
fn fit(sizes: [Float], values: [Float]) -> Fit { _fit(sizes, values, len(sizes)) }

## For each column of a table, the `Fit` of its exponent, if it has one. Linear cost.
##
##     let r = lab.table([2, 4], [("square", [4, 16])])
##     print(unwrap(lab.fits(r)[0]).doubts[0])  #=> 2 sizes are too few to trust an exponent; take 4 or more
fn fits(r: Table) -> [Fit?] { [_column_fit(r.unit, r.sizes, c.values) for c in r.columns] }

## The table as text, with the uncertainty under each exponent and a line for each doubt. Linear cost.
##
##     print(lab.report(lab.table([10, 100, 1000], [("line", [10, 90, 1000])])))
##     #=>     size  line
##     #=>       10    10
##     #=>      100    90
##     #=>     1000  1000
##     #=> exponent  1.00
##     #=>        ±  0.03
##     #=> line: 3 sizes are too few to trust an exponent; take 4 or more
fn report(r: Table) -> Str {
    let found = fits(r)
    let errors = [_hundredths(if let own = entry { own.uncertainty } else { none }) for entry in found]
    var doubted: Map(Str, [Str]) = new_map()
    for (c, entry) in zip(r.columns, found) {
        let doubts = if let own = entry { own.doubts } else { ["an exponent needs positive values at two sizes"] }
        for doubt in doubts { doubted[doubt] = (get(doubted, doubt) ?? []) + [c.name] }
    }
    let notes = [join(names, ", ") + ": " + doubt for (doubt, names) in doubted]
    join(_lines(_rows(r) + [["±"] + errors]) + _crossover_lines(r) + notes, "\n")
}

## A claim beside what was found, and the reason if the two do not agree. Linear cost.
##
##     print(lab.verdict("a gain of 4", "a gain of 3", false, "the sums are not free"))
##     #=> claimed: a gain of 4
##     #=> found:   a gain of 3
##     #=> why:     the sums are not free
fn verdict(claim: Str, finding: Str, agrees: Bool, reason: Str) -> Str {
    let lines = [("claimed:", claim), ("found:", if agrees { finding + ", which agrees" } else { finding })]
    join([_paragraph(label, text) for (label, text) in lines + [("why:", reason); if agrees { 0 } else { 1 }]], "\n")
}

## A time in seconds, to three digits and in the unit that suits it. Constant cost.
##
##     print(lab.duration(0.0123456), lab.duration(0.9999))  #=> 12.3 ms 1.00 s
fn duration(seconds: Float) -> Str {
    assert(seconds >= 0, "a time cannot be negative, as {seconds} is")
    var (value, units) = (seconds, ["ns", "µs", "ms", "s"])
    while value < 0.9995 and len(units) > 1 {
        value *= 1000
        let _ = units.pop()
    }
    "{fixed(_three_digits(value), if value < 9.995 { 2 } else if value < 99.95 { 1 } else { 0 })} {units.pop()}"
}

## Writes the table as an SVG plot with logarithmic axes, which leave out what is not positive. Linear cost.
##
##     lab.plot(lab.table([1, 2, 4], [("square", [1, 4, 16])]), "square.svg")
##     print(contains(read_file("square.svg"), "square (exponent 2.00)"))  #=> true
fn plot(r: Table, path: Str) {
    let label = |c: Column| if let e = c.exponent { "{c.name} (exponent {fixed(e, 2)})" } else { c.name }
    _write_plot(path, r.unit, [(label(c), _points(r.sizes, c.values)) for c in r.columns])
}

## Writes the table as CSV: a row of names, then a row for each size. Times are in seconds, and a dropped entrant's
## cell is empty. A name that a spreadsheet would take for a formula gets a `'` in front. Linear cost.
##
##     lab.csv(lab.table([1, 2, 4], [("square", [1, 4, 16])]), "square.csv")
##     print(read_lines("square.csv"))  #=> ["size,square", "1,1", "2,4", "4,16"]
fn csv(r: Table, path: Str) { _write_csv(path, r.sizes, [(c.name, c.values) for c in r.columns]) }

# Measuring

# The result, the best time, and the ratio of the second best to it.
fn _time<In, Out>(run: fn(In) -> Out, given: In) -> (Out, Float, Float) {
    let start = clock()
    let result = run(given)
    let warm_up = clock() - start
    var (batches, repeats, since): ([Float], Z, Float) = ([], 1, start)
    while clock() - since < _PATIENCE and not _is_steady(batches) {
        if let seconds = _seconds(run, given, repeats) {
            if seconds < _BATCH { repeats *= 2 } else { batches = sort(batches + [seconds/repeats]) }
        } else {
            # The compiler ran, so the times so far may be the interpreter's.
            batches = []
            since = clock()
        }
    }
    (result, if batches == [] { warm_up } else { batches[0] }, if len(batches) < 2 { 1 } else { batches[1]/batches[0] })
}

fn _is_steady(batches: [Float]) -> Bool { len(batches) >= 4 and batches[1] <= _STEADY*batches[0] }

# Whether an entrant with these times so far should be spared the next size.
fn _is_slow(sizes: [Z], times: [Float]) -> Bool {
    let last = len(times) - 1
    if times[last] > _SLOW { return true }
    if last == 0 or last + 1 == len(sizes) or sizes[last - 1] <= 0 or times[last] < 10*_BATCH { return false }
    let growth = exponent(sizes[last - 1..=last], times[last - 1..=last])
    log(times[last]) + growth*log(float(sizes[last + 1]/sizes[last])) > log(float(10*_SLOW))
}

fn _compare<In, Out>(results: [(Str, Out)], n: Z, given: In) {
    let (first, expected) = results[0]
    for (name, result) in results[1..] {
        if result != expected {
            let shown = [("the input is", str(given)), ("{first} gives", str(expected)), ("{name} gives", str(result))]
            let lines = ["  {label} {_shortened(text)}" for (label, text) in shown]
            error(join(["{first} and {name} disagree at size {n}"] + lines, "\n"))
        }
    }
}

fn _checked(sizes: [Z], entrants: Z) -> [Z] {
    assert(len(sizes) > 0, "an experiment needs at least one size")
    assert(entrants > 0, "an experiment needs at least one entrant")
    let sizes = sort(sizes)
    for i in 1..len(sizes) { assert(sizes[i - 1] != sizes[i], "the size {sizes[i]} is given twice") }
    sizes
}

# Fitting

# A list of values that ends early is that of a dropped entrant.
fn _table(unit: Str, sizes: [Z], measured: [(Str, [Float])], tie: Float) -> Table {
    let columns = [_column(name, unit, sizes, values) for (name, values) in measured]
    var crossovers: [Crossover] = []
    for a in measured {
        for b in measured {
            if let size = _overtakes(sizes, a[1], b[1], tie) { crossovers.push(Crossover(a[0], b[0], size)) }
        }
    }
    let r = Table(unit, sizes, columns, sort_by(crossovers, |c| c.size), "")
    Table(unit, sizes, columns, r.crossovers, join(_lines(_rows(r)) + _crossover_lines(r), "\n"))
}

fn _column(name: Str, unit: Str, sizes: [Z], measured: [Float]) -> Column {
    let values = [some(value) for value in measured] + [none; len(sizes) - len(measured)]
    Column(name, values, if let found = _column_fit(unit, sizes, values) { some(found.exponent) } else { none })
}

fn _column_fit(unit: Str, sizes: [Z], values: [Float?]) -> Fit? {
    let points = _points(sizes, values)
    let larger = points[max(min(len(points) // 2, len(points) - 3), 0)..]
    if not any(larger, |(n, _)| n != larger[0][0]) { return none }
    let fitted = [value for (_, value) in larger]
    var found = _fit([n for (n, _) in larger], fitted, len(points))
    if unit != "seconds" { return some(found) }
    if min(fitted) < _SHORT_TIME {
        found.doubts.push("the sizes are too small: times under {duration(_SHORT_TIME)} are mostly those of a call")
    } else if found.exponent < _LEAST_TIMED_EXPONENT {
        found.doubts.push("under 1; if a size is the input's length, the sizes are too small to outweigh overheads")
    }
    some(found)
}

# These points are the larger ones among those `measured`.
fn _fit(sizes: [Float], values: [Float], measured: Z) -> Fit {
    let (e, n) = (exponent(sizes, values), len(sizes))
    let points = sort(zip(_centred_logs(sizes), _centred_logs(values)))
    let scatter = sum([(y - e*x)^2 for (x, y) in points])/sum([x^2 for (x, _) in points])
    let uncertainty = if n > 2 { some(sqrt(scatter/(n - 2))) } else { none }
    let slopes = [(y1 - y0)/(x1 - x0) for ((x0, y0), (x1, y1)) in zip(points, points[1..]) if x1 > x0]
    var doubts: [Str] = []
    if measured < _ENOUGH_SIZES {
        doubts.push("{measured} sizes are too few to trust an exponent; take {_ENOUGH_SIZES} or more")
    }
    if max(sizes) < _LARGE_SIZE {
        doubts.push("sizes under {_LARGE_SIZE} are too small to trust an exponent")
    }
    if max(sizes) < _WIDE_SPAN*min(sizes) {
        doubts.push("the fitted sizes are too close to trust an exponent; double the size in each step")
    } else if abs(last(slopes) - slopes[0]) > _UNSETTLED {
        let drift = "the slope moves from {_hundredths(some(slopes[0]))} to {_hundredths(some(last(slopes)))}"
        doubts.push(drift + "; the sizes are too small, or the values noisy")
    } else if (uncertainty ?? 0) > _UNSETTLED {
        doubts.push("the values lie too far from a line to trust an exponent")
    }
    Fit(e, uncertainty, doubts)
}

# Where a gets ahead of b for good, if it was behind: the point where the lines of the plot cross.
fn _overtakes(sizes: [Z], a: [Float], b: [Float], tie: Float) -> Z? {
    let rows = [i for i in 0..min(len(a), len(b)) if sizes[i] > 0 and min(a[i], b[i]) > 0]
    let leads = [(log(float(sizes[i])), log(b[i]/a[i])) for i in rows if abs(log(b[i]/a[i])) > log(tie)]
    var ahead = len(leads)
    while ahead > 0 and leads[ahead - 1][1] > 0 { ahead -= 1 }
    if ahead == 0 or ahead == len(leads) { return none }
    let ((x0, y0), (x1, y1)) = (leads[ahead - 1], leads[ahead])
    some(round(exp(x0 + (x1 - x0)*y0/(y0 - y1))))
}

# The measurements that have a place on logarithmic axes.
fn _points(sizes: [Z], values: [Float?]) -> [(Float, Float)] {
    [(float(n), unwrap(value)) for (n, value) in zip(sizes, values) if n > 0 and (value ?? 0) > 0]
}

fn _centred_logs(values: [Float]) -> [Float] {
    let logs = [log(value) for value in values]
    let mean = sum(logs)/len(logs)
    [value - mean for value in logs]
}

# Printing

# The cells of the names, the measurements and the exponents.
fn _rows(r: Table) -> [[Str]] {
    let show = |value: Float| if r.unit == "seconds" { duration(value) } else { _number(value) }
    let cell = |entry: Float?| if let value = entry { show(value) } else { "-" }
    let body = [[str(n)] + [cell(c.values[row]) for c in r.columns] for (row, n) in enumerate(r.sizes)]
    [["size"] + [c.name for c in r.columns]] + body + [["exponent"] + [_hundredths(c.exponent) for c in r.columns]]
}

fn _lines(rows: [[Str]]) -> [Str] {
    let widths = [max([len(row[i]) for row in rows]) for i in 0..len(rows[0])]
    [join([_spaces(width - len(cell)) + cell for (cell, width) in zip(row, widths)], "  ") for row in rows]
}

fn _crossover_lines(r: Table) -> [Str] { ["{c.winner} overtakes {c.loser} near size {c.size}" for c in r.crossovers] }

# The text in lines that fit a terminal, beside its label.
fn _paragraph(label: Str, text: Str) -> Str {
    var lines = [label + _spaces(_LABEL_WIDTH - len(label))]
    for word in split(text) {
        if len(last(lines)) + len(word) >= _LINE_WIDTH { lines.push(_spaces(_LABEL_WIDTH)) }
        lines[len(lines) - 1] += " " + word
    }
    join(lines, "\n")
}

fn _spaces(n: Z) -> Str { join([" "; n], "") }

fn _hundredths(entry: Float?) -> Str { if let value = entry { fixed(round(100*value)/100, 2) } else { "-" } }

fn _three_digits(value: Float) -> Float {
    if value == 0 { return value }
    let unit = Q(10)^(floor(log(abs(value))/log(10)) - 2)
    # The floats cannot hold the unit of the very smallest.
    if float(unit) == 0 { value } else { float(round(value/unit)*unit) }
}

fn _number(value: Float) -> Str {
    # Beyond 2^53 a float lacks the last digits.
    if abs(value) >= 2^53 { return str(value) }
    if 0 < abs(value) and abs(value) < 0.1 { return str(_three_digits(value)) }
    if value == round(value) { str(round(value)) } else { fixed(value, 3) }
}

fn _shortened(text: Str) -> Str {
    let n = len(text)
    if n <= 1000 { text } else { "{text[..400]} ... {text[n - 400..n]} ({n} characters)" }
}
