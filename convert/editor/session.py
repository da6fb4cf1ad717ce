"""The state of the server: the editor's texts, and the messages that it shows."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import from_fs_path, to_fs_path

from convert.editor.diagnosis import Message, diagnose
from convert.editor.outline import Outline
from convert.editor.rule_set import Files
from convert.version import __version__

_PAUSE_SECONDS = 0.25
"""How long typing must stop before the rules are checked."""
_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "note": types.DiagnosticSeverity.Information,
}


def file_of(uri: str) -> Path:
    """A buffer that has no file yet gets a name that no file has."""
    return Path(to_fs_path(uri) or f"/{uri.replace('/', '_')}").resolve()


class Session(LanguageServer):
    def __init__(self) -> None:
        super().__init__("convert", __version__)
        self._checker = ThreadPoolExecutor(max_workers=1)
        self._waiting: dict[Path, asyncio.Task[None]] = {}
        self._messages: dict[Path, list[Message]] = {}
        """Both by the main file of the rule set."""

    def files(self) -> Files:
        documents = self.workspace.text_documents.values()
        texts = {file_of(one.uri): one.source.removeprefix("\ufeff") for one in documents}
        return Files({file: text.replace("\r\n", "\n").replace("\r", "\n") for file, text in texts.items()})

    def uri_of(self, file: Path) -> str:
        """As the editor spells it, which may be through a symbolic link."""
        known = (one.uri for one in self.workspace.text_documents.values() if file_of(one.uri) == file)
        return next(known, None) or from_fs_path(str(file)) or ""

    def offset(self, outline: Outline, position: types.Position) -> int:
        ours = self.workspace.position_codec.position_from_client_units(outline.lines, position)
        return outline.offset(ours.line, ours.character)

    def range(self, outline: Outline, start: int, end: int) -> types.Range:
        ours = types.Range(types.Position(*outline.position(start)), types.Position(*outline.position(end)))
        return self.workspace.position_codec.range_to_client_units(outline.lines, ours)

    def check_soon(self, uri: str, with_examples: bool = False) -> None:
        files = self.files()
        main = files.main_file(file_of(uri))
        if main in self._waiting:
            self._waiting[main].cancel()
        self._waiting[main] = asyncio.ensure_future(self._check(files, file_of(uri), main, with_examples))

    async def _check(self, files: Files, changed: Path, main: Path, with_examples: bool) -> None:
        await asyncio.sleep(_PAUSE_SECONDS)
        found = []
        if main in files.unsaved or main.is_file():
            loop = asyncio.get_running_loop()
            found = await loop.run_in_executor(self._checker, diagnose, files, main, with_examples)
        outdated = []
        for part in files.reached_from(main):  # it may have been checked alone, before it was imported
            if part == main or part.name != main.name:
                outdated += self._messages.pop(part, [])
        self._messages[main] = found
        for file in {changed, *(message.file for message in (*outdated, *found))}:
            self._publish(files.outline(file), file)

    def _publish(self, outline: Outline, file: Path) -> None:
        shown = dict.fromkeys(one for found in self._messages.values() for one in found if one.file == file)
        diagnostics = [self._diagnostic(outline, message) for message in shown]
        self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(self.uri_of(file), diagnostics))

    def _diagnostic(self, outline: Outline, message: Message) -> types.Diagnostic:
        place = message.place
        line = max(place.line - 1, 0)
        if place.column:
            start, end = (
                outline.offset(line, place.column - 1),
                outline.offset(line, place.column - 1 + place.width),
            )
        else:
            start, end = outline.offset(line, 0), outline.offset(line, len(outline.text))
        severity = _SEVERITIES[message.gravity]
        return types.Diagnostic(self.range(outline, start, end), message.text, severity, source="convert")
