local M = 1000003

local function square(a, n, m)
  local c = {}
  for k = 0, 2 * n do c[k] = 0 end
  for i = 0, n - 1 do
    for j = 0, n - 1 do c[i + j] = (c[i + j] + a[i] * a[j]) % m end
  end
  return c
end
local a = {}
for i = 0, 5999 do a[i] = i * i % M end

local start = os.clock()
local r = square(a, 6000, M)
print(string.format("%d", r[5999]), os.clock() - start)
