-- Writes documents in a light markup, parses each into a tree, renders the tree as HTML, and counts what is in it.
local size = 1200
local concat, byte, sub, find = table.concat, string.byte, string.sub, string.find

local seed = 7
local function roll(sides)
  seed = (seed * 16807) % 2147483647
  return seed % sides
end

local vocabulary = {}
for word in ("tide rope mast keel gull fog buoy helm chart wharf cargo lantern north anchor signal R&D a<b"):gmatch("%S+") do
  vocabulary[#vocabulary + 1] = word
end

local function write_phrase(depth)
  local pieces = {}
  for i = 1, 2 + roll(5) do
    local choice = roll(14)
    if depth > 1 or choice > 3 then
      pieces[i] = vocabulary[roll(#vocabulary) + 1]
    elseif choice == 0 then
      pieces[i] = "*" .. write_phrase(depth + 1) .. ".*"
    elseif choice == 1 then
      local label = write_phrase(2)
      pieces[i] = "[" .. label .. "](/page/" .. roll(1000) .. ")"
    elseif choice == 2 then
      pieces[i] = "~" .. write_phrase(2) .. "~"
    else
      pieces[i] = tostring(roll(10000))
    end
  end
  return concat(pieces, " ")
end

local headings = { "=", "==", "===" }
local function write_document()
  local rows = {}
  for _ = 1, 20 do
    local choice = roll(6)
    if choice == 0 then
      local marks = headings[roll(3) + 1]
      rows[#rows + 1] = marks .. " " .. write_phrase(1)
    elseif choice == 1 then
      for _ = 1, 2 + roll(4) do rows[#rows + 1] = "- " .. write_phrase(0) end
    else
      for _ = 1, 1 + roll(3) do rows[#rows + 1] = write_phrase(0) end
    end
    rows[#rows + 1] = ""
  end
  return concat(rows, "\n")
end

local escapes = { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;" }
local SPACE, STAR, DOT, TILDE, OPEN, CLOSE, EQUALS, DASH = byte(" *.~[]=-", 1, 8)

-- Reads the emphasis, links and code within one block. A text node is a table with a content.
local Scanner = {}
Scanner.__index = Scanner
function Scanner:read_until(stop)
  local source, at = self.source, self.at
  local found = find(source, stop, at, true) or #source + 1
  self.at = found + 1
  return sub(source, at, found - 1)
end
function Scanner:read_spans(stop)
  local spans, source, at = {}, self.source, self.at
  local start, length = at, #source
  while at <= length do
    local c = byte(source, at)
    at = at + 1
    if c == SPACE or c == STAR or c == OPEN or c == TILDE or c == stop then
      if at - 1 > start then spans[#spans + 1] = { content = sub(source, start, at - 2) } end
      self.at = at
      if c == stop and (c ~= STAR or byte(source, at - 2) == DOT) then return spans end
      if c == STAR then
        spans[#spans + 1] = { tag = "em", children = self:read_spans(STAR) }
      elseif c == TILDE then
        spans[#spans + 1] = { tag = "code", children = { { content = self:read_until("~") } } }
      elseif c == OPEN then
        local label = self:read_spans(CLOSE)
        self.at = self.at + 1
        spans[#spans + 1] = { tag = "a", children = label, target = self:read_until(")") }
      end
      at = self.at
      start = at
    end
  end
  if start <= length then spans[#spans + 1] = { content = sub(source, start) } end
  self.at = at
  return spans
end

local function parse_block(tag, source, start)
  return { tag = tag, children = setmetatable({ source = source, at = start }, Scanner):read_spans() }
end

local function parse(document)
  local blocks, items, paragraph = {}, {}, {}
  for row in (document .. "\n"):gmatch("([^\n]*)\n") do
    local first = byte(row)
    if not first then
      if #items > 0 then blocks[#blocks + 1] = { tag = "ul", children = items } end
      if #paragraph > 0 then blocks[#blocks + 1] = parse_block("p", concat(paragraph, " "), 1) end
      items, paragraph = {}, {}
    elseif first == EQUALS then
      local level = 1
      while byte(row, level + 1) == EQUALS do level = level + 1 end
      blocks[#blocks + 1] = parse_block("h" .. level, row, level + 2)
    elseif first == DASH then
      items[#items + 1] = parse_block("li", row, 3)
    else
      paragraph[#paragraph + 1] = row
    end
  end
  return { tag = "body", children = blocks }
end

local function escape(content)
  if not find(content, "&", 1, true) and not find(content, "<", 1, true) then return content end
  return (content:gsub("[&<>]", escapes))
end

local function render(node)
  if node.content then return escape(node.content) end
  local inner, children, tag = {}, node.children, node.tag
  for i = 1, #children do inner[i] = render(children[i]) end
  if node.target then return "<" .. tag .. ' href="' .. node.target .. '">' .. concat(inner, " ") .. "</" .. tag .. ">" end
  return "<" .. tag .. ">" .. concat(inner, " ") .. "</" .. tag .. ">"
end

local tags, words, different, numbers = {}, {}, 0, 0
local function survey(node)
  local tag = node.tag
  if tag then
    tags[tag] = (tags[tag] or 0) + 1
    local children = node.children
    for i = 1, #children do survey(children[i]) end
    return
  end
  local value = tonumber(node.content)
  if value then
    numbers = numbers + value
  else
    local word = node.content:upper()
    local count = words[word]
    if not count then different = different + 1 end
    words[word] = (count or 0) + 1
  end
end

local written = 0
for _ = 1, size do
  local tree = parse(write_document())
  written = written + #render(tree)
  survey(tree)
end
print(string.format("%d characters, %d different words, %d tides, numbers add up to %d", written, different, words.TIDE, numbers))
local names = {}
for tag in pairs(tags) do names[#names + 1] = tag end
table.sort(names)
for _, tag in ipairs(names) do print(tag .. ": " .. tags[tag]) end
