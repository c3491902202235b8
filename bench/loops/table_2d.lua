local M = 1000003

local function stirling(n)
  local t = {}
  for i = 0, n do
    t[i] = {}
    for k = 0, n do t[i][k] = 0 end
  end
  t[0][0] = 1
  for i = 1, n do
    for k = 1, i do t[i][k] = (t[i - 1][k - 1] + k * t[i - 1][k]) % M end
  end
  return t[n][n / 2]
end

local start = os.clock()
local r = stirling(3000)
print(string.format("%d", r), os.clock() - start)
