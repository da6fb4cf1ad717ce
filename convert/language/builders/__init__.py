"""Lark's parse tree to the syntax tree."""
