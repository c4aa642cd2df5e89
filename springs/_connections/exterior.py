"""The square exterior diaphragm follows Oba et al., "Cyclic Loading Test of Cruciform Frame Using High Strength
Steel Box-Section Column to Beam Moment Connection with Exterior Diaphragm". Units are N, mm and MPa."""

from math import sqrt
from typing import Literal

from .._core import Description, Explained, InputError, Sheet, Size, SizeOrZero, SteelStress, Thickness
from .._hysteresis import Law, Smooth
from .._sections import STEEL_POISSON, Graded, Tube, shear_modulus
from .._solid import OuterPlate
from .base import Capacity, Connection, ConnectionType, Dimension, Drawing, OutsidePlate, Site
from .two_way import RING

# jM_y is an elastic limit. This law leaves the elastic line there, and its tangent falls to a third at
# 1.36 jM_y: a calibration to the mean of FE over calculated strength in the paper's Table 2.
_ASYMPTOTE = 1.47
_SHARPNESS = 5.0
_HARDENING = 0.03

# At 2·D_m the wire model's front member has no flexible length left, so a flange may be this many D_m wide.
_WIDEST_FLANGE = 1.9

TESTED_EXTERIOR = {"t_c": (0.04, 0.071), "B_f": (0.3, 1.05), "t_d": (0.042, 0.203), "h_d": (0.06, 0.35)}
"""The paper's Tables 1 and 2 together cover these ranges, as shares of D_c."""


class Haunch(Description):
    """A ``Haunch`` is horizontal, and widens a beam's flanges at an exterior diaphragm.

    Args:
        width: What it adds on each side of the flange, in mm.
        length: The length over which it tapers away, in mm.
    """

    width: Size
    length: Size


class ExteriorDiaphragm(Connection, Graded):
    """An ``ExteriorDiaphragm`` is a thick square ring round a hollow or filled box column, after Oba et al.

    Args:
        thickness: t_d, in mm.
        depth: h_d, how far it stands out from the column's faces, in mm.
        fy: The plate's yield stress, in MPa. By default the grade's.
        grade: Such as ``"SN490B"``, ``"A992"`` or ``"S355"``, for the strengths that are not given. By default none.
        overstrength: A factor on the grade's strengths. By default 1.
        fu: Its tensile strength, for ``solid`` and ``fitted``, in MPa. By default the grade's, or 165 above ``fy``.
        haunch: A ``Haunch``. By default none.
        weld: The fillets' leg, in mm, for ``solid``, ``fitted`` and offset panels. Default 11.
        method: ``"formula"``, the default, for the paper's; ``"solid"`` for the solid model; or ``"fitted"`` for the
            formula that is fitted to it.
        stiffness: K_j, in kN·m/rad. By default it is calculated.
        yield_moment: jM_y, in kN·m. By default it is calculated.
        hardening: Post-yield over elastic stiffness of the formula's spring. By default 0.03.
        fatigue: A ``FatigueCurve``. By default its beam's is assumed.
    """

    type: Literal["exterior_diaphragm"] = "exterior_diaphragm"
    thickness: Thickness
    depth: Size
    fu: SteelStress | None = None
    haunch: Haunch | None = None
    weld: SizeOrZero = 11.0
    method: Literal["formula", "solid", "fitted"] = "formula"


def _calculate(ring: ExteriorDiaphragm, site: Site, sheet: Sheet) -> Capacity:
    tube = site.tube(ring.type)
    column = site.column
    haunch_width = ring.haunch.width if ring.haunch else 0.0
    B_f = site.beam.shape.width + 2 * haunch_width
    _check_fit(ring, site, tube, B_f)
    sheet.given(D_c=tube.depth, t_c=tube.thickness, D_m=tube.depth - tube.thickness, f_cy=column.fy)
    sheet.given(t_d=ring.thickness, h_d=ring.depth, f_dy=ring.fy, B_f=B_f)
    sheet.given(E=column.E, G=shear_modulus(column.E))

    _wall(sheet)
    _ring_geometry(sheet)
    _ring_stiffness(sheet)
    _ring_forces(sheet)
    K_j = _joint_stiffness(sheet, filled=bool(column.fc))
    P_y, first_state = _yield_force(sheet)
    if ring.method == "formula":
        _warn_outside_tests(sheet)
    haunch_length = ring.haunch.length if ring.haunch else 0.0
    outside = OuterPlate(ring.depth, ring.depth, ring.weld, haunch_width=haunch_width, haunch_length=haunch_length)
    return Capacity(
        yield_force=P_y,
        stiffness=K_j,
        governing=first_state,
        length=ring.depth,
        haunch_length=haunch_length,
        haunch_width=haunch_width,
        plate=_as_outside_plate(ring, B_f),
        drawing=_drawing(ring, tube, site.beam.shape.width),
        solid_joint=site.solid_joint(ring.thickness, ring.fy, ring.fu, outside),
    )


def _check_fit(ring: ExteriorDiaphragm, site: Site, tube: Tube, B_f: float) -> None:
    beam = site.beam.shape
    widest = min(tube.depth + 2 * ring.depth, _WIDEST_FLANGE * (tube.depth - tube.thickness))
    site.require_flange_within(widest, "the diaphragm's formula allows")
    if ring.haunch and B_f > widest:
        remedy = f"the haunch is wider than the ring allows; give at most {(widest - beam.width) / 2:g} mm"
        raise InputError(remedy, "connection.haunch.width", ring.haunch.width)
    if ring.thickness >= beam.lever_arm:
        remedy = f"the two diaphragms overlap; give less than {beam.lever_arm:g} mm"
        raise InputError(remedy, "connection.thickness", ring.thickness)


def _wall(sheet: Sheet) -> None:
    """Work out the column wall's stiffness K_c, and its own force P_4 when all its fold lines have yielded."""
    D_c, D_m, t_c, B_f, E, f_cy = sheet.values("D_c", "D_m", "t_c", "B_f", "E", "f_cy")
    sheet.cite("Oba et al., Eqs. 1 and 2", "published")
    D_p = E * t_c**3 / (12 * (1 - STEEL_POISSON**2))
    sheet.step("Wall's rigidity", "D_p = E·t_c^3/(12·(1 − 0.3^2))", D_p, "N·mm")
    a = max((D_m - B_f) / 2, 0)
    sheet.step("Flange's edge to the side wall", "a = max((D_m − B_f)/2, 0)", a, "mm")
    x = 0.60 * D_c * (D_c / B_f) ** 0.5 * (D_c / t_c) ** -0.28
    sheet.step("Width of the wall's fold", "x = 0.60·D_c·(D_c/B_f)^0.5·(D_c/t_c)^−0.28", x, "mm")
    κ = sqrt(D_m * (1 + sqrt(7 + 3 * D_m / x)) / (2 * x + D_m))
    sheet.step("Its height over its width", "κ = √(D_m·(1 + √(7 + 3·D_m/x))/(2·x + D_m))", κ)
    K_c = 16 * D_p / (x + a) * (D_m / (κ**3 * x**2) + κ / x + 2 / (κ * x) + 2 * κ / D_m)
    sheet.step("Wall's stiffness", "K_c = 16·D_p/(x + a)·(D_m/(κ^3·x^2) + κ/x + 2/(κ·x) + 2·κ/D_m)", K_c, "N/mm")

    sheet.cite("virtual work on the folds of Eq. 1", "derived")
    P_4 = f_cy * t_c**2 / 6 * (4 * D_m / (κ * x) + 8 * κ)
    sheet.step("Wall's force in state 4", "P_4 = f_cy·t_c^2/6·(4·D_m/(κ·x) + 8·κ)", P_4, "N")


def _ring_geometry(sheet: Sheet) -> None:
    """Work out the sizes of the ring's tension half as a portal, pinned at the middle of its sides."""
    D_c, D_m, t_c, t_d, h_d, B_f = sheet.values("D_c", "D_m", "t_c", "t_d", "h_d", "B_f")
    sheet.cite("wire model after Oba et al., section 2.1", "reconstructed")
    h = sheet.step("Ring's depth, with the wall", "h = h_d + t_c", h_d + t_c, "mm")
    sheet.step("Its area", "A = h·t_d", h * t_d, "mm²")
    sheet.step("Its second moment", "I = t_d·h^3/12", t_d * h**3 / 12, "mm⁴")
    c = sheet.step("Its centre line from the axis", "c = D_c/2 + h_d − h/2", D_c / 2 + h_d - h / 2, "mm")
    sheet.step("Front member's start, from the corner", "u = c − B_f/4", c - B_f / 4, "mm")
    sheet.step("Its end, from the corner", "v = c − D_m/2", c - D_m / 2, "mm")
    sheet.step("Side member's length", "s = D_c/2", D_c / 2, "mm")


def _ring_stiffness(sheet: Sheet) -> None:
    """Work out K_d, from a quarter's flexibilities to the portal's thrust and to half the ring's force."""
    E, G, A, I, c, u, v, s = sheet.values("E", "G", "A", "I", "c", "u", "v", "s")
    f_hh = (c**2 * (u - v) + s**3 / 3) / (E * I) + (u - v) / (E * A) + s / (G * A)
    sheet.step("Flexibility to thrust", "f_hh = (c^2·(u − v) + s^3/3)/(E·I) + (u − v)/(E·A) + s/(G·A)", f_hh, "mm/N")
    f_hp = c * (u**2 - v**2) / (2 * E * I)
    sheet.step("Coupling", "f_hp = c·(u^2 − v^2)/(2·E·I)", f_hp, "mm/N")
    f_pp = (u**3 - v**3) / (3 * E * I) + (u - v) / (G * A) + s / (E * A)
    sheet.step("Flexibility to load", "f_pp = (u^3 − v^3)/(3·E·I) + (u − v)/(G·A) + s/(E·A)", f_pp, "mm/N")
    sheet.step("Thrust over the ring's force", "η = f_hp/(2·f_hh)", f_hp / (2 * f_hh))
    sheet.step("Ring's stiffness", "K_d = 2/(f_pp − f_hp^2/f_hh)", 2 / (f_pp - f_hp**2 / f_hh), "N/mm")


def _ring_forces(sheet: Sheet) -> None:
    """Work out the ring's own force in states 1 to 3: P_1, P_2 and P_3."""
    D_m, t_c, f_cy, t_d, h_d, f_dy, B_f = sheet.values("D_m", "t_c", "f_cy", "t_d", "h_d", "f_dy", "B_f")
    h, c, s, η = sheet.values("h", "c", "s", "η")
    N_p = t_d * (h_d * f_dy + t_c * min(f_cy, f_dy))
    sheet.step("Plastic axial force", "N_p = t_d·(h_d·f_dy + t_c·min(f_cy, f_dy))", N_p, "N")
    M_p = sheet.step("Plastic moment", "M_p = N_p·h/4", N_p * h / 4, "N·mm")
    Q_p = sheet.step("Plastic shear", "Q_p = N_p/√(3)", N_p / sqrt(3), "N")

    def front_yields(width: float) -> float:
        return 1 / sqrt(((η * c - (c - width / 2) / 2) / M_p) ** 2 + (1 / (2 * Q_p)) ** 2)

    equation = "P_1 = 1/√(((η·c − (c − min(B_f, D_m)/2)/2)/M_p)^2 + (1/(2·Q_p))^2)"
    sheet.step("Ring's force in state 1", equation, front_yields(min(B_f, D_m)), "N")
    equation = "P_2 = 1/√(((η·c − (c − D_m/2)/2)/M_p)^2 + (1/(2·Q_p))^2)"
    sheet.step("Ring's force in state 2", equation, front_yields(D_m), "N")
    P_3 = 2 / (η * s / M_p + sqrt((η * s / M_p) ** 2 + 1 / N_p**2))
    sheet.step("Ring's force in state 3", "P_3 = 2/(η·s/M_p + √((η·s/M_p)^2 + 1/N_p^2))", P_3, "N")


def _joint_stiffness(sheet: Sheet, filled: bool) -> float:
    """Return K_j. In a filled column the pushed flange bears on the concrete, so only the pulled one moves."""
    K_d, K_c, d_b = sheet.values("K_d", "K_c", "d_b")
    sheet.cite("Oba et al., Eqs. 3 and 6", "published")
    K = sheet.step("Stiffness of a flange's joint", "K = K_d + K_c", K_d + K_c, "N/mm")
    if filled:
        return sheet.step("Stiffness, filled", "K_j = K·d_b^2", K * d_b**2, "N·mm/rad")
    return sheet.step("Stiffness, hollow", "K_j = K·d_b^2/2", K * d_b**2 / 2, "N·mm/rad")


def _yield_force(sheet: Sheet) -> tuple[float, str]:
    """Return P_y and the state that gives it. Ring and wall move together, and share the force by their stiffness."""
    P_1, P_2, P_3, P_4, K, K_d, K_c = sheet.values("P_1", "P_2", "P_3", "P_4", "K", "K_d", "K_c")
    sheet.cite("Oba et al., section 2.1", "reconstructed")
    states = {
        Explained("state 1", "the ring's front at the flange's edge"): P_1 * K / K_d,
        Explained("state 2", "the ring's front at the corner"): P_2 * K / K_d,
        Explained("state 3", "the ring's side"): P_3 * K / K_d,
        Explained("state 4", "the column's wall"): P_4 * K / K_c,
    }
    first = min(states, key=lambda state: states[state])
    equation = "P_y = min(P_1·K/K_d, P_2·K/K_d, P_3·K/K_d, P_4·K/K_c)"
    return sheet.step("Yield force, at the first state reached", equation, states[first], "N"), first


def _warn_outside_tests(sheet: Sheet) -> None:
    D_c = sheet.symbols["D_c"]
    for symbol, (low, high) in TESTED_EXTERIOR.items():
        sheet.within(f"{symbol}/D_c", sheet.symbols[symbol] / D_c, low, high, "Oba et al.'s analyses and tests")


def _law(ring: ExteriorDiaphragm, stiffness: float, yield_moment: float, ultimate: float | None) -> Law:
    asymptote = _ASYMPTOTE * yield_moment
    hardening = _HARDENING if ring.hardening is None else ring.hardening
    return Smooth(stiffness, asymptote, asymptote, hardening, _SHARPNESS)


def _as_outside_plate(ring: ExteriorDiaphragm, B_f: float) -> OutsidePlate:
    return OutsidePlate(
        thickness=ring.thickness,
        depth=ring.depth,
        length=ring.depth,
        angle=0,
        weld=ring.weld,
        fy=ring.fy,
        flange_width=B_f,
        tested_shape=False,
    )


def _drawing(ring: ExteriorDiaphragm, tube: Tube, flange_width: float) -> Drawing:
    face = tube.depth / 2
    edge = face + ring.depth
    dimensions = [Dimension("depth", ring.depth, (0, face), (0, edge))]
    if haunch := ring.haunch:
        toe = edge + haunch.length
        below_ring = -1.1 * edge
        flange_edge = flange_width / 2
        dimensions += [
            Dimension("haunch.length", haunch.length, (edge, below_ring), (toe, below_ring)),
            Dimension("haunch.width", haunch.width, (toe, flange_edge), (toe, flange_edge + haunch.width)),
        ]
    return Drawing(((edge, 0), (edge, edge), (0, edge)), ring.thickness, dimensions=tuple(dimensions))


TYPE = ConnectionType(ExteriorDiaphragm, _calculate, _law, coupling=RING, must_outlast_beam=True)
