-- Carves mazes and searches them three ways. A cell is the integer y * side + x.
local size = 6
local side = 201
local dx, dy = { 1, 0, -1, 0 }, { 0, 1, 0, -1 }
local directions = { 1, side, -1, -side }
local floor = math.floor

local seed = 42
local function random(limit)
  seed = (seed * 16807) % 2147483647
  return seed % limit
end

local function inside(x, y) return 0 < x and x < side - 1 and 0 < y and y < side - 1 end

local function carve()
  local open, count, trail, top = { [side + 1] = true }, 1, { side + 1 }, 1
  while top > 0 do
    local at = trail[top]
    local x, y = at % side, floor(at / side)
    local choices, n = {}, 0
    for d = 1, 4 do
      if inside(x + dx[d] * 2, y + dy[d] * 2) and not open[at + directions[d] * 2] then
        n = n + 1
        choices[n] = directions[d]
      end
    end
    if n == 0 then
      trail[top] = nil
      top = top - 1
    else
      local step = choices[random(n) + 1]
      open[at + step] = true
      open[at + step * 2] = true
      count = count + 2
      top = top + 1
      trail[top] = at + step * 2
    end
  end
  for _ = 1, floor(side * side / 20) do
    local x = 1 + random(side - 2)
    local y = 1 + random(side - 2)
    if (x + y) % 2 == 1 and not open[y * side + x] then
      open[y * side + x] = true
      count = count + 1
    end
  end
  return open, count
end

local function distances(open, start)
  local steps, queue, head, tail = { [start] = 0 }, { start }, 1, 1
  while head <= tail do
    local at = queue[head]
    head = head + 1
    local further = steps[at] + 1
    for d = 1, 4 do
      local next = at + directions[d]
      if open[next] and not steps[next] then
        steps[next] = further
        tail = tail + 1
        queue[tail] = next
      end
    end
  end
  return steps
end

local function heap_push(heap, entry)
  local i = #heap + 1
  while i > 1 do
    local parent = floor(i / 2)
    if heap[parent][1] <= entry[1] then break end
    heap[i] = heap[parent]
    i = parent
  end
  heap[i] = entry
end

local function heap_pop(heap)
  local n = #heap
  local least, last = heap[1], heap[n]
  heap[n] = nil
  n = n - 1
  if n > 0 then
    local i = 1
    while i * 2 <= n do
      local child = i * 2
      if child < n and heap[child + 1][1] < heap[child][1] then child = child + 1 end
      if last[1] <= heap[child][1] then break end
      heap[i] = heap[child]
      i = child
    end
    heap[i] = last
  end
  return least
end

local function cheapest(open, start, goal)
  local best, queue = { [start * 4] = 0 }, { { 0, start, 0 } }
  local function offer(cost, at, facing)
    local state = at * 4 + facing
    local known = best[state]
    if not known or cost < known then
      best[state] = cost
      heap_push(queue, { cost, at, facing })
    end
  end
  while #queue > 0 do
    local entry = heap_pop(queue)
    local cost, at, facing = entry[1], entry[2], entry[3]
    if at == goal then return cost end
    if cost <= best[at * 4 + facing] then
      local ahead = at + directions[facing + 1]
      if open[ahead] then offer(cost + 1, ahead, facing) end
      offer(cost + 10, at, (facing + 1) % 4)
      offer(cost + 10, at, (facing + 3) % 4)
    end
  end
  return -1
end

local function shortcuts(open, steps, least)
  local found = 0
  for at, taken in pairs(steps) do
    for d = 1, 4 do
      local step = directions[d]
      if not open[at + step] then
        local beyond = steps[at + step * 2]
        if beyond and beyond - taken - 2 >= least then found = found + 1 end
      end
    end
  end
  return found
end

for _ = 1, size do
  local open, count = carve()
  local start, goal = side + 1, (side - 2) * side + side - 2
  local steps = distances(open, start)
  local farthest = 0
  for _, taken in pairs(steps) do
    if taken > farthest then farthest = taken end
  end
  print(table.concat({ count, steps[goal], farthest, cheapest(open, start, goal), shortcuts(open, steps, 20) }, " "))
end
