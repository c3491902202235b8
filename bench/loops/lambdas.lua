local function filter(xs, f)
  local out = {}
  for _, v in ipairs(xs) do
    if f(v) then out[#out + 1] = v end
  end
  return out
end
local function map(xs, f)
  local out = {}
  for i, v in ipairs(xs) do out[i] = f(v) end
  return out
end
local function total(rounds)
  local s, xs = 0, {}
  for k = 0, 999 do xs[k + 1] = k end
  for c = 0, rounds - 1 do
    local kept = filter(xs, function(v) return v % 3 ~= c % 3 end)
    for _, v in ipairs(map(kept, function(v) return v * c % 1009 end)) do s = s + v end
  end
  return s
end

local start = os.clock()
local r = total(5000)
print(string.format("%d", r), os.clock() - start)
