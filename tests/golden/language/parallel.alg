# `par_map` gives results and output in the order of its items.

let offset = 100
fn loud(k: Z) -> Z {
    # Earlier items take longer.
    let work = sum([j^2 for j in 0..2000*(4 - k)])
    print("item {k}")
    k + offset + 0*work
}
print(par_map(0..4, loud))
#=> item 0
#=> item 1
#=> item 2
#=> item 3
#=> [100, 101, 102, 103]

print(par_map(1..=3, |n| sum(par_map(1..=n, |k| k))), par_map([], |k: Z| k))  #=> [1, 3, 6] []

seed(5)
let draws = par_map(0..50, |_| random_bits(64))
seed(5)
print(draws == par_map(0..50, |_| random_bits(64)), draws[0] != draws[1])  #=> true true
