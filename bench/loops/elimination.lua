local M = 1000003

local function last_pivot(a, n, m)
  for k = 0, n - 1 do
    for i = k + 1, n - 1 do
      local pivot, c = a[k][k], a[i][k]
      for j = k, n - 1 do a[i][j] = (a[i][j] * pivot - c * a[k][j]) % m end
    end
  end
  return a[n - 1][n - 1]
end
local rows = {}
for i = 0, 349 do
  rows[i] = {}
  for j = 0, 349 do rows[i][j] = (i * j + 7) ^ 2 % 10007 * (i + 3 * j + 1) % M end
end

local start = os.clock()
local r = last_pivot(rows, 350, M)
print(string.format("%d", r), os.clock() - start)
