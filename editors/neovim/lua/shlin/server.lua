-- Talks to the server.
local M = {}

local timeout_ms = 10000

function M.complain(message)
  vim.notify('shlin: ' .. message, vim.log.levels.WARN)
end

-- A client's functions became methods in Neovim 0.11.
function M.call(client, name, ...)
  if vim.fn.has('nvim-0.11') == 1 then
    return client[name](client, ...)
  end
  return client[name](...)
end

--- Runs one of the server's commands. Returns its result, or nil after saying what went wrong.
--- @param advice? table<integer, string> what to add to the errors with some codes
function M.execute(client, command, argument, advice)
  local params = { command = command, arguments = { argument } }
  local response, failure = M.call(client, 'request_sync', 'workspace/executeCommand', params, timeout_ms, 0)
  if not response then
    return M.complain(failure or 'no answer')
  elseif response.err then
    return M.complain(response.err.message .. ((advice or {})[response.err.code] or ''))
  end
  return response.result or {}
end

return M
