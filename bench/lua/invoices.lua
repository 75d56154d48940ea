-- A month of billing: prices orders, prints each invoice, and sums the takings by customer and by category.
-- Money is a whole number of cents.
local size = 60000
local concat, format, rep = table.concat, string.format, string.rep

local function next_seed(seed) return seed * 16807 % 2147483647 end
local floor = math.floor

-- Rounds half to even.
local function divide(cents, divisor)
  local rest = cents % divisor
  local quotient = floor(cents / divisor)
  if rest * 2 > divisor or (rest * 2 == divisor and quotient % 2 == 1) then return quotient + 1 end
  return quotient
end

local function make_catalogue(count)
  local categories = { "paper", "ink", "tools", "food", "books", "cables" }
  local seed, catalogue = 7, {}
  for number = 1, count do
    seed = next_seed(seed)
    catalogue[number] = {
      name = "item-" .. number,
      category = categories[seed % #categories + 1],
      price = 50 + seed % 9000,
      grams = 20 + seed % 700,
    }
  end
  return catalogue
end

local function make_customers(count)
  local regions = { "north", "south", "east", "west" }
  local tiers = { "plain", "plain", "silver", "gold" }
  local seed, customers = 11, {}
  for number = 1, count do
    seed = next_seed(seed)
    customers[number] = { name = "customer " .. number, region = regions[seed % 4 + 1], tier = tiers[floor(seed / 4) % 4 + 1] }
  end
  return customers
end

local function make_order(seed, customers, products)
  seed = next_seed(seed)
  local customer, lines = seed % customers + 1, {}
  for index = 1, floor(seed / 7) % 8 + 1 do
    seed = next_seed(seed)
    lines[index] = { product = seed % products + 1, count = 1 + floor(seed / 13) % 24 }
  end
  return { customer = customer, lines = lines }, seed
end

local function tax_percent(region, category)
  if category == "food" or category == "books" then return 5 end
  if region == "north" then return 21 elseif region == "south" then return 19 elseif region == "east" then return 8 end
  return 12
end

local function discount_percent(tier, count)
  local bulk = count >= 20 and 10 or count >= 10 and 4 or 0
  return bulk + (tier == "gold" and 8 or tier == "silver" and 3 or 0)
end

local function shipping(grams, net)
  if net >= 250000 then return 0 elseif grams <= 2000 then return 490 end
  return 490 + 35 * floor((grams - 2000) / 500)
end

local function price_order(order, customer, catalogue)
  local net, tax, grams, lines = 0, 0, 0, {}
  local ordered = order.lines
  for index = 1, #ordered do
    local line = ordered[index]
    local product = catalogue[line.product]
    local gross = product.price * line.count
    local amount = gross - divide(gross * discount_percent(customer.tier, line.count), 100)
    net = net + amount
    tax = tax + divide(amount * tax_percent(customer.region, product.category), 100)
    grams = grams + product.grams * line.count
    lines[index] = { name = product.name, category = product.category, count = line.count, amount = amount }
  end
  local carriage = shipping(grams, net)
  return { customer = customer.name, lines = lines, tax = tax, shipping = carriage, total = net + tax + carriage }
end

local function row(label, cents)
  return label .. rep(".", 24 - #label) .. format("%12s", format("$%d.%02d", floor(cents / 100), cents % 100))
end

local function render(number, invoice)
  local rows = { "Invoice " .. number .. " for " .. invoice.customer }
  local lines = invoice.lines
  for index = 1, #lines do
    local line = lines[index]
    rows[index + 1] = row(line.count .. " x " .. line.name, line.amount)
  end
  rows[#rows + 1] = row("tax", invoice.tax)
  if invoice.shipping > 0 then rows[#rows + 1] = row("shipping", invoice.shipping) end
  rows[#rows + 1] = row("total", invoice.total)
  return concat(rows, "\n")
end

local function add_to(totals, key, amount) totals[key] = (totals[key] or 0) + amount end

local function add_best(report, totals, count)
  local names = {}
  for name in pairs(totals) do names[#names + 1] = name end
  table.sort(names, function(a, b)
    if totals[a] ~= totals[b] then return totals[a] > totals[b] end
    return a < b
  end)
  for index = 1, count do report[#report + 1] = row(names[index], totals[names[index]]) end
end

local catalogue, customers = make_catalogue(500), make_customers(800)
local by_customer, by_category = {}, {}
local takings, printed, last, seed = 0, 0, "", 42
for number = 1, size do
  local order
  order, seed = make_order(seed, #customers, #catalogue)
  local invoice = price_order(order, customers[order.customer], catalogue)
  takings = takings + invoice.total
  add_to(by_customer, invoice.customer, invoice.total)
  local lines = invoice.lines
  for index = 1, #lines do add_to(by_category, lines[index].category, lines[index].amount) end
  last = render(number, invoice)
  printed = printed + #last
end
local report = { last, "characters printed: " .. printed, row("takings", takings), row("mean", divide(takings, size)) }
add_best(report, by_customer, 5)
add_best(report, by_category, 6)
print(concat(report, "\n"))
