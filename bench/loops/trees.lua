local function grown(depth)
  if depth == 0 then return false end
  return { left = grown(depth - 1), right = grown(depth - 1), weight = depth }
end
local function weight(t)
  if t then return t.weight + weight(t.left) + weight(t.right) else return 0 end
end
local function repeated(times)
  local total = 0
  for _ = 1, times do total = total + weight(grown(14)) end
  return total
end

local start = os.clock()
local r = repeated(100)
print(string.format("%d", r), os.clock() - start)
