vim.filetype.add({
  extension = {
    pl = function(_, bufnr)
      return require('shlin.filetype').detect(bufnr)
    end,
  },
})

vim.api.nvim_create_user_command('Shlin', function(command)
  require('shlin.command').run(command.fargs[1], command.fargs[2])
end, {
  desc = 'Change a setting of shlin, or choose a call pattern',
  nargs = '*',
  complete = function(lead, line)
    return require('shlin.command').complete(lead, line)
  end,
})
