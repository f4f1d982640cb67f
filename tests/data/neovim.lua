-- Uses lam's language server as a user of Neovim does. ProcessTest runs it in an empty folder.

local function await(what, holds)
  assert(vim.wait(120000, holds, 20), "no " .. what .. ": " .. vim.inspect(vim.diagnostic.get(0)))
end

local function line(number)
  return vim.fn.getline(number)
end

local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. text, "c") > 0, text)
end

vim.cmd.edit("a.lam")
vim.api.nvim_buf_set_lines(0, 0, -1, true, {
  "back = 𝜆l.𝜆unused.revers l",
  "test linear: space (𝜆l.back l I) <= 9n + 99 for all bits",
})

-- Neovim counts columns in bytes, and the protocol in UTF-16 units.
local function misspelling()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })[1]
end
await("error", misspelling)
assert(line(1):sub(misspelling().col + 1, misspelling().end_col) == "revers")

go_to("revers")
vim.lsp.buf.code_action({ apply = true })
await("quick fix", function()
  return line(1) == "back = 𝜆l.𝜆unused.reverse l"
end)

await("verdict", function()
  local hint = vim.lsp.inlay_hint.get({ bufnr = 0 })[1]
  return hint and hint.inlay_hint.label:find("passed, proved space ≤ 4n", 1, true) ~= nil
end)

go_to("back")
vim.lsp.buf.rename("mirror")
await("rename", function()
  return line(2):find("(𝜆l.mirror l I)", 1, true) ~= nil
end)

go_to("reverse")
vim.lsp.buf.definition()
await("jump to the prelude", function()
  return vim.fn.expand("%:t") == "prelude.lam" and vim.startswith(line("."), "reverse ")
end)

io.stdout:write("all checks passed")
