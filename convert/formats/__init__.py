"""Reading and writing treebanks and dependencies, one module a format."""

from convert.formats.opening import input_files
from convert.formats.registry import READERS, WRITERS, reader, writer
from convert.formats.sources import parse, read, read_text, records

__all__ = ["READERS", "WRITERS", "input_files", "parse", "read", "read_text", "reader", "records", "writer"]
