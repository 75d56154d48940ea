-- A meadow of plants, grazers and hunters: many classes behind the same few method calls.
local size = 1500
local width = 48
local floor, min = math.floor, math.min
local seed = 42
local function random(limit)
  seed = (seed * 16807) % 2147483647
  return seed % limit
end

-- Inherited methods are copied down, so that a call looks in one table.
local function class(parent)
  local methods = {}
  for name, method in pairs(parent or {}) do methods[name] = method end
  methods.__index = methods
  return methods
end

local Meadow = class()
function Meadow:at(place) return self.cells[place + 1] end
function Meadow:near(place)
  local x = (place % width + random(3) - 1) % width
  local y = (floor(place / width) + random(3) - 1) % width
  return y * width + x
end
function Meadow:add(thing)
  self.cells[thing.place + 1] = thing
  local living = self.living
  living[#living + 1] = thing
  self.births = self.births + 1
end
function Meadow:remove(thing)
  thing.alive = false
  self.cells[thing.place + 1] = false
end
function Meadow:move(thing, place)
  local cells = self.cells
  cells[thing.place + 1] = false
  cells[place + 1] = thing
  thing.place = place
end
function Meadow:turn()
  local living = self.living
  for i = #living, 1, -1 do
    local thing = living[i]
    if thing.alive then thing:act(self) end
  end
  local kept, count = {}, 0
  for i = 1, #living do
    local thing = living[i]
    if thing.alive then count = count + 1; kept[count] = thing end
  end
  self.living = kept
end

local Thing = class()
function Thing:act(meadow)
  self.age = self.age + 1
  self:live(meadow)
  if self.energy <= 0 or self.age > self:lifespan() then
    meadow:remove(self)
  elseif self.energy >= self:plenty() then
    local place = meadow:near(self.place)
    if not meadow:at(place) then
      self.energy = floor(self.energy / 2)
      meadow:add(self:offspring(place))
    end
  end
end

local Plant = class(Thing)
function Plant.new(kind, place, energy)
  return setmetatable({ place = place, energy = energy, age = 0, alive = true }, kind)
end
function Plant:live() self.energy = min(self.energy + 1, 12) end
function Plant:rank() return 0 end
function Plant:plenty() return 8 end
local Grass = class(Plant)
function Grass:name() return "grass" end
function Grass:lifespan() return 30 end
function Grass:offspring(place) return Grass:new(place, 2) end
local Clover = class(Plant)
function Clover:name() return "clover" end
function Clover:lifespan() return 24 end
function Clover:offspring(place) return Clover:new(place, 4) end

local Animal = class(Thing)
function Animal.new(kind, place, energy)
  return setmetatable({ place = place, energy = energy, age = 0, alive = true, steps = 0 }, kind)
end
function Animal:live(meadow)
  self.energy = self.energy - 1
  local place = meadow:near(self.place)
  local other = meadow:at(place)
  if other then
    if other:rank() >= self:rank() then return end
    if other:rank() == self:rank() - 1 then
      self.energy = self.energy + min(other.energy, self:appetite())
      meadow.meals = meadow.meals + 1
    end
    meadow:remove(other)
  end
  meadow:move(self, place)
  self.steps = self.steps + 1
end
local Rabbit = class(Animal)
function Rabbit:name() return "rabbit" end
function Rabbit:rank() return 1 end
function Rabbit:appetite() return 4 end
function Rabbit:plenty() return 20 end
function Rabbit:lifespan() return 40 end
function Rabbit:offspring(place) return Rabbit:new(place, 8) end
local Mouse = class(Animal)
function Mouse:name() return "mouse" end
function Mouse:rank() return 1 end
function Mouse:appetite() return 3 end
function Mouse:plenty() return 12 end
function Mouse:lifespan() return 25 end
function Mouse:offspring(place) return Mouse:new(place, 6) end
local Fox = class(Animal)
function Fox:name() return "fox" end
function Fox:rank() return 2 end
function Fox:appetite() return 15 end
function Fox:plenty() return 50 end
function Fox:lifespan() return 90 end
function Fox:offspring(place) return Fox:new(place, 25) end

local kinds = { Grass, Clover, Rabbit, Mouse, Fox }
local meadow = setmetatable({ cells = {}, living = {}, births = 0, meals = 0 }, Meadow)
for place = 1, width * width do meadow.cells[place] = false end
for _ = 1, size do
  for arrival = 0, 9 do
    local place = random(width * width)
    if not meadow:at(place) then meadow:add(kinds[arrival % 5 + 1]:new(place, 10)) end
  end
  meadow:turn()
end

local census = { grass = 0, clover = 0, rabbit = 0, mouse = 0, fox = 0 }
for _, thing in ipairs(meadow.living) do census[thing:name()] = census[thing:name()] + 1 end
for _, name in ipairs({ "grass", "clover", "rabbit", "mouse", "fox" }) do print(name .. " " .. census[name]) end
print(meadow.births .. " births, " .. meadow.meals .. " meals")
