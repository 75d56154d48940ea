-- Writes random formulas, then scans, parses and evaluates each: text, small tables and recursion.
local size = 12000
local modulus = 10007
local byte, sub, max, tonumber, tostring = string.byte, string.sub, math.max, tonumber, tostring
local seed = 42
local function random(limit)
  seed = (seed * 16807) % 2147483647
  return seed % limit
end

local names = { "count", "depth", "height", "width" }
local operators = { "+", "-", "*" }
local function formula(depth)
  local choice = random(10)
  if depth == 0 or choice == 0 then
    if random(3) == 0 then return names[random(4) + 1] end
    return tostring(random(1000))
  elseif choice == 1 then
    return "-(" .. formula(depth - 1) .. ")"
  elseif choice == 2 then
    return "max(" .. formula(depth - 1) .. ", " .. formula(depth - 1) .. ")"
  elseif choice < 5 then
    return "(" .. formula(depth - 1) .. " + " .. formula(depth - 1) .. ")"
  end
  return formula(depth - 1) .. " " .. operators[random(3) + 1] .. " " .. formula(depth - 1)
end

local NUMBER, NAME, SYMBOL, END = 0, 1, 2, 3
local function is_digit(code) return code >= 48 and code <= 57 end
local function is_letter(code) return code >= 97 and code <= 122 end

local function scan(text)
  local tokens, count = {}, 0
  local at, length = 1, #text
  while at <= length do
    local code, start = byte(text, at), at
    at = at + 1
    if is_digit(code) then
      while at <= length and is_digit(byte(text, at)) do at = at + 1 end
      count = count + 1
      tokens[count] = { kind = NUMBER, value = tonumber(sub(text, start, at - 1)) }
    elseif is_letter(code) then
      while at <= length and is_letter(byte(text, at)) do at = at + 1 end
      count = count + 1
      tokens[count] = { kind = NAME, value = sub(text, start, at - 1) }
    elseif code ~= 32 then
      count = count + 1
      tokens[count] = { kind = SYMBOL, value = sub(text, start, start) }
    end
  end
  tokens[count + 1] = { kind = END, value = "" }
  return tokens
end

local Parser = {}
Parser.__index = Parser
function Parser:next()
  local at = self.at
  self.at = at + 1
  return self.tokens[at]
end
function Parser:accept(symbol)
  local token = self.tokens[self.at]
  if token.kind ~= SYMBOL or token.value ~= symbol then return false end
  self:next()
  return true
end
function Parser:expect(symbol)
  if not self:accept(symbol) then error("expected " .. symbol) end
end
function Parser:sum()
  local left = self:product()
  while true do
    if self:accept("+") then
      left = { tag = "add", left = left, right = self:product() }
    elseif self:accept("-") then
      left = { tag = "subtract", left = left, right = self:product() }
    else
      return left
    end
  end
end
function Parser:product()
  local left = self:term()
  while self:accept("*") do
    left = { tag = "multiply", left = left, right = self:term() }
  end
  return left
end
function Parser:term()
  if self:accept("-") then return { tag = "negate", operand = self:term() } end
  if self:accept("(") then
    local inner = self:sum()
    self:expect(")")
    return inner
  end
  local token = self:next()
  if token.kind == NUMBER then return { tag = "number", value = token.value } end
  if not self:accept("(") then return { tag = "variable", name = token.value } end
  local left = self:sum()
  self:expect(",")
  local right = self:sum()
  self:expect(")")
  return { tag = token.value, left = left, right = right }
end

local function evaluate(node, variables)
  local tag = node.tag
  if tag == "number" then return node.value end
  if tag == "variable" then return variables[node.name] end
  if tag == "negate" then return -evaluate(node.operand, variables) % modulus end
  local left = evaluate(node.left, variables)
  local right = evaluate(node.right, variables)
  if tag == "add" then return (left + right) % modulus end
  if tag == "subtract" then return (left - right) % modulus end
  if tag == "multiply" then return (left * right) % modulus end
  return max(left, right)
end

local check, characters = 0, 0
for round = 1, size do
  local text = formula(5)
  local tree = setmetatable({ tokens = scan(text), at = 1 }, Parser):sum()
  characters = characters + #text
  for step = 1, 4 do
    local variables = { width = round, height = step, depth = 7, count = check % 100 }
    check = (check * 31 + evaluate(tree, variables)) % 1000000007
  end
end
print(characters)
print(check)
