"""A checked syntax tree to Python source.

Rule text enters the source only through `repr`. The source calls the helpers that
`engine.runtime` names, and its functions take the sentence being converted as `s`.
"""
