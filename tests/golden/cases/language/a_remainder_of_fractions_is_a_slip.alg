# A remainder of fractions is a slip.
let n = 5
print((n*(n + 1)/2) % 2)
