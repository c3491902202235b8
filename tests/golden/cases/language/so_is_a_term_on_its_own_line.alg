# So is a term on its own line.
let n = 5^2
    - 1
print(n)
