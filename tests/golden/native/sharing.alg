# Values stay values in compiled loops, however they are shared.

struct Point { x: Z, y: Z }
struct Link { value: Z, next: Link? }

test "a write reaches no other holder" {
    var rows = [[0; 4]; 4]
    var snapshots: [[[Z]]] = []
    for k in 0..100 {
        let (before, row) = (rows, rows[k % 4])
        rows[k % 4][0] += 1
        assert(row[0] == k // 4 and before[k % 4] == row)
        if k % 40 == 0 { snapshots.push(rows) }
    }
    assert([rows[0][0] for rows in snapshots] == [1, 11, 21] and rows == [[25, 0, 0, 0]; 4])
}

test "a struct in a list is copied before it changes" {
    var points = [Point(0, 0); 3]
    let origin = points[0]
    for k in 0..90 {
        let old = points[k % 3]
        points[k % 3] = Point(old.x + 1, old.y)
        points[(k + 1) % 3].y += 2
        if k == 50 { points[0] = origin }
    }
    assert(origin == Point(0, 0) and points == [Point(13, 26), Point(30, 60), Point(30, 60)])
}

test "a loop sees its list as it was" {
    var xs = [1; 100]
    for v in xs {
        xs[99] += v
        xs.push(v)
    }
    assert(sum(xs) == 300)
}

test "a variable may take the part of itself that it alone holds" {
    var link: Link? = none
    for k in 1..=100 { link = some(Link(k, link)) }
    var total = 0
    while let head = link {
        link = head.next
        total += head.value
    }
    assert(total == 5050)
}

var table = [0; 3]
fn spoil(n: Z) -> Z {
    table[0] += 1
    if n == 0 { 0 } else { 1 + spoil(n - 1) }
}

test "a recursion that assigns a top-level list leaves earlier copies alone" {
    for k in 0..60 {
        let before = table
        assert(spoil(4) == 4 and before[0] == 5*k and table[0] == 5*k + 5)
    }
}

test "rows that start as one are written apart" {
    var pascal = [[0; 60]; 60]
    let blank = pascal
    for n in 0..60 {
        pascal[n][0] = 1
        for k in 1..=n { pascal[n][k] = pascal[n - 1][k - 1] + pascal[n - 1][k] }
    }
    assert(pascal[59] == [binomial(59, k) for k in 0..60] and blank == [[0; 60]; 60])
}

test "a row that is read may be the one that is written" {
    var t = [[1; 20]; 3]
    for round in 0..30 {
        let (i, k) = (round % 3, round % 3)
        let before = t
        t[i] = [1; 20]
        for j in 1..20 { t[i][j] += t[k][j - 1] }
        assert(t[i] == [j + 1 for j in 0..20] and before[(i + 1) % 3] == t[(i + 1) % 3])
    }
}

test "an item that a loop never reaches need not exist" {
    let weights = [2, 3, 5]
    var total = 0
    for i in 0..3000 {
        for j in 0..4 { if i % 7 < 3 { total += weights[i % 7]*j } }
        let place = i % 7
        for j in 0..4 { if place < 3 { total -= weights[place]*j } }
    }
    assert(total == 0)
}
