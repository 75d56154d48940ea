-- Edits a file in Neovim, set up by editors/neovim.lua, and writes down what the language server told it.
-- plan.json holds the requests to make, and a faulty line to type afterwards.

local plan = vim.json.decode(table.concat(vim.fn.readfile("plan.json")))
local seen = { answers = {} }

local function wait_for(condition) assert(vim.wait(plan.milliseconds, condition, 10), "timed out") end

local function ask(request)
  request.params.textDocument = { uri = vim.uri_from_bufnr(0) }
  local _, response = next(vim.lsp.buf_request_sync(0, request.method, request.params, plan.milliseconds))
  return response.result or vim.NIL
end

local function edit()
  vim.cmd("edit " .. plan.file)
  wait_for(function() return next(vim.lsp.buf_get_clients(0)) ~= nil end)
  seen.filetype = vim.bo.filetype
  for name, request in pairs(plan.requests) do seen.answers[name] = ask(request) end
  seen.diagnostics_at_first = #vim.diagnostic.get(0)

  vim.api.nvim_buf_set_lines(0, -1, -1, true, plan.typed_lines)
  wait_for(function() return #vim.diagnostic.get(0) > 0 end)
  seen.faulty_line = vim.diagnostic.get(0)[1].lnum
  seen.answers.completion = ask(plan.completion)

  vim.api.nvim_buf_set_lines(0, -1 - #plan.typed_lines, -1, true, {})
  wait_for(function() return #vim.diagnostic.get(0) == 0 end)
end

local succeeded, failure = pcall(edit)
if not succeeded then seen.failure = tostring(failure) end
vim.fn.writefile({ vim.json.encode(seen) }, "seen.json")
vim.cmd("quitall!")
