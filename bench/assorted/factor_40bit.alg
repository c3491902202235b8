# 30,000 numbers of 40 bits.

let start = clock()
let r = sum([len(factor(n)[1]) for n in 10^12..10^12 + 30000])
let seconds = clock() - start
print(r, seconds)
