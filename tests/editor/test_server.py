"""The language server, in a process of its own, through pygls's client."""

import asyncio
import random
import sys

import pytest
from lsprotocol import types
from pygls.lsp.client import LanguageClient

from convert.editor import answers
from convert.editor.diagnosis import diagnose
from convert.editor.rule_set import Files, RuleSet

PATIENCE = 120
MAIN = """scheme mine tree
relation subj(head, dependent)
relation dep(head, dependent)

## Any noun.
class Noun = NN | NNS
heads { S: first VP  NP: last Noun  default: first __ }

import "parts/subjects.rules"
"""
SUBJECTS = """## The noun phrase before the verb phrase.
rule subject {
  match S < (NP=subject < Noun $++ VP=verb)
  emit subj(verb, subject)

  example (S (NP (NNS Owls)) (VP (VBP hunt))) gives subj(hunt, Owls)
}
"""


class Editor:
    def __init__(self, folder):
        self.client = LanguageClient("test", "1")
        self.main = (folder / "main.rules").as_uri()
        self.uri = (folder / "parts/subjects.rules").as_uri()
        self.document = types.TextDocumentIdentifier(self.uri)
        self.text = SUBJECTS
        self.published = asyncio.Queue()

        @self.client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        def publish(params):
            self.published.put_nowait(params)

    async def start(self):
        await self.client.start_io(sys.executable, "-m", "convert", "lsp", "--stdio")
        await self.client.initialize_async(types.InitializeParams(types.ClientCapabilities()))
        self.client.initialized(types.InitializedParams())
        item = types.TextDocumentItem(self.uri, "rules", 1, self.text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    async def stop(self):
        await self.client.shutdown_async(None)
        self.client.exit(None)
        await self.client.stop()

    async def messages(self, uri=None):
        while (params := await self.published.get()).uri != (uri or self.uri):
            pass
        return list(params.diagnostics)

    def type(self, text):
        self.text = text
        document = types.VersionedTextDocumentIdentifier(2, self.uri)
        change = types.TextDocumentContentChangeWholeDocument(text)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))

    def after(self, text):
        """The place just after the first such text."""
        lines = self.text[: self.text.index(text) + len(text)].split("\n")
        return {"text_document": self.document, "position": types.Position(len(lines) - 1, len(lines[-1]))}

    async def definitions(self, text):
        found = await self.client.text_document_definition_async(types.DefinitionParams(**self.after(text)))
        return [(one.uri, one.range.start.line) for one in found]

    async def references(self, text):
        params = types.ReferenceParams(types.ReferenceContext(True), **self.after(text))
        return [
            (one.uri, one.range.start.line)
            for one in await self.client.text_document_references_async(params)
        ]

    async def hover(self, text):
        return (
            await self.client.text_document_hover_async(types.HoverParams(**self.after(text)))
        ).contents.value

    async def completions(self, text):
        found = await self.client.text_document_completion_async(types.CompletionParams(**self.after(text)))
        return {item.label for item in found.items}


@pytest.fixture
def folder(rule_file, tmp_path):
    rule_file(MAIN)
    rule_file(SUBJECTS, "parts/subjects.rules")
    return tmp_path


def in_an_editor(work, folder):
    async def session():
        editor = Editor(folder)
        await editor.start()
        try:
            await work(editor)
        finally:
            await editor.stop()

    asyncio.run(asyncio.wait_for(session(), PATIENCE))


def test_messages_follow_unsaved_text_and_examples_run_on_saving(folder):
    async def work(editor):
        assert await editor.messages() == []

        editor.type(
            SUBJECTS.replace(
                "emit subj(verb, subject)", 'set verb.misc = "\U0001f989" emit subj(verb, subjet)'
            )
        )
        (error,) = await editor.messages()
        assert "unknown node 'subjet'" in error.message
        assert (error.range.start.line, error.range.start.character, error.range.end.character) == (3, 39, 45)

        editor.type(SUBJECTS.replace("< Noun", "< Noun=noun"))
        (fault,) = await editor.messages()
        assert (fault.severity, "'noun' is never used" in fault.message) == (
            types.DiagnosticSeverity.Warning,
            True,
        )

        editor.type(SUBJECTS[:70])
        assert "ends too early" in (await editor.messages())[0].message

        editor.type(SUBJECTS.replace("subj(hunt, Owls)", "subj(Owls, hunt)"))
        assert await editor.messages() == []
        editor.client.text_document_did_save(types.DidSaveTextDocumentParams(editor.document))
        (failure,) = await editor.messages()
        assert (failure.range.start.line, "missing  subj(Owls, hunt)" in failure.message) == (5, True)

    in_an_editor(work, folder)
    assert (folder / "parts/subjects.rules").read_text() == SUBJECTS


def test_navigation_hover_completion_and_outline(folder):
    async def work(editor):
        here, main = editor.uri, editor.main
        assert await editor.definitions("< No") == [(main, 5)]
        assert await editor.definitions("emit su") == [(main, 1)]
        assert await editor.definitions("(verb, sub") == [(here, 2)]
        assert await editor.references("< No") == [(main, 5), (main, 6), (here, 2)]
        assert await editor.references("emit su") == [(main, 1), (here, 3), (here, 5)]
        assert await editor.references("NP=sub") == [(here, 2), (here, 3)]
        assert "Any noun." in await editor.hover("< No")
        assert "before the verb phrase" in await editor.hover("rule sub")
        assert "a later sister" in await editor.hover("$+")

        editor.type(SUBJECTS + "rule object {\n  match VP=top < NP=thing\n  where thing.\n  emit d")
        assert await editor.completions("  emit d") == {"subj", "dep"}
        assert {"lemma", "upos"} <= await editor.completions("thing.")
        offered = await editor.completions("  where ")
        assert {"top", "thing", "Noun"} <= offered
        assert "verb" not in offered
        symbols = await editor.client.text_document_document_symbol_async(
            types.DocumentSymbolParams(editor.document)
        )
        assert [(one.name, one.range.end.line) for one in symbols] == [("subject", 6), ("object", 10)]

    in_an_editor(work, folder)


def test_a_file_that_nothing_imports_is_told_so(folder, rule_file):
    rule_file("rule more { match Noun=n  emit dep(n, x) }", "more.rules")
    files = Files({})
    (message,) = diagnose(files, files.main_file(folder / "more.rules"), with_examples=False)
    assert "does not import this file" in message.text


def test_half_written_text_raises_nothing(folder):
    seeded, file = random.Random(1), folder / "main.rules"
    whole = MAIN.replace('import "parts/subjects.rules"', SUBJECTS)
    diagnosed = 0
    for _ in range(150):
        start = seeded.randrange(len(whole))
        text = (
            whole[:start]
            + seeded.choice(["", '"', "(", "}", "=", "\0"])
            + whole[start + seeded.choice([1, 9, 999]) :]
        )
        files = Files({file: text})
        diagnosed += bool(diagnose(files, file, with_examples=True))
        rules = RuleSet(files, file)
        answers.suggestions(rules, file, start)
        if token := files.outline(file).token_at(start):
            answers.meaning(rules, file, token)
    assert diagnosed > 75
