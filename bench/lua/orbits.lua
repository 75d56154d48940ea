-- A solar system: planets that pull on each other, and comets, probes and dust that fly among them.
local steps, dt = 4000, 0.002
local sqrt = math.sqrt

local function vec(x, y, z) return { x = x, y = y, z = z } end
local function add(a, b) return { x = a.x + b.x, y = a.y + b.y, z = a.z + b.z } end
local function sub(a, b) return { x = a.x - b.x, y = a.y - b.y, z = a.z - b.z } end
local function scale(a, k) return { x = a.x * k, y = a.y * k, z = a.z * k } end
local function norm2(a) return a.x * a.x + a.y * a.y + a.z * a.z end
local zero = vec(0.0, 0.0, 0.0)

-- The acceleration at a point. The softening term also makes a planet's pull on itself zero.
local function gravity(planets, point)
  local total = zero
  for i = 1, #planets do
    local planet = planets[i]
    local offset = sub(planet.position, point)
    local square = norm2(offset) + 0.01
    total = add(total, scale(offset, planet.mass / (square * sqrt(square))))
  end
  return total
end

local function class()
  local methods = { reserve = function() return 0.0 end }
  methods.__index = methods
  return methods
end
local Comet, Probe, Dust = class(), class(), class()

function Comet:advance(acceleration)
  self.velocity = add(scale(acceleration, dt), self.velocity)
  self.position = add(self.position, scale(self.velocity, dt))
  if norm2(self.position) < 4.0 then self.ice = self.ice * 0.9995 end
end
function Comet:reserve() return self.ice end

function Probe:advance(acceleration)
  if self.fuel > 0 then
    acceleration = add(acceleration, scale(self.velocity, 0.05))
    self.fuel = self.fuel - 1
  end
  self.velocity = add(scale(acceleration, dt), self.velocity)
  self.position = add(self.position, scale(self.velocity, dt))
end
function Probe:reserve() return self.fuel end

function Dust:advance(acceleration)
  self.velocity = scale(add(scale(acceleration, dt), self.velocity), 0.99995)
  self.position = add(self.position, scale(self.velocity, dt))
end

local function move_planets(planets)
  local moved = {}
  for i = 1, #planets do
    local planet = planets[i]
    local velocity = add(scale(gravity(planets, planet.position), dt), planet.velocity)
    moved[i] = { position = add(planet.position, scale(velocity, dt)), velocity = velocity, mass = planet.mass }
  end
  return moved
end

local function move_flyers(planets, flyers)
  for i = 1, #flyers do
    local flyer = flyers[i]
    flyer:advance(gravity(planets, flyer.position))
  end
end

-- The position and the velocity of a circular orbit, on one of the four half-axes.
local function orbit(radius, index)
  local speed, axis = 10.0 / sqrt(radius), index % 4
  if axis == 0 then return vec(radius, 0.0, 0.01), vec(0.0, speed, 0.0) end
  if axis == 1 then return vec(0.0, radius, 0.02), vec(-speed, 0.0, 0.0) end
  if axis == 2 then return vec(-radius, 0.0, 0.03), vec(0.0, -speed, 0.0) end
  return vec(0.0, -radius, 0.04), vec(speed, 0.0, 0.0)
end

local function launch(index)
  local position, velocity = orbit(index * 0.17 + 1.5, index)
  local kind = index % 3
  if kind == 0 then return setmetatable({ position = position, velocity = scale(velocity, 0.7), ice = 1.0 }, Comet) end
  if kind == 1 then return setmetatable({ position = position, velocity = velocity, fuel = 2500 }, Probe) end
  return setmetatable({ position = position, velocity = velocity }, Dust)
end

local function kinetic_energy(planets)
  local total = 0.0
  for i = 1, #planets do total = total + norm2(planets[i].velocity) * planets[i].mass * 0.5 end
  return total
end

local planets = { { position = zero, velocity = zero, mass = 100.0 } }
for i = 1, 7 do
  local position, velocity = orbit(i * 1.3 + 1.0, i)
  planets[i + 1] = { position = position, velocity = velocity, mass = i * 0.01 }
end
local flyers = {}
for i = 1, 48 do flyers[i] = launch(i) end

local close_passes = 0
for _ = 1, steps do
  planets = move_planets(planets)
  move_flyers(planets, flyers)
  for i = 1, #flyers do
    if norm2(flyers[i].position) < 2.0 then close_passes = close_passes + 1 end
  end
end
print(close_passes)
local reserves = 0.0
for i = 1, #flyers do reserves = reserves + flyers[i]:reserve() end
print(string.format("%.4f", reserves))
print(string.format("%.6f", kinetic_energy(planets)))
