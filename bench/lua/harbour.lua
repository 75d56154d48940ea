-- A port, simulated event by event: ships of four kinds come in, queue for a berth, are unloaded by cranes into
-- sheds, and leave; lorries empty the sheds.
local size = 60000
local floor, sqrt, remove = math.floor, math.sqrt, table.remove

local function class()
  local methods = {}
  methods.__index = methods
  return methods
end

local function sorted_keys(map)
  local keys = {}
  for key in pairs(map) do keys[#keys + 1] = key end
  table.sort(keys)
  return keys
end

local Dice = class()
function Dice:roll(sides)
  self.seed = (self.seed * 16807) % 2147483647
  return self.seed % sides
end

local Event = class()
function Event:before(other)
  return self.time < other.time or (self.time == other.time and self.order < other.order)
end

-- A binary heap of events.
local Agenda = class()
function Agenda:add(time, actor)
  self.made = self.made + 1
  local item = setmetatable({ time = time, order = self.made, actor = actor }, Event)
  local heap = self.heap
  local at = #heap + 1
  heap[at] = item
  while at > 1 do
    local parent = floor(at / 2)
    if not item:before(heap[parent]) then break end
    heap[at] = heap[parent]
    at = parent
  end
  heap[at] = item
end
function Agenda:next()
  local heap = self.heap
  local count = #heap - 1
  local first, last = heap[1], heap[count + 1]
  heap[count + 1] = nil
  if count == 0 then return first end
  local at = 1
  while 2 * at <= count do
    local child = 2 * at
    if child < count and heap[child + 1]:before(heap[child]) then child = child + 1 end
    if not heap[child]:before(last) then break end
    heap[at] = heap[child]
    at = child
  end
  heap[at] = last
  return first
end

local random = setmetatable({ seed = 2024 }, Dice)
local plan = setmetatable({ heap = {}, made = 0 }, Agenda)
local now = 0
local kinds_of_goods = { "coffee", "timber", "steel", "wool", "salt", "paper" }

local Tanker = class()
function Tanker:kind() return "tanker" end
function Tanker:draught() return 9 + self.tonnes / 2000 end
function Tanker:fee() return self.tonnes * 2 end
function Tanker:unload() return 20 + floor(self.tonnes / 200) end

local Ferry = class()
function Ferry:kind() return "ferry" end
function Ferry:draught() return 5.5 end
function Ferry:fee() return self.people + self.cars * 4 end
function Ferry:unload() return 5 + floor(self.cars / 8) end

local Trawler = class()
function Trawler:kind() return "trawler" end
function Trawler:draught() return 3 + self.boxes / 100 end
function Trawler:fee() return 30 + self.boxes end
function Trawler:unload(port)
  port:store({ goods = "fish", weight = self.boxes * 20 })
  return 4 + floor(self.boxes / 10)
end

local Freighter = class()
function Freighter:kind() return "freighter" end
function Freighter:weight()
  local sum, cargo = 0, self.cargo
  for i = 1, #cargo do sum = sum + cargo[i].weight end
  return sum
end
function Freighter:draught() return 6 + sqrt(self:weight()) / 40 end
function Freighter:fee() return 100 + floor(self:weight() / 10) end
function Freighter:unload(port)
  local minutes, cargo = 0, self.cargo
  for i = #cargo, 1, -1 do
    local item = cargo[i]
    cargo[i] = nil
    minutes = minutes + port:freest_crane():lift(item)
    port:store(item)
  end
  return minutes
end

local Crane = class()
function Crane:lift(item)
  local minutes = 1 + floor(item.weight / self.strength)
  self.worked = self.worked + minutes
  return minutes
end

local Berth = class()
function Berth:act(port)
  port:charge(self.guest)
  self.guest = false
  port:admit()
end

local Lorry = class()
function Lorry:act(port)
  local load, shed = 0, port.sheds[self.goods]
  while load < self.capacity and shed.first <= shed.last do
    local first = shed.first
    load = load + shed[first].weight
    shed[first] = nil
    shed.first = first + 1
  end
  port.delivered = port.delivered + load
  plan:add(now + 40 + random:roll(60), self)
end

local Sea = class()
function Sea:new_ship()
  local choice = random:roll(10)
  if choice < 1 then return setmetatable({ tonnes = 1000 + random:roll(7000) }, Tanker) end
  if choice < 4 then return setmetatable({ people = random:roll(600), cars = random:roll(120) }, Ferry) end
  if choice < 6 then return setmetatable({ boxes = random:roll(150) }, Trawler) end
  local cargo = {}
  for i = 1, 5 + random:roll(25) do
    cargo[i] = { goods = kinds_of_goods[random:roll(6) + 1], weight = 100 + random:roll(900) }
  end
  return setmetatable({ cargo = cargo }, Freighter)
end
function Sea:act(port)
  local ship, roads = self:new_ship(), port.roads
  roads[#roads + 1] = { ship = ship, since = now, depth = ship:draught() }
  port:admit()
  plan:add(now + 1 + random:roll(14), self)
end

local Harbour = class()
function Harbour:store(item)
  local shed = self.sheds[item.goods]
  local last = shed.last + 1
  shed.last = last
  shed[last] = item
end
function Harbour:freest_crane()
  local cranes = self.cranes
  local best = cranes[1]
  for i = 1, #cranes do
    local candidate = cranes[i]
    if candidate.worked < best.worked then best = candidate end
  end
  return best
end
function Harbour:admit()
  local berths, roads = self.berths, self.roads
  for b = 1, #berths do
    local place = berths[b]
    if not place.guest then
      for i = 1, #roads do
        if roads[i].depth <= place.depth then
          local coming = remove(roads, i)
          self.waited = self.waited + now - coming.since
          place.guest = { kind = coming.ship:kind(), fee = coming.ship:fee() }
          plan:add(now + coming.ship:unload(self), place)
          break
        end
      end
    end
  end
end
function Harbour:charge(bill)
  self.served = self.served + 1
  self.income[bill.kind] = (self.income[bill.kind] or 0) + bill.fee
end

local port = setmetatable({
  berths = {}, cranes = {}, roads = {}, sheds = { fish = { first = 1, last = 0 } }, income = {},
  served = 0, waited = 0, delivered = 0,
}, Harbour)
for i, depth in ipairs({ 4, 6, 6, 9, 10, 14, 14 }) do
  port.berths[i] = setmetatable({ depth = depth, guest = false }, Berth)
end
for i, strength in ipairs({ 300, 450, 600, 900 }) do
  port.cranes[i] = setmetatable({ strength = strength, worked = 0 }, Crane)
end
for _, goods in ipairs(kinds_of_goods) do port.sheds[goods] = { first = 1, last = 0 } end

plan:add(0, setmetatable({}, Sea))
for _, goods in ipairs(sorted_keys(port.sheds)) do
  for _ = 1, 3 do plan:add(random:roll(50), setmetatable({ capacity = 3000, goods = goods }, Lorry)) end
end
while port.served < size do
  local due = plan:next()
  now = due.time
  due.actor:act(port)
end
print(port.served .. " ships in " .. now .. " minutes, " .. port.waited .. " spent waiting")
print(port.delivered .. " kg delivered")
for _, kind in ipairs(sorted_keys(port.income)) do print(kind .. ": " .. port.income[kind]) end
