# Matrices.
let h = matrix([[1/(i + j + 1) for j in 0..3] for i in 0..3])
print(det(h), inv(h), solve(h, [1, 0, 0]), rank(h))  #=> 1/2160 [[9, -36, 30], [-36, 192, -180], [30, -180, 180]] [9, -36, 30] 3
print((matrix([[1, 1], [1, 0]])^100)[0, 1])  #=> 354224848179261915075
ring R = Zmod(6)
print(det(matrix([[R(2), R(3)], [R(3), R(2)]])))  #=> 1
