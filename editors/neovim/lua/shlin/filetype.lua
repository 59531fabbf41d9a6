-- Tells Prolog from Perl. Neovim looks at the first line alone, and takes a file that
-- starts with a fact for Perl.
local M = {}

local perl_lines = {
  '^#!.*perl',
  '^# ',
  '^use [%w:.]+.*;%s*$',
  '^package [%w:]+%s*;',
  '^my [%$@%%(]',
  '^sub [%w_]+%s*{',
  '^print%s+["$].*;%s*$',
}
local prolog_lines = { '^%%', '^/%*', '^:%-', '^%l[%w_]*%b()%s*:%-' }

local function matches(line, patterns)
  return vim.iter(patterns):any(function(pattern)
    return line:find(pattern) ~= nil
  end)
end

--- The file type of a .pl file: what its first telling line says, or else Prolog.
function M.detect(bufnr)
  if vim.g.filetype_pl then
    return vim.g.filetype_pl
  end
  local lines = bufnr and bufnr >= 0 and vim.api.nvim_buf_get_lines(bufnr, 0, 100, false) or {}
  for _, line in ipairs(lines) do
    if matches(line, perl_lines) then
      return 'perl'
    elseif matches(line, prolog_lines) then
      break
    end
  end
  return 'prolog'
end

return M
