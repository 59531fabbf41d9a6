-- Starts shlin for Prolog buffers, on Neovim 0.10 and later.
local M = {}

-- Neovim 0.10 paints a line's hints once for each version of the text, and so misses
-- those that change without an edit. Enabling hints anew makes it forget what it painted.
local function repaint_changed_hints(err, hints, context, config)
  local bufnr = context.bufnr
  if hints and vim.api.nvim_buf_is_loaded(bufnr) and vim.lsp.inlay_hint.is_enabled({ bufnr = bufnr }) then
    local last = vim.b[bufnr].shlin_hints
    local answer = { version = context.version, digest = vim.fn.sha256(vim.fn.string(hints)) }
    vim.b[bufnr].shlin_hints = answer
    if last and last.version == answer.version and last.digest ~= answer.digest then
      return vim.lsp.inlay_hint.enable(true, { bufnr = bufnr })
    end
  end
  return vim.lsp.handlers['textDocument/inlayHint'](err, hints, context, config)
end

-- What vim.lsp.enable does from 0.11 on.
local function enable_on_0_10(overrides)
  local defaults = dofile(vim.api.nvim_get_runtime_file('lsp/shlin.lua', false)[1])
  local config = vim.tbl_deep_extend('force', defaults, {
    name = 'shlin',
    handlers = { ['textDocument/inlayHint'] = repaint_changed_hints },
  }, overrides)

  local function start(bufnr)
    if vim.bo[bufnr].buftype == '' and vim.list_contains(config.filetypes, vim.bo[bufnr].filetype) then
      local root = config.root_dir or vim.fs.root(bufnr, config.root_markers)
      vim.lsp.start(vim.tbl_extend('force', config, { root_dir = root }), { bufnr = bufnr })
    end
  end
  vim.api.nvim_create_autocmd('FileType', {
    group = vim.api.nvim_create_augroup('shlin.start', {}),
    callback = function(event)
      start(event.buf)
    end,
  })
  vim.iter(vim.api.nvim_list_bufs()):filter(vim.api.nvim_buf_is_loaded):each(start)
end

--- @param overrides? table fields of vim.lsp.ClientConfig, such as cmd and settings
function M.setup(overrides)
  if vim.fn.has('nvim-0.11') == 1 then
    vim.lsp.config('shlin', overrides or {})
    vim.lsp.enable('shlin')
  elseif vim.fn.has('nvim-0.10') == 1 then
    enable_on_0_10(overrides or {})
  else
    vim.notify('shlin needs Neovim 0.10 or later', vim.log.levels.ERROR)
  end
end

return M
