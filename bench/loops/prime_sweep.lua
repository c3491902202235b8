local function is_prime(n)
  for d = 2, math.sqrt(n) do
    if n % d == 0 then return false end
  end
  return true
end
local function zeros(last)
  local count = 0
  for p = 2, last - 1 do
    if is_prime(p) then
      for x = 0, p - 1 do
        if ((x * x + 2) % p * x + 3) % p == 0 then count = count + 1 end
      end
    end
  end
  return count
end

local start = os.clock()
local r = zeros(17390)
print(string.format("%d", r), os.clock() - start)
