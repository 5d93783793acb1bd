-- What a user does in Neovim, for neovim.check.ts. It prints what the user would see, as JSON.
local function wait(what, look)
  local found
  assert(vim.wait(60000, function()
    found = look()
    return found ~= nil
  end, 20), 'no ' .. what)
  return found
end

local function verdict(code)
  return wait(code, function()
    for _, diagnostic in ipairs(vim.diagnostic.get(0, { lnum = 1 })) do
      if diagnostic.code == code then return diagnostic.message end
    end
  end)
end

local function press(keys, line, column)
  vim.api.nvim_win_set_cursor(0, { line, column })
  vim.api.nvim_feedkeys(keys, 'x', false)
end

local function session()
  local seen = { verdict = verdict('incorrect') }

  press('K', 2, 2)
  seen.hover = wait('hover', function()
    for _, window in ipairs(vim.api.nvim_list_wins()) do
      if vim.api.nvim_win_get_config(window).relative ~= '' then
        local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
        vim.api.nvim_win_close(window, true)
        return table.concat(lines, '\n')
      end
    end
  end)

  -- Without a screen there is no menu, so the request is made by hand.
  local place = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 2, character = 11 } }
  local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/completion', place, 60000))
  seen.completions = {}
  for _, item in ipairs(answer.result) do
    if vim.startswith(item.label, 'ap') then table.insert(seen.completions, item.label) end
  end

  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  press('gra', 2, 10)
  seen.mended = verdict('correct')
  seen.fixed = vim.fn.getline(2)

  vim.o.hidden = true
  press('gd', 3, 7)
  seen.definition = wait('definition', function()
    if vim.fn.expand('%:t') ~= 'laws.inp' then return { vim.fn.expand('%:t'), unpack(vim.api.nvim_win_get_cursor(0)) } end
  end)
  return seen
end

local ok, result = pcall(session)
if ok then io.stdout:write(vim.json.encode(result)) else io.stderr:write(result) end
vim.cmd('qall!')
