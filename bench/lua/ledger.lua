-- Writes a year of bookings as text, reads them back into records, and reports on them.
local size = 8
local bookings = 20000
local categories = { "rent", "food", "travel", "salary", "books", "power", "tools", "gifts" }
local syllables = { "an", "bo", "cor", "da", "el", "fi", "gus", "ha", "is", "jo" }
local vocabulary = { "monthly", "late", "refund", "shared", "order", "cash", "invoice", "deposit", "fee", "extra", "online" }
local format, concat, sort, floor, abs = string.format, table.concat, table.sort, math.floor, math.abs

local seed = 42
local function random(limit)
  seed = (seed * 16807) % 2147483647
  return seed % limit
end
local function pick(choices) return choices[random(#choices) + 1] end

local function money(cents)
  return format("%s%d.%02d", cents < 0 and "-" or "", floor(abs(cents) / 100), abs(cents) % 100)
end

local Entry = {}
Entry.__index = Entry
function Entry.parse(line, position)
  local month, day, owner, category, amount, note = line:match("^%d+-(%d+)-(%d+);([^;]*);([^;]*);([^;]*);(.*)$")
  local words, n = {}, 0
  for word in note:gmatch("[^ ]+") do
    n = n + 1
    words[n] = word
  end
  return setmetatable({
    month = tonumber(month), day = tonumber(day), owner = owner, category = category, cents = tonumber(amount),
    words = words, position = position,
  }, Entry)
end
function Entry:is_income() return self.cents > 0 end
function Entry:day_of_year() return (self.month - 1) * 28 + self.day end

local Account = {}
Account.__index = Account
function Account:book(entry)
  self.balance = self.balance + entry.cents
  if self.balance < self.lowest then self.lowest = self.balance end
  self.entries = self.entries + 1
end
function Account:line()
  return format("%-12s %5d %s (lowest %s)", self.owner:upper(), self.entries, money(self.balance), money(self.lowest))
end

local function write_bookings()
  local lines = {}
  for i = 1, bookings do
    local month = 1 + random(12)
    local date = format("2024-%02d-%02d", month, 1 + random(28))
    local first = pick(syllables)
    local second = pick(syllables)
    local owner = first .. second .. pick(syllables)
    local category = pick(categories)
    local cents = category == "salary" and 100000 + random(200000) or -1 - random(50000)
    local words = {}
    for j = 1, 1 + random(4) do words[j] = pick(vocabulary) end
    lines[i] = concat({ date, owner, category, cents, concat(words, " ") }, ";")
  end
  return concat(lines, "\n")
end

-- table.sort is not stable, so an entry's position is part of its key.
local function accounts_of(entries)
  local keys = {}
  for i = 1, #entries do keys[i] = entries[i]:day_of_year() * (bookings + 1) + entries[i].position end
  sort(keys)
  local by_owner, accounts = {}, {}
  for i = 1, #keys do
    local entry = entries[keys[i] % (bookings + 1)]
    local account = by_owner[entry.owner]
    if not account then
      account = setmetatable({ owner = entry.owner, balance = 0, lowest = 0, entries = 0 }, Account)
      by_owner[entry.owner] = account
      accounts[#accounts + 1] = account
    end
    account:book(entry)
  end
  return accounts
end

local function spending_by_category(entries)
  local groups = {}
  for i = 1, #entries do
    local entry = entries[i]
    if not entry:is_income() then
      local group = groups[entry.category]
      if not group then
        group = {}
        groups[entry.category] = group
      end
      group[#group + 1] = entry
    end
  end
  local rows = {}
  for category, group in pairs(groups) do
    local cents = 0
    for i = 1, #group do cents = cents + group[i].cents end
    rows[#rows + 1] = { category, #group, cents }
  end
  sort(rows, function(a, b) return a[1] < b[1] end)
  return rows
end

local function monthly_totals(entries)
  local totals = {}
  for month = 1, 12 do totals[month] = 0 end
  for i = 1, #entries do
    local entry = entries[i]
    totals[entry.month] = totals[entry.month] + entry.cents
  end
  return totals
end

local function commonest_words(entries)
  local counts, rows = {}, {}
  for i = 1, #entries do
    local words = entries[i].words
    for j = 1, #words do counts[words[j]] = (counts[words[j]] or 0) + 1 end
  end
  for word, times in pairs(counts) do rows[#rows + 1] = { word, times } end
  sort(rows, function(a, b)
    if a[2] ~= b[2] then return a[2] > b[2] end
    return a[1] < b[1]
  end)
  return rows
end

local function report(entries)
  local lines, accounts = {}, accounts_of(entries)
  sort(accounts, function(a, b)
    if a.balance ~= b.balance then return a.balance > b.balance end
    return a.owner < b.owner
  end)
  for i = 1, #accounts do lines[i] = accounts[i]:line() end
  for _, row in ipairs(spending_by_category(entries)) do
    lines[#lines + 1] = format("%-8s %6d %s", row[1], row[2], money(row[3]))
  end
  for month, cents in ipairs(monthly_totals(entries)) do
    lines[#lines + 1] = format("month %02d: %s", month, money(cents))
  end
  local words = commonest_words(entries)
  for i = 1, 5 do lines[#lines + 1] = words[i][1] .. " x" .. words[i][2] end
  return lines
end

local function checksum(text)
  local total, byte = 0, string.byte
  for i = 1, #text do total = (total * 31 + byte(text, i)) % 1000000007 end
  return total
end

for _ = 1, size do
  local entries, n = {}, 0
  for line in write_bookings():gmatch("[^\n]+") do
    n = n + 1
    entries[n] = Entry.parse(line, n)
  end
  local lines = report(entries)
  print(lines[1])
  print(#lines .. " " .. checksum(concat(lines, "\n")))
end
