-- Starts the user's Prolog in a terminal window, with a command line that the server has written. No shell is involved.
local M = {}

local server = require('shlin.server')

local signs = vim.api.nvim_create_namespace('shlin.run')
local no_prolog = 1
local terminal -- the buffer of the last run

local function save_prolog_buffers()
  for _, bufnr in ipairs(vim.api.nvim_list_bufs()) do
    local buffer = vim.bo[bufnr]
    if buffer.filetype == 'prolog' and buffer.modified and vim.api.nvim_buf_get_name(bufnr) ~= '' then
      vim.api.nvim_buf_call(bufnr, function()
        vim.cmd('silent update')
      end)
    end
  end
end

local function open_terminal(command)
  if terminal and vim.api.nvim_buf_is_valid(terminal) then
    vim.api.nvim_buf_delete(terminal, { force = true })
  end
  local source = vim.api.nvim_get_current_win()
  vim.cmd('botright 15new')
  terminal = vim.api.nvim_get_current_buf()
  local argv = vim.list_extend({ command.program }, command.args)
  local job = vim.fn.has('nvim-0.11') == 1 and vim.fn.jobstart(argv, { cwd = command.cwd, term = true })
    or vim.fn.termopen(argv, { cwd = command.cwd })
  if command.input ~= '' then
    vim.fn.chansend(job, command.input)
  end
  if command.interactive then
    vim.cmd.startinsert()
  else
    vim.cmd('normal! G') -- follows the output
    vim.api.nvim_set_current_win(source)
  end
end

--- @param argument table that of shlin.prepareRun: a uri, and an id or a position
function M.start(client, argument)
  save_prolog_buffers()
  argument = vim.tbl_extend('force', argument, { prolog = vim.g.shlin_prolog })
  local command = server.execute(client, 'shlin.prepareRun', argument, {
    [no_prolog] = '. Install SWI-Prolog, or set vim.g.shlin_prolog',
  })
  if command then
    open_terminal(command)
  end
end

--- Puts a sign on each test, unit and query. Lenses would bring those of the modes too, which run into the hints.
function M.mark_targets(client, bufnr)
  local version = vim.b[bufnr].changedtick
  local params = { command = 'shlin.listRuns', arguments = { { uri = vim.uri_from_bufnr(bufnr) } } }
  server.call(client, 'request', 'workspace/executeCommand', params, function(_, targets)
    if targets and vim.api.nvim_buf_is_loaded(bufnr) and vim.b[bufnr].changedtick == version then
      vim.api.nvim_buf_clear_namespace(bufnr, signs, 0, -1)
      for _, target in ipairs(targets) do
        local sign = { sign_text = '▶', sign_hl_group = 'DiagnosticOk', priority = 5, strict = false }
        vim.api.nvim_buf_set_extmark(bufnr, signs, target.range.start.line, 0, sign)
      end
    end
  end, bufnr)
end

return M
