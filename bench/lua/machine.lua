-- A small language, run twice: by walking its tree, and compiled to the instructions of a stack machine.
local size = 3000
local floor = math.floor

local ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, LESS, EQUAL = 1, 2, 3, 4, 5, 6, 7
local NUMBER, VARIABLE, BINARY = 1, 2, 3
local ASSIGN, BRANCH, REPEAT = 1, 2, 3
-- Jumps count from the next instruction.
local PUSH, LOAD, STORE, APPLY, JUMP, JUMP_IF_ZERO = 1, 2, 3, 4, 5, 6

local function calculate(a, b, operator)
  if operator == ADD then return a + b
  elseif operator == SUBTRACT then return a - b
  elseif operator == MULTIPLY then return a * b
  elseif operator == DIVIDE then return floor(a / b)
  elseif operator == REMAINDER then return a % b
  elseif operator == LESS then return a < b and 1 or 0
  else return a == b and 1 or 0 end
end

local function evaluate(slots, expression)
  local kind = expression.kind
  if kind == NUMBER then return expression.value end
  if kind == VARIABLE then return slots[expression.slot] end
  return calculate(evaluate(slots, expression.left), evaluate(slots, expression.right), expression.operator)
end

local function execute(slots, statements)
  for i = 1, #statements do
    local statement = statements[i]
    local kind = statement.kind
    if kind == ASSIGN then
      slots[statement.slot] = evaluate(slots, statement.value)
    elseif kind == BRANCH then
      execute(slots, evaluate(slots, statement.test) ~= 0 and statement.yes or statement.no)
    else
      local test, body = statement.test, statement.body
      while evaluate(slots, test) ~= 0 do execute(slots, body) end
    end
  end
  return slots
end

local function emit(code, kind, operand)
  code[#code + 1] = { kind = kind, operand = operand }
  return #code
end

local function translate(code, expression)
  local kind = expression.kind
  if kind == NUMBER then return emit(code, PUSH, expression.value) end
  if kind == VARIABLE then return emit(code, LOAD, expression.slot) end
  translate(code, expression.left)
  translate(code, expression.right)
  return emit(code, APPLY, expression.operator)
end

local function compile(code, statements)
  for _, statement in ipairs(statements) do
    local start = #code
    if statement.kind == ASSIGN then
      translate(code, statement.value)
      emit(code, STORE, statement.slot)
    else
      translate(code, statement.test)
      local test = emit(code, JUMP_IF_ZERO, 0)
      compile(code, statement.yes or statement.body)
      local jump = emit(code, JUMP, start - #code - 1)
      code[test].operand = jump - test
      if statement.kind == BRANCH then
        compile(code, statement.no)
        code[jump].operand = #code - jump
      end
    end
  end
  return code
end

local function push(machine, value)
  local height = machine.height + 1
  machine.values[height] = value
  machine.height = height
end

local function pop(machine)
  local height = machine.height
  machine.height = height - 1
  return machine.values[height]
end

local function perform(machine, instruction)
  local kind, operand = instruction.kind, instruction.operand
  if kind == PUSH then push(machine, operand)
  elseif kind == LOAD then push(machine, machine.slots[operand])
  elseif kind == STORE then machine.slots[operand] = pop(machine)
  elseif kind == APPLY then
    local right = pop(machine)
    push(machine, calculate(pop(machine), right, operand))
  elseif kind == JUMP or pop(machine) == 0 then machine.next = machine.next + operand
  end
end

local function run(slots, code)
  local machine, count = { slots = slots, values = {}, height = 0, next = 1 }, #code
  while machine.next <= count do
    local position = machine.next
    machine.next = position + 1
    perform(machine, code[position])
  end
  return slots
end

-- The program counts the steps of the Collatz sequences from 1 to `size`, and finds the longest.
local function number(value) return { kind = NUMBER, value = value } end
local function variable(slot) return { kind = VARIABLE, slot = slot } end
local function binary(left, right, operator) return { kind = BINARY, left = left, right = right, operator = operator } end
local function assign(slot, value) return { kind = ASSIGN, slot = slot, value = value } end
local function branch(test, yes, no) return { kind = BRANCH, test = test, yes = yes, no = no } end
local function loop(test, body) return { kind = REPEAT, test = test, body = body } end
local function increment(slot) return assign(slot, binary(variable(slot), number(1), ADD)) end
local start, current, count, total, longest = 1, 2, 3, 4, 5

local program = {
  loop(binary(variable(start), number(size), LESS), {
    increment(start),
    assign(current, variable(start)),
    assign(count, number(0)),
    loop(binary(number(1), variable(current), LESS), {
      branch(binary(binary(variable(current), number(2), REMAINDER), number(0), EQUAL),
        { assign(current, binary(variable(current), number(2), DIVIDE)) },
        { assign(current, binary(variable(current), number(3), MULTIPLY)), increment(current) }),
      increment(count),
    }),
    assign(total, binary(variable(total), variable(count), ADD)),
    branch(binary(number(0), binary(variable(count), variable(longest), SUBTRACT), LESS),
      { assign(longest, variable(count)) }, {}),
  }),
}

local function report(slots) print(string.format("%d %d", slots[total], slots[longest])) end

report(execute({ 0, 0, 0, 0, 0 }, program))
local code = compile({}, program)
print(#code)
report(run({ 0, 0, 0, 0, 0 }, code))
