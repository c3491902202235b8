# Maps: baby steps, giant steps.
ring F = GF(1_000_003)
var baby: Map(F, Z) = new_map()
for j in 0..1001 { baby[F(2)^j] = j }
for i in 0..1001 {
    if let j = get(baby, 12345/F(2)^(1001*i)) { print(1001*i + j); break }  #=> 573284
}
