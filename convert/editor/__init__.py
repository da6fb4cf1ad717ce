"""`convert lsp`: the language server."""
