local n = 11
local columns, rising, falling = {}, {}, {}
for k = 0, 2 * n do columns[k], rising[k], falling[k] = false, false, false end
local function mark(row, column, taken)
  columns[column], rising[row + column], falling[row + n - column] = taken, taken, taken
end
local function solutions(row)
  if row == n then return 1 end
  local count = 0
  for column = 0, n - 1 do
    if not (columns[column] or rising[row + column] or falling[row + n - column]) then
      mark(row, column, true)
      count = count + solutions(row + 1)
      mark(row, column, false)
    end
  end
  return count
end
local function repeated(times)
  local total = 0
  for _ = 1, times do total = total + solutions(0) end
  return total
end

local start = os.clock()
local r = repeated(10)
print(string.format("%d", r), os.clock() - start)
