vim.bo.commentstring = "# %s"
vim.bo.expandtab = true
vim.bo.shiftwidth = 4
vim.lsp.start({ name = "alg", cmd = { "alg", "lsp" }, root_dir = vim.fn.getcwd() })
