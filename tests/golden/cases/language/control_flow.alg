# Control flow.
var total = 0
for k in 0..100 {
    if k % 2 == 0 { continue }
    else if k > 9 { break }
    total += k
}
print(total, [(i, j) for i in 0..3 for j in 0..i], sum(1..=100))  #=> 25 [(1, 0), (2, 0), (2, 1)] 5050
