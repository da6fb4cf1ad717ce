"""The files that belong together, as the editor has them, and what a name means among them."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from convert.bundled import MAIN_FILE, find_rules
from convert.editor.outline import NAME, NODE, Declaration, Import, Mention, Outline, Token, outline_of
from convert.formats.decoding import decode
from convert.model.errors import ConvertError

_SUFFIX = ".rules"


class Spot(NamedTuple):
    file: Path
    token: Token


class Declared(NamedTuple):
    file: Path
    declaration: Declaration


class Files:
    """The text of files: the editor's where it has them open, and else the disk's."""

    def __init__(self, unsaved: Mapping[Path, str]) -> None:
        self.unsaved = unsaved

    def outline(self, file: Path) -> Outline:
        if file in self.unsaved:
            return outline_of(self.unsaved[file])
        try:
            return outline_of(decode(file.read_bytes(), str(file)))
        except (OSError, ValueError, ConvertError):
            return outline_of("")

    def target(self, file: Path, named: Import) -> Path | None:
        try:
            if named.keyword == "lexicon":
                return (file.parent / named.path).resolve(strict=True)
            return find_rules(named.path, str(file.parent))[0].resolve()
        except (OSError, ValueError, ConvertError):
            return None

    def reached_from(self, start: Path, keywords: tuple[str, ...] = ("import", "chain")) -> list[Path]:
        files = [start]
        for file in files:
            for named in self.outline(file).imports:
                target = self.target(file, named) if named.keyword in keywords else None
                if target and target not in files:
                    files.append(target)
        return files

    def main_file(self, file: Path) -> Path:
        """The nearest `main.rules` that leads to a file; else the file beside it that leads to the most."""
        for folder in file.parents:
            main = folder / MAIN_FILE
            if main.is_file() and file in self.reached_from(main):
                return main
        starts = [file, *sorted(file.parent.glob(f"*{_SUFFIX}"))]
        leading_here = [files for files in map(self.reached_from, starts) if file in files]
        return max(leading_here, key=len)[0]


class RuleSet:
    """The rule set of one file."""

    def __init__(self, files: Files, file: Path) -> None:
        self.files = files
        main = files.main_file(file)
        self._all = files.reached_from(main)
        self._sharing_names = files.reached_from(main, ("import",))
        if file not in self._sharing_names:  # it is chained, and so has names of its own
            self._sharing_names = files.reached_from(file, ("import",))

    def declared(self, family: str) -> Iterator[Declared]:
        for file in self._files_for(family):
            for declaration in self.files.outline(file).declarations:
                if declaration.family == family:
                    yield Declared(file, declaration)

    def _files_for(self, family: str) -> list[Path]:
        return self._sharing_names if family == NAME else self._all

    def family(self, mention: Mention) -> str | None:
        """The first of its families in which the name means something."""
        for family in mention.families:
            if family == NODE and mention.inside and mention.token.text in mention.inside.nodes:
                return NODE
            if self.declarations(family, mention.token.text):
                return family
        return None

    def declarations(self, family: str, text: str) -> list[Declared]:
        """There are several where one overrides another, or under different variants."""
        return [one for one in self.declared(family) if one.declaration.name.text == text]

    def definitions(self, file: Path, mention: Mention) -> list[Spot]:
        family, text = self.family(mention), mention.token.text
        if family is None:
            return []
        if family == NODE and mention.inside:
            return [Spot(file, mention.inside.nodes[text])]
        return [Spot(one.file, one.declaration.name) for one in self.declarations(family, text)]

    def references(self, file: Path, mention: Mention) -> Iterator[Spot]:
        family = self.family(mention)
        if family is None:
            return
        searched = [file] if family == NODE else self._files_for(family)
        for other_file in searched:
            for other in self.files.outline(other_file).mentions:
                is_in_reach = family != NODE or other.inside is mention.inside
                if other.token.text == mention.token.text and is_in_reach and self.family(other) == family:
                    yield Spot(other_file, other.token)
