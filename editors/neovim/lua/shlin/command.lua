-- The command :Shlin. The server supplies the lists to pick from.
local M = {}

local server = require('shlin.server')
local call, complain, execute = server.call, server.complain, server.execute

local function current_client()
  return vim.lsp.get_clients({ name = 'shlin', bufnr = 0 })[1]
end

local function cursor_place(client)
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  return { uri = params.textDocument.uri, position = params.position }
end

local function list_settings(client)
  return execute(client, 'shlin.listSettings', cursor_place(client)) or {}
end

local function find(items, field, value)
  return vim.iter(items):find(function(item)
    return item[field] == value
  end)
end

local function pluck(items, field)
  return vim.tbl_map(function(item)
    return item[field]
  end, items)
end

local function pick(prompt, items, format_item, use)
  vim.ui.select(items, { prompt = prompt, format_item = format_item }, function(item)
    if item then
      use(item)
    end
  end)
end

local function marked(item)
  return (item.selected and '* ' or '  ') .. item.label .. (item.meaning and '  ' .. item.meaning or '')
end

local function apply(client, changes)
  client.settings.shlin = vim.tbl_extend('force', client.settings.shlin or {}, changes)
  call(client, 'notify', 'workspace/didChangeConfiguration', { settings = client.settings })
end

local function choose_value(client, setting, label)
  if not label then
    return pick(setting.key .. ': ' .. setting.summary, setting.choices, marked, function(choice)
      apply(client, choice.settings)
    end)
  end
  local choice = find(setting.choices, 'label', label)
  if not choice then
    return complain(setting.key .. ' can be ' .. table.concat(pluck(setting.choices, 'label'), ', '))
  end
  apply(client, choice.settings)
end

local function choose_setting(client)
  pick('The setting to change', list_settings(client), function(setting)
    return ('%s = %s  (%s)'):format(setting.key, find(setting.choices, 'selected', true).label, setting.summary)
  end, function(setting)
    choose_value(client, setting)
  end)
end

local function choose_pattern(client)
  local place = cursor_place(client)
  local patterns = execute(client, 'shlin.listPatterns', place)
  if not patterns then
    return
  elseif #patterns == 0 then
    return complain('put the cursor in a clause of a predicate that is called')
  end
  table.insert(patterns, 1, { id = '', label = 'All call patterns', selected = not find(patterns, 'selected', true) })
  pick('The call pattern to show hints for', patterns, marked, function(pattern)
    execute(client, 'shlin.showPattern', vim.tbl_extend('force', place, { id = pattern.id }))
  end)
end

function M.run(key, value)
  local client = current_client()
  if not client then
    return complain('the server is not attached to this buffer')
  elseif not key then
    return choose_setting(client)
  elseif key == 'pattern' then
    return choose_pattern(client)
  elseif key == 'run' or key == 'load' then
    local argument = vim.tbl_extend('force', cursor_place(client), { id = key == 'load' and 'file' or '' })
    return require('shlin.run').start(client, argument)
  elseif key == 'hintWidth' then
    if not (value and value:find('^%d+$')) then
      return complain('hintWidth needs a whole number')
    end
    return apply(client, { hintWidth = tonumber(value) })
  end
  local settings = list_settings(client)
  local setting = find(settings, 'key', key)
  if not setting then
    return complain('use run, load, pattern, hintWidth, ' .. table.concat(pluck(settings, 'key'), ', '))
  end
  choose_value(client, setting, value)
end

function M.complete(lead, line)
  local client = current_client()
  local settings = client and list_settings(client) or {}
  local key = line:match('^%s*%S+%s+(%S+)%s')
  local words = vim.list_extend({ 'run', 'load', 'pattern', 'hintWidth' }, pluck(settings, 'key'))
  if key then
    local setting = find(settings, 'key', key)
    words = setting and pluck(setting.choices, 'label') or {}
  end
  return vim.tbl_filter(function(word)
    return vim.startswith(word, lead)
  end, words)
end

return M
