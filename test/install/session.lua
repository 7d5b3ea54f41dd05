-- Works on the shop's Redis configuration with the keys that the manual names, and writes down what Neovim shows.
local file, report = arg[1], arg[2]
local TEMPLATE_LINE = 17
local seen = { messages = {} }

local function wait_for(what, condition)
  assert(vim.wait(30000, condition, 20), 'Waited in vain for ' .. what)
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n')
end

local function diagnostics_of(buffer)
  return vim.tbl_map(function(one)
    return { line = one.lnum + 1, code = one.code, severity = vim.diagnostic.severity[one.severity] }
  end, vim.diagnostic.get(buffer))
end

local function jdk_keys_in(buffer)
  return vim.iter(vim.diagnostic.get(buffer)):find(function(one)
    return one.code == 'jdk-keys'
  end)
end

local function press(keys)
  local warning = jdk_keys_in(0)
  vim.api.nvim_win_set_cursor(0, { TEMPLATE_LINE, warning.col })
  vim.api.nvim_feedkeys(keys, 'x', false)
end

-- The user reads each message, and takes the first fix.
vim.notify = function(message)
  table.insert(seen.messages, message)
end
vim.lsp.handlers['window/showMessage'] = function(_, params)
  vim.notify(params.message)
end
vim.ui.select = function(items, _, choose)
  choose(items[1], 1)
end

vim.cmd.edit(vim.fn.fnameescape(file))
local source = vim.api.nvim_get_current_buf()
wait_for('a warning', function()
  return jdk_keys_in(source) ~= nil
end)
seen.diagnostics = diagnostics_of(source)
local link = jdk_keys_in(source).user_data.lsp.codeDescription.href
seen.rulePage = table.concat(vim.fn.readfile(vim.uri_to_fname(link)), '\n')

wait_for('the lenses', function()
  return #vim.lsp.codelens.get({ bufnr = source }) > 0
end)
local lenses = vim.lsp.codelens.get({ bufnr = source })
table.sort(lenses, function(a, b)
  return a.lens.range.start.line < b.lens.range.start.line
end)
seen.lenses = vim.tbl_map(function(one)
  return one.lens.command.title
end, lenses)

press('K')
wait_for('the hover', function()
  return vim.b[source].lsp_floating_preview ~= nil
end)
seen.hover = text_of(vim.api.nvim_win_get_buf(vim.b[source].lsp_floating_preview))

press('grx')
wait_for('the explanation', function()
  return vim.api.nvim_get_current_buf() ~= source
end)
seen.explanation = text_of(0)
vim.api.nvim_set_current_buf(source)

press('gra')
wait_for('the fix and its note', function()
  return not jdk_keys_in(source) and #seen.messages > 0
end)
seen.fixedSource = text_of(source)
seen.afterFix = diagnostics_of(source)

-- Another program writes a file, as git does. The fix is not saved, so the copy still has the fault.
local other = file:gsub('(%w+)%.java$', 'Other%1.java')
local copy = vim.tbl_map(function(line)
  return (line:gsub('class ', 'class Other'):gsub(' redisTemplate%(', ' otherTemplate('))
end, vim.fn.readfile(file))
vim.fn.writefile(copy, other)
local other_buffer = vim.fn.bufadd(other)
wait_for('a warning in a file that was never opened', function()
  return jdk_keys_in(other_buffer) ~= nil
end)
seen.ofNewFile = diagnostics_of(other_buffer)

local client = vim.lsp.get_clients()[1]
client:stop()
wait_for('the end of the server', function()
  return vim.lsp.get_client_by_id(client.id) == nil
end)
vim.fn.writefile({ vim.json.encode(seen) }, report)
