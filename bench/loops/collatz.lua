local function steps(last)
  local total = 0
  for first = 1, last do
    local n = first
    while n ~= 1 do
      if n % 2 == 0 then n = n / 2 else n = 3 * n + 1 end
      total = total + 1
    end
  end
  return total
end

local start = os.clock()
local r = steps(300000)
print(string.format("%d", r), os.clock() - start)
