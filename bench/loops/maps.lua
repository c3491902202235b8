local function tally(n)
  local m = {}
  for i = 0, n - 1 do
    local k = i * i % 100003 * 1000
    m[k] = (m[k] or 0) + 1
  end
  return m[4000]
end

local start = os.clock()
local r = tally(5000000)
print(string.format("%d", r), os.clock() - start)
