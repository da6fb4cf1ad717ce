"""Under `once per`, a search need not look for more ways to match the nodes that it has just matched."""

from convert.compiler.code import Names
from convert.language.syntax import Rule


def telling_variables(rule: Rule, names: Names) -> list[str]:
    """Those that tell one match from the next. There are none if every match counts."""
    if not rule.once_per:
        return []
    return ["n", *(names[name.text].code for name in rule.once_per if name.text in names)]
