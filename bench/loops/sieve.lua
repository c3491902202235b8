local function count_primes(n)
  local composite, count = {}, 0
  for k = 1, n do composite[k] = false end
  for p = 2, n do
    if not composite[p] then
      count = count + 1
      local k = p * p
      while k <= n do composite[k] = true; k = k + p end
    end
  end
  return count
end

local start = os.clock()
local r = count_primes(1e7)
print(string.format("%d", r), os.clock() - start)
