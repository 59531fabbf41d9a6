---@brief
---
--- shlin is a Prolog language server that shows, after each goal, which variables may
--- share and which are ground, free or linear. Its settings go in `settings.shlin`.

---@type vim.lsp.Config
return {
  cmd = { 'shlin', 'serve' },
  filetypes = { 'prolog' },
  root_markers = { '.shlin.toml', 'shlin.toml', 'pack.pl', '.git' },
  before_init = function(params)
    -- Neovim cannot follow a link to a line, and wraps a hover as if the hidden address were shown.
    local experimental = { shlinRun = true, shlinPlainPlaces = true }
    params.capabilities = vim.tbl_deep_extend('force', params.capabilities, { experimental = experimental })
  end,
  commands = {
    ['shlin.run'] = function(lens, context)
      require('shlin.run').start(vim.lsp.get_client_by_id(context.client_id), lens.arguments[1])
    end,
  },
  on_attach = function(client, bufnr)
    local filter = { bufnr = bufnr }
    vim.lsp.inlay_hint.enable(true, filter)

    -- Without true colour, the default scheme paints hints exactly like code.
    local look = vim.api.nvim_get_hl(0, { name = 'LspInlayHint', link = false })
    if not vim.o.termguicolors and not look.ctermfg then
      vim.api.nvim_set_hl(0, 'LspInlayHint', vim.tbl_extend('force', look, { ctermfg = 'DarkGray' }))
    end

    -- An edit in one file changes the hints of others, and Neovim refreshes only those on screen.
    local group = vim.api.nvim_create_augroup('shlin.hints.' .. bufnr, {})
    vim.api.nvim_create_autocmd('BufWinEnter', {
      group = group,
      buffer = bufnr,
      callback = function()
        if vim.lsp.inlay_hint.is_enabled(filter) then
          vim.lsp.inlay_hint.enable(true, filter)
        end
      end,
    })

    local function mark_targets()
      require('shlin.run').mark_targets(client, bufnr)
    end
    vim.api.nvim_create_autocmd({ 'InsertLeave', 'TextChanged' }, {
      group = group,
      buffer = bufnr,
      callback = mark_targets,
    })
    mark_targets()
  end,
}
