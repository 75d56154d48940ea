-- A journey planner: lays out a town of one-way streets, then finds the quickest routes with a binary heap, and the
-- ones with the fewest crossings with a queue.
local size, side = 150, 70
local floor = math.floor

local function next_seed(seed) return seed * 16807 % 2147483647 end

-- For each crossing, the streets that leave it.
local function make_town()
  local steps = { { 0, 1, "E" }, { 1, 0, "S" }, { 0, -1, "W" }, { -1, 0, "N" } }
  local town, seed = {}, 42
  for row = 0, side - 1 do
    for column = 0, side - 1 do
      local streets = {}
      for _, step in ipairs(steps) do
        seed = next_seed(seed)
        local to_row, to_column = row + step[1], column + step[2]
        if to_row >= 0 and to_row < side and to_column >= 0 and to_column < side and seed % 10 ~= 0 then
          local minutes = (row % 10 == 0 or column % 10 == 0) and 1 + seed % 3 or 3 + seed % 9
          streets[#streets + 1] = { to = to_row * side + to_column + 1, minutes = minutes, heading = step[3] }
        end
      end
      town[row * side + column + 1] = streets
    end
  end
  return town
end

local function heap_push(heap, entry)
  local at, key = #heap + 1, entry[1]
  while at > 1 do
    local parent = floor(at / 2)
    local above = heap[parent]
    if above[1] <= key then break end
    heap[at] = above
    at = parent
  end
  heap[at] = entry
end

local function heap_pop(heap)
  local count = #heap - 1
  local top, entry = heap[1], heap[count + 1]
  heap[count + 1] = nil
  if count == 0 then return top end
  local at, key = 1, entry[1]
  while true do
    local child = 2 * at
    if child > count then break end
    if child < count and heap[child + 1][1] < heap[child][1] then child = child + 1 end
    local below = heap[child]
    if key <= below[1] then break end
    heap[at] = below
    at = child
  end
  heap[at] = entry
  return top
end

local function quickest(town, start, goal)
  local minutes, came_from = {}, {}
  for crossing = 1, #town do minutes[crossing] = -1 end
  minutes[start] = 0
  local heap = { { 0, start } }
  while heap[1] do
    local top = heap_pop(heap)
    local spent, here = top[1], top[2]
    if here == goal then break end
    if spent <= minutes[here] then
      local streets = town[here]
      for index = 1, #streets do
        local street = streets[index]
        local there, total = street.to, spent + street.minutes
        local known = minutes[there]
        if known < 0 or total < known then
          minutes[there] = total
          came_from[there] = { here, street.heading }
          heap_push(heap, { total, there })
        end
      end
    end
  end
  local backwards, step = {}, came_from[goal]
  while step do
    backwards[#backwards + 1] = step[2]
    step = came_from[step[1]]
  end
  local headings, count = {}, #backwards
  for index = 1, count do headings[index] = backwards[count + 1 - index] end
  return { minutes = minutes[goal], headings = headings }
end

local function fewest_crossings(town, start, goal)
  local crossings, queue, first, last = { [start] = 0 }, { start }, 1, 1
  while first <= last do
    local here = queue[first]
    first = first + 1
    if here == goal then return crossings[here] end
    local streets = town[here]
    for index = 1, #streets do
      local there = streets[index].to
      if not crossings[there] then
        crossings[there] = crossings[here] + 1
        last = last + 1
        queue[last] = there
      end
    end
  end
  return -1
end

-- Such as "3E 1S 2E".
local function directions(headings)
  local legs, run, previous = {}, 0, ""
  for index = 1, #headings + 1 do
    local heading = headings[index] or ""
    if heading ~= previous and run > 0 then
      legs[#legs + 1] = run .. previous
      run = 0
    end
    previous = heading
    run = run + 1
  end
  return table.concat(legs, " ")
end

local town = make_town()
local seed, minutes, crossings, written, last = 2024, 0, 0, 0, ""
for _ = 1, size do
  seed = next_seed(seed)
  local start = seed % #town + 1
  seed = next_seed(seed)
  local goal = seed % #town + 1
  local route = quickest(town, start, goal)
  minutes = minutes + route.minutes
  crossings = crossings + fewest_crossings(town, start, goal)
  last = directions(route.headings)
  written = written + #last
end
print(minutes)
print(crossings)
print(written)
print(last)
