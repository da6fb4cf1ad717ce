"""The inputs, made from the data folder when they are first needed."""

from collections.abc import Iterable
from pathlib import Path
from random import Random

from harness import CONVERT

from convert import formats
from convert.formats.base import Record
from timing import damage
from timing.measuring import Timer

_SEED = 0


class Corpora:
    def __init__(self, data: Path, folder: Path, timer: Timer) -> None:
        self._data, self._folder, self._timer = data, folder, timer
        self._wsj = data / "english/wsj.mrg"

    def written(self, name: str, parts: Iterable[str]) -> Path:
        """The parts are not looked at if the file has been made before."""
        path = self._folder / name
        if not path.exists():
            with path.open("w", encoding="utf-8") as file:
                file.writelines(parts)
        return path

    def repeated(self, name: str, copies: int) -> Path:
        """A file of the data folder."""
        source, path = self._data / name, self._folder / f"{copies}-{Path(name).name}"
        if not path.exists():
            path.write_bytes(source.read_bytes() * copies)
        return path

    def trees(self, copies: int) -> Path:
        return self.repeated("english/wsj.mrg", copies)

    def tree_count(self) -> int:
        return len(self._tree_texts())

    def gold_and_parsed_trees(self, copies: int) -> tuple[Path, Path]:
        """Each copy has other mistakes."""
        random = Random(_SEED)
        parses = (damage.parsed_tree(text, random) for text in self._tree_texts() * copies)
        return self.trees(copies), self.written(f"{copies}-parsed.mrg", parses)

    def gold_and_parsed_relations(self, copies: int) -> tuple[Path, Path]:
        """The gold side is what ptb2gr makes of the trees."""
        converted = self._folder / "wsj.gr"
        if not converted.exists():
            self._timer.once([*CONVERT, "run", "ptb2gr", self._wsj]).output.rename(converted)
        paragraphs = converted.read_text(encoding="utf-8").strip().split("\n\n")
        gold = [[line for line in text.splitlines() if line.startswith("(")] for text in paragraphs] * copies
        random = Random(_SEED)
        parsed = (damage.parsed_relations(lines, random) for lines in gold)
        return self._gr_file(f"{copies}-gold.gr", gold), self._gr_file(f"{copies}-parsed.gr", parsed)

    def _gr_file(self, name: str, sentences: Iterable[list[str]]) -> Path:
        numbered = enumerate(sentences, 1)
        return self.written(name, ("\n".join([f"# sent_id = {n}", *lines, "\n"]) for n, lines in numbered))

    def _tree_texts(self) -> list[str]:
        return [item.text for item in formats.records([str(self._wsj)]) if isinstance(item, Record)]
