"""Putting the data, the style and the scripts into one file."""

import json
from base64 import b64encode
from hashlib import sha256
from html import escape
from importlib.resources import files
from string import Template
from typing import Any

_SCRIPTS = ("figure.js", "app.js")


def render(data: dict[str, Any]) -> str:
    script = "\n".join(['"use strict";', *map(_asset, _SCRIPTS)])
    digest = b64encode(sha256(script.encode()).digest()).decode()
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    # Only `</` can end the element that holds the data, and only `<!` can keep it from ending.
    text = text.replace("</", "<\\/").replace("<!", "\\u003c!")
    return Template(_asset("page.html")).substitute(
        title=escape(f"{data['rules']}: {data['inputs']}"),
        policy=f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'",
        style=_asset("style.css"),
        data=text,
        script=script,
    )


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")
