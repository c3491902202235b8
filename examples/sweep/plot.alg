# The end of a sweep: `alg plot.alg sweep.csv sweep.svg` draws each column against the first.

use lab

fn table(path: Str) -> lab.Table {
    let rows = read_csv(path)
    assert(len(rows) > 1, "{path} has no rows under its line of names")
    for row in rows { assert(len(row) == len(rows[0]), "{path} has a broken row: {row}") }
    let column = |j: Z| (rows[0][j], [parse(Float, row[j]) for row in rows[1..]])
    lab.table([parse(Z, row[0]) for row in rows[1..]], [column(j) for j in 1..len(rows[0])])
}

if len(args()) == 2 {
    let found = table(args()[0])
    lab.plot(found, args()[1])
    print("{args()[1]} shows {len(found.sizes)} rows")
} else {
    assert(len(args()) == 0, "give a CSV file to read, and an SVG file to write")
    print("usage: alg plot.alg sweep.csv sweep.svg")
}
