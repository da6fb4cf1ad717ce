"""`convert lsp`"""

from importlib.util import find_spec

import click

from convert.model.errors import UsageError


@click.command("lsp")
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False)  # some editors pass it unasked
def command() -> None:
    """Serve an editor, by the Language Server Protocol on standard input and output."""
    if find_spec("pygls") is None:
        raise UsageError(
            "the language server needs pygls", hint="in a checkout, run: pip install '.[editor]'"
        )
    from convert.editor.server import server

    server.start_io()
