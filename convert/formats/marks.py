"""The kinds of line that parsers print."""

import re

FAILED_TREE = "(())"
STANFORD_FAILURE = "SENTENCE_SKIPPED_OR_UNPARSABLE"
FAILURE = re.compile(rf"{STANFORD_FAILURE}|null|No parse for: .*")
"""What the Stanford parser, Bikel's and BitPar print in place of a parse."""

RANK = re.compile(
    r"# Parse (?P<rank>\d{1,9}) with score (?P<score>-?(?:[0-9]+(?:\.[0-9]+)?(?:E-?[0-9]+)?|Infinity))"
)
"""Stands before each of the Stanford parser's k best parses."""

MESSAGE = re.compile(
    r"(?:\[main\] INFO \S+ - )?(?:"
    r"Loading parser from .*|done \[.* sec\]\.|Parsing file: .*|Parsing \[sent\. \d+ len\. \d+\]:.*"
    r"|Parsed file: .*|Parsed \d+ words in .*|\d+ sentences were .*|\d+ were (?:skipped|not parsable).*"
    r"|Sentence (?:too long|skipped|has no parse|couldn't be parsed).*|Don't have a \d+-best tree.*"
    r"|[-=]{5,}[\w -]*[-=]{5,})"
)
"""What a parser says about its progress. It may be left out without losing a sentence."""

_TREE_START = re.compile(r"\((?:[A-Z][^\s()]*)?[ \t]*(?:\(|$)")
_DEPENDENCY = re.compile(r"[ \t]*+\[?[^\s(){}<#\[]++\((?>.+?-\d+'*, ).+-\d+'*\)[\], \t]*|\[\]")
_LIKE_A_DEPENDENCY = re.compile(r"[ \t]*[\w:]+\(")
_TAGGED_WORD = re.compile(r"([^ ]+)/([^ /a-z]+)")


def tagged_words(line: str) -> list[tuple[str, str]]:
    """The words and tags of a line such as `Owls/NNS hunt/VBP`. Any other line has none."""
    pairs = []
    for token in line.split(" "):
        if not (found := _TAGGED_WORD.fullmatch(token)):
            return []
        pairs.append((found[1], found[2]))
    return pairs


def is_failure(line: str) -> bool:
    return line.strip() == FAILED_TREE or bool(FAILURE.fullmatch(line.strip()))


def starts_tree(line: str) -> bool:
    return bool(_TREE_START.match(line)) and not is_failure(line)


def is_dependency(line: str) -> bool:
    """Whether a line is one of Stanford's relations, or a list of them."""
    return bool(_DEPENDENCY.fullmatch(line))


def starts_like_dependency(line: str) -> bool:
    """A damaged relation does too."""
    return bool(_LIKE_A_DEPENDENCY.match(line)) or is_dependency(line)
