---@brief
---
--- shlin is a Prolog language server that shows, after each goal, which variables may
--- share and which are ground, free or linear. Its settings go in `settings.shlin`.

---@type vim.lsp.Config
return {
  cmd = { 'shlin', 'serve' },
  filetypes = { 'prolog' },
  root_markers = { '.shlin.toml', 'pack.pl', '.git' },
  on_attach = function(_, bufnr)
    local filter = { bufnr = bufnr }
    vim.lsp.inlay_hint.enable(true, filter)

    -- An edit in one file changes the hints of others, and Neovim refreshes only those on screen.
    vim.api.nvim_create_autocmd('BufWinEnter', {
      group = vim.api.nvim_create_augroup('shlin.hints.' .. bufnr, {}),
      buffer = bufnr,
      callback = function()
        if vim.lsp.inlay_hint.is_enabled(filter) then
          vim.lsp.inlay_hint.enable(true, filter)
        end
      end,
    })
  end,
}
