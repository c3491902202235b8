local function fib(n)
  if n < 2 then return n else return fib(n - 1) + fib(n - 2) end
end

local start = os.clock()
local r = fib(35)
print(string.format("%d", r), os.clock() - start)
