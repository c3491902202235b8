local M = 1000003

local function times(u, v)
  return { a = (u.a * v.a + 5 * u.b * v.b) % M, b = (u.a * v.b + u.b * v.a) % M }
end
local function long_product(n)
  local u = { a = 1, b = 0 }
  for i = 1, n do u = times(u, { a = i % 1000, b = 1 }) end
  return u.a
end

local start = os.clock()
local r = long_product(5000000)
print(string.format("%d", r), os.clock() - start)
