-- Run with main.py open. It prints what it sees.
local function say(text) io.stdout:write(text .. "\n") end
local function await(condition) assert(vim.wait(60000, condition, 20), "gave up waiting") end

await(function() return #vim.diagnostic.get(0) == 1 end)
local found = vim.diagnostic.get(0)[1]
local place = { found.lnum, found.col, found.end_lnum, found.end_col }
say("error at " .. vim.api.nvim_buf_get_text(0, place[1], place[2], place[3], place[4], {})[1])

vim.api.nvim_buf_set_text(0, place[1], place[2], place[3], place[4], { "3" })
await(function() return #vim.diagnostic.get(0) == 0 end)
say("mended")

vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col - 3 })
vim.o.hidden = true
vim.lsp.buf.definition()
await(function() return vim.fn.expand("%:t") ~= "main.py" end)
say("defined in " .. vim.fn.expand("%:t"))
