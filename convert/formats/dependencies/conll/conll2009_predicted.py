"""The columns of CoNLL-2009 that a parser fills."""

from functools import partial

from convert.formats.base import Reader
from convert.formats.dependencies.conll.conll2009 import parse, split

READER = Reader(lambda start: False, partial(split, predicted=True), parse)
