vim.filetype.add({ extension = { alg = "alg" } })
