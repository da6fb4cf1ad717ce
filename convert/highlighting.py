"""The Pygments lexer of the rule language: for the view, messages, the language server and other docs.

It takes any text, however broken. The parser tells a keyword from a name by what it can take next; this
goes by the neighbouring characters.
"""

from pygments.lexer import RegexLexer, bygroups, default
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text, Whitespace

RULE_KINDS = ("rule", "rewrite", "head", "map", "translate")
ACTIONS = (
    *("emit", "add", "choose", "group", "flatten", "prune", "delete", "remove", "relabel", "invert", "move"),
    *("insert", "replace", "coindex", "split", "merge", "join", "link", "transfer", "copy", "set"),
    *("reject", "drop"),
)
KEYWORDS = (
    *RULE_KINDS,
    *ACTIONS,
    *(
        "import",
        "chain",
        "variant",
        "implies",
        "excludes",
        "enable",
        "disable",
        "when",
        "override",
        "default",
    ),
    *("scheme", "tree", "graph", "extends", "relation", "feature", "lemmas", "expect", "tags", "categories"),
    *("class", "pattern", "lexicon", "heads", "first", "last", "all", "then"),
    *("match", "where", "once", "per", "repeat", "otherwise", "if", "and", "or", "not", "is", "in"),
    *("as", "before", "after", "through", "under", "into", "to", "with"),
    *("example", "alone", "having", "gives", "exactly", "nothing", "never", "becomes", "matches"),
    *("rejected", "dropped", "reads", "has"),
)

_END = r"(?![\w'-])"
_NAME = r"-?[\w'](?:[\w'%]|[-&](?=\w)|-(?!>)|[:@](?=\w)|:\*)*(?:\$(?![\w$+./@\"(-]))?"
_STRING = r'"(?:[^"\\\n]|\\.)*"'
_OPERATOR = (
    r"<\.\.\.|<~|~>|[<>.,]\+(?=\()|<<<(?:-?\d+|-)?|(?:<<|>>)[-,`:#]?|[<>](?:-?[1-9]\d*|[-,`:#])?"
    r"|\$(?:\+\+?|--?|\.\.?|,,?)?|\.\.\.|\.\.?|,,|=="
)
_NO_KEYWORD = rf"(?!(?:{'|'.join(KEYWORDS)}){_END})"
_SPACE_AND_COMMENTS = [(r"\s+", Whitespace), (r"##.*", Comment.Special), (r"#.*", Comment.Single)]


class RulesLexer(RegexLexer):
    name = "convert rules"
    aliases = ["rules", "convert"]
    filenames = ["*.rules"]

    tokens = {
        "root": [
            *_SPACE_AND_COMMENTS,
            (r'"""[\s\S]*?"""', String.Heredoc),
            (_STRING, String),
            (r"/(?:[^/\\\n]|\\.)+/i?(?:#\d+%\w+)*", String.Regex),
            (
                rf"({'|'.join(RULE_KINDS)})([ \t]+)({_NAME})(?=\s*(?:\{{|when\b|before\b|$))",
                bygroups(Keyword.Declaration, Whitespace, Name.Function),
            ),
            (
                rf"(class|pattern|lexicon)([ \t]+)({_NAME})(?=\s*(?:[=(]|$))",
                bygroups(Keyword.Declaration, Whitespace, Name.Class),
            ),
            (r"(relation)([ \t]+)([\w:@.$-]+)(?=\s*\()", bygroups(Keyword.Declaration, Whitespace, Name.Tag)),
            (
                r"(variant|scheme)([ \t]+)(\w[\w.-]*)(?=\s+(?:\"|tree\b|graph\b))",
                bygroups(Keyword.Declaration, Whitespace, Name.Namespace),
            ),
            (rf"example{_END}(?=\s*(?:[(\"]|when\b|alone\b|$))", Keyword, "example"),
            (r"(becomes|insert|with)(\s*)(\()", bygroups(Keyword, Whitespace, Punctuation), "tree"),
            (rf"(?:gives|never|with){_END}", Keyword, "facts"),
            (rf"(?:has|having){_END}(?=\s+\S+\[)", Keyword, "stated"),
            (rf"(when|enable|implies|excludes|extends){_END}", Keyword, "variants"),
            (rf"(?:{'|'.join(ACTIONS)}|under|into|to|as){_END}(?![(.,)])", Keyword, "after-verb"),
            (rf"(?:{'|'.join(KEYWORDS)}){_END}(?![(.,)]|\s*=[^=\w])", Keyword),
            (r"<?[-~]\[|\][-~]>?", Operator),
            (_OPERATOR, Operator, "after-operator"),
            (rf"(=)({_NAME})", bygroups(Punctuation, Name.Variable)),
            (r"([^\W\d]\w*)(\.)([^\W\d][\w.]*)", bygroups(Name, Punctuation, Name.Attribute)),
            (r"\d+(?![\w'-])", Number),
            (rf"{_NAME}|\*[\w*-]*", Name),
            (r"!=|[][(){}|&!?,:;=@~]", Punctuation),
            (r".", Text),
        ],
        "after-operator": [
            (r"[ \t]+", Whitespace),
            (r"[a-z]+(?![\w'.:@%&$-])", Name, "#pop"),
            default("#pop"),
        ],
        "after-verb": [
            (r"[ \t]+", Whitespace),
            (r"(?!(?:after|before|through)\s)[a-z]+(?![\w'.:@%&$-])", Name, "#pop"),
            default("#pop"),
        ],
        "variants": [
            (r"[ \t]+", Whitespace),
            (rf"(?:and|or|not){_END}", Keyword),
            (rf"{_NO_KEYWORD}\w[\w.-]*", Name.Label),
            (r",", Punctuation),
            default("#pop"),
        ],
        "example": [
            *_SPACE_AND_COMMENTS,
            (rf"alone{_END}", Keyword),
            (rf"when{_END}", Keyword, "variants"),
            (r"\(", Punctuation, ("#pop", "tree")),
            default("#pop"),
        ],
        "tree": [
            (r"\s+", Whitespace),
            (r"\(", Punctuation, "#push"),
            (r"\)", Punctuation, "#pop"),
            (r"(?<=\()[^\s()]+", Name.Constant),
            (r"[^\s()]+", String.Other),
        ],
        "facts": [
            *_SPACE_AND_COMMENTS,
            (rf"(?:exactly|nothing){_END}", Keyword),
            (
                rf"(~?)([\w:@.$-]+|{_STRING})(\()",
                bygroups(Punctuation, Name.Entity, Punctuation),
                "arguments",
            ),
            (r",", Punctuation),
            default("#pop"),
        ],
        "arguments": [
            (r"\)", Punctuation, "#pop"),
            (r"[ \t]+", Whitespace),
            (r",", Punctuation),
            (rf'{_STRING}|[^\s(),"]+', String.Other),
            default("#pop"),
        ],
        "stated": [
            (r"\s+", Whitespace),
            (rf'(?:{_STRING}|[^\s(),"\[])+\[(?:{_STRING}|\[\w+\]|[^]"])*\]', String.Other),
            (r",", Punctuation),
            default("#pop"),
        ],
    }
