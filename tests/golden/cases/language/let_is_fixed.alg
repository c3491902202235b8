# Let is fixed.
let n = 1
n = 2
