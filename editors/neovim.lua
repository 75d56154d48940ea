-- Quintet for Neovim 0.7 or later. Copy this to ~/.config/nvim/plugin/quintet.lua.

local filetypes = {
  lav = "lavendeux", mews = "mewlix", cor = "cordy", ls = "lowscript", lowscript = "lowscript", sls = "sls",
}
local comments = { mewlix = "-- %s", lowscript = "# %s" }
local client

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.{lav,mews,cor,ls,lowscript,sls}",
  callback = function(event)
    local buffer = vim.bo[event.buf]
    buffer.filetype = filetypes[event.file:match("%.(%a+)$")]
    buffer.commentstring = comments[buffer.filetype] or "// %s"
    buffer.omnifunc = "v:lua.vim.lsp.omnifunc"
    if not (client and vim.lsp.get_client_by_id(client)) then
      client = (vim.lsp.start or vim.lsp.start_client)({ name = "quintet", cmd = { "quintet", "lsp" } })
    end
    if client then vim.lsp.buf_attach_client(event.buf, client) end
    if vim.lsp.inlay_hint then vim.lsp.inlay_hint.enable(true, { bufnr = event.buf }) end
  end,
})
