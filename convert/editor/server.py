"""The requests of the Language Server Protocol."""

from pathlib import Path
from typing import NamedTuple

from lsprotocol import types

from convert.editor import answers
from convert.editor.outline import NODE, Outline
from convert.editor.rule_set import RuleSet, Spot
from convert.editor.session import Session, file_of

_SYMBOL_KINDS = {
    "class": types.SymbolKind.Class,
    "pattern": types.SymbolKind.Struct,
    "lexicon": types.SymbolKind.Array,
    "relation": types.SymbolKind.EnumMember,
    "feature": types.SymbolKind.Property,
    "variant": types.SymbolKind.Boolean,
    "scheme": types.SymbolKind.Namespace,
}
_COMPLETION_KINDS = {
    "class": types.CompletionItemKind.Class,
    "pattern": types.CompletionItemKind.Struct,
    "lexicon": types.CompletionItemKind.Value,
    "relation": types.CompletionItemKind.EnumMember,
    "feature": types.CompletionItemKind.Property,
    "variant": types.CompletionItemKind.Constant,
    "keyword": types.CompletionItemKind.Keyword,
    NODE: types.CompletionItemKind.Variable,
}
_FILE_START = types.Range(types.Position(0, 0), types.Position(0, 0))

server = Session()


class _Cursor(NamedTuple):
    rules: RuleSet
    file: Path
    outline: Outline
    offset: int


def _cursor(document: types.TextDocumentIdentifier, position: types.Position) -> _Cursor:
    files, file = server.files(), file_of(document.uri)
    outline = files.outline(file)
    return _Cursor(RuleSet(files, file), file, outline, server.offset(outline, position))


def _location(rules: RuleSet, spot: Spot) -> types.Location:
    where = server.range(rules.files.outline(spot.file), spot.token.start, spot.token.end)
    return types.Location(server.uri_of(spot.file), where)


def _markdown(text: str) -> types.MarkupContent:
    return types.MarkupContent(types.MarkupKind.Markdown, text)


@server.feature(types.TEXT_DOCUMENT_DID_OPEN)
def opened(params: types.DidOpenTextDocumentParams) -> None:
    server.check_soon(params.text_document.uri)


@server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
def changed(params: types.DidChangeTextDocumentParams) -> None:
    server.check_soon(params.text_document.uri)


@server.feature(types.TEXT_DOCUMENT_DID_SAVE)
def saved(params: types.DidSaveTextDocumentParams) -> None:
    server.check_soon(params.text_document.uri, with_examples=True)


@server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
def closed(params: types.DidCloseTextDocumentParams) -> None:
    server.check_soon(params.text_document.uri)


@server.feature(types.TEXT_DOCUMENT_DEFINITION)
def definition(params: types.DefinitionParams) -> list[types.Location]:
    rules, file, outline, offset = _cursor(params.text_document, params.position)
    for named in outline.imports:
        if named.token.start <= offset < named.token.end and (target := rules.files.target(file, named)):
            return [types.Location(server.uri_of(target), _FILE_START)]
    mention = answers.mention_at(outline, offset)
    if mention is None:
        return []
    return [_location(rules, spot) for spot in rules.definitions(file, mention)]


@server.feature(types.TEXT_DOCUMENT_REFERENCES)
def references(params: types.ReferenceParams) -> list[types.Location]:
    rules, file, outline, offset = _cursor(params.text_document, params.position)
    mention = answers.mention_at(outline, offset)
    if mention is None:
        return []
    unwanted = [] if params.context.include_declaration else rules.definitions(file, mention)
    return [_location(rules, spot) for spot in rules.references(file, mention) if spot not in unwanted]


@server.feature(types.TEXT_DOCUMENT_HOVER)
def hover(params: types.HoverParams) -> types.Hover | None:
    rules, file, outline, offset = _cursor(params.text_document, params.position)
    token = outline.token_at(offset)
    if token is None or (meaning := answers.meaning(rules, file, token)) is None:
        return None
    return types.Hover(_markdown(meaning), server.range(outline, token.start, token.end))


@server.feature(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=[".", "[", "="]))
def completion(params: types.CompletionParams) -> types.CompletionList:
    rules, file, _, offset = _cursor(params.text_document, params.position)
    items = [
        types.CompletionItem(
            one.text,
            kind=_COMPLETION_KINDS.get(one.kind, types.CompletionItemKind.Function),
            detail=one.kind,
            documentation=one.prose or None,
        )
        for one in answers.suggestions(rules, file, offset)
    ]
    return types.CompletionList(is_incomplete=False, items=items)


@server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
def symbols(params: types.DocumentSymbolParams) -> list[types.DocumentSymbol]:
    outline = server.files().outline(file_of(params.text_document.uri))
    return [
        types.DocumentSymbol(
            one.name.text,
            _SYMBOL_KINDS.get(one.keyword, types.SymbolKind.Function),
            server.range(outline, one.start, one.end),
            server.range(outline, one.name.start, one.name.end),
            detail=one.keyword,
        )
        for one in outline.declarations
    ]
