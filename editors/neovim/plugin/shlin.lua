vim.filetype.add({
  extension = {
    pl = function(_, bufnr)
      return require('shlin.filetype').detect(bufnr)
    end,
    plt = 'prolog',
    pro = 'prolog',
    prolog = 'prolog',
  },
})

vim.api.nvim_create_user_command('Shlin', function(command)
  require('shlin.command').run(command.fargs[1], command.fargs[2])
end, {
  desc = 'Run a test, change a setting of shlin, or choose a call pattern',
  nargs = '*',
  complete = function(lead, line)
    return require('shlin.command').complete(lead, line)
  end,
})
