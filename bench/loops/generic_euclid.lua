local M = 1000003

local floor = math.floor
local function half_xgcd(g, k)
  local u, v = 1, 0
  while k ~= 0 do
    local q = floor(g / k)
    g, k, u, v = k, g - q * k, v, u - q * v
  end
  return g, u
end
local function sum_of_inverses()
  local s = 0
  for a = 1, M - 1 do
    local _, u = half_xgcd(a, M)
    s = s + u % M
  end
  return s
end

local start = os.clock()
local r = sum_of_inverses()
print(string.format("%d", r), os.clock() - start)
