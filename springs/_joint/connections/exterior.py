"""The square exterior diaphragm of Oba et al., "Cyclic Loading Test of Cruciform Frame Using High Strength
Steel Box-Section Column to Beam Moment Connection with Exterior Diaphragm". Units: N, mm, MPa."""

from math import sqrt
from typing import Literal

from ..._parts import (
    STEEL_POISSON,
    Description,
    InputError,
    Law,
    Sheet,
    Size,
    SizeOrZero,
    Smooth,
    SteelStress,
    Thickness,
    Tube,
    shear_modulus,
)
from .base import Capacity, Connection, OutsidePlate, Site
from .solid import SolidJoint, solved

# jM_y is an elastic limit. This law leaves the elastic line there, and its tangent falls to a third at
# 1.36 jM_y: a calibration to the mean of FE over calculated strength in the paper's Table 2.
_ASYMPTOTE = 1.47
_SHARPNESS = 5.0
_HARDENING = 0.03


class Haunch(Description):
    """A horizontal haunch: ``width`` added on each side of the flange, tapering away over ``length``."""

    width: Size
    length: Size


class ExteriorDiaphragm(Connection):
    """A thick square ring round a box column, standing ``depth`` out from its faces."""

    type: Literal["exterior_diaphragm"] = "exterior_diaphragm"
    thickness: Thickness
    depth: Size
    fy: SteelStress
    fu: SteelStress | None = None
    haunch: Haunch | None = None
    weld: SizeOrZero = 11.0
    method: Literal["formula", "solid"] = "formula"

    def _calculate(self, site: Site, sheet: Sheet) -> Capacity:
        tube, beam = site.tube(self.type), site.beam.shape
        haunch_width, haunch_length = (self.haunch.width, self.haunch.length) if self.haunch else (0.0, 0.0)
        D_c, B_f = tube.depth, beam.width + 2 * haunch_width
        self._check_fit(site, tube, B_f)
        sheet.given(D_c=D_c, t_c=tube.thickness, t_d=self.thickness, h_d=self.depth, B_f=B_f)
        sheet.given(E=site.column.E, G=shear_modulus(site.column.E), f_cy=site.column.fy, f_dy=self.fy)
        sheet.given(D_m=D_c - tube.thickness)
        K_c, P_c = _wall(sheet)
        K_d, ring_forces = _ring(sheet)

        sheet.cite("Oba et al., Eqs. 3 and 6", "published")
        K = sheet.step("Stiffness of a flange's joint", "K = K_d + K_c", K_d + K_c, "N/mm")
        if site.column.fc:
            K_j = sheet.step("Stiffness, filled", "K_j = K·d_b^2", K * beam.lever_arm**2, "N·mm/rad")
        else:
            K_j = sheet.step("Stiffness, hollow", "K_j = K·d_b^2/2", K * beam.lever_arm**2 / 2, "N·mm/rad")
        sheet.cite("Oba et al., section 2.1", "reconstructed")
        states = {
            "state 1: the ring's front at the flange's edge": ring_forces[0] * K / K_d,
            "state 2: the ring's front at the corner": ring_forces[1] * K / K_d,
            "state 3: the ring's side": ring_forces[2] * K / K_d,
            "state 4: the column's wall": P_c * K / K_c,
        }
        equation = "P_y = min(P_1·K/K_d, P_2·K/K_d, P_3·K/K_d, P_4·K/K_c)"
        P_y = sheet.step("Yield force, at the first state reached", equation, min(states.values()), "N")

        edge = D_c / 2 + self.depth
        dimensions: tuple[tuple[str, float, float, float, float], ...]
        dimensions = ((f"depth = {self.depth:g}", 0, D_c / 2, 0, edge),)
        if self.haunch:
            toe = edge + haunch_length
            dimensions += (
                (f"haunch.length = {haunch_length:g}", edge, -1.1 * edge, toe, -1.1 * edge),
                (f"haunch.width = {haunch_width:g}", toe, beam.width / 2, toe, B_f / 2),
            )
        capacity = Capacity(
            yield_force=P_y,
            stiffness=K_j,
            governing=min(states, key=states.__getitem__),
            length=self.depth,
            haunch_length=haunch_length,
            haunch_width=haunch_width,
            plate=OutsidePlate(self.thickness, self.depth, self.depth, 0, self.weld, self.fy, B_f, False),
            plan=((edge, 0), (edge, edge), (0, edge)),
            plate_thickness=self.thickness,
            dimensions=dimensions,
        )
        if self.method == "formula":
            _warn_outside_tests(sheet, bool(site.column.fc))
            return capacity
        joint = SolidJoint(
            site.column, site.beam, self.thickness, self.fy, self.fu, self.weld,
            self.depth, self.depth, 2 * edge, edge, haunch_width, haunch_length,
        )  # fmt: skip
        return capacity.from_solid(solved(joint, site.solve_solid, sheet), site.beam.shape.lever_arm)

    def _check_fit(self, site: Site, tube: Tube, B_f: float) -> None:
        # Beyond 2·D_m the wire model's front member has no flexible length left.
        limit = min(tube.depth + 2 * self.depth, 1.9 * (tube.depth - tube.thickness))
        site.require_flange_within(limit, "the diaphragm's formula allows")
        if self.haunch and B_f > limit:
            remedy = (
                f"the haunch is wider than the ring allows; give at most {(limit - site.beam.shape.width) / 2:g} mm"
            )
            raise InputError(remedy, "connection.haunch.width", self.haunch.width)
        if self.thickness >= site.beam.shape.lever_arm:
            remedy = f"the two diaphragms overlap; give less than {site.beam.shape.lever_arm:g} mm"
            raise InputError(remedy, "connection.thickness", self.thickness)

    def _law(self, stiffness: float, yield_moment: float, ultimate: float | None) -> Law:
        hardening = _HARDENING if self.hardening is None else self.hardening
        return Smooth(stiffness, _ASYMPTOTE * yield_moment, _ASYMPTOTE * yield_moment, hardening, _SHARPNESS)


def _wall(sheet: Sheet) -> tuple[float, float]:
    """The column wall's stiffness K_c, and its own force when all its fold lines have yielded."""
    D_c, D_m, t_c, B_f, E, f_cy = (sheet.symbols[s] for s in ("D_c", "D_m", "t_c", "B_f", "E", "f_cy"))
    step = sheet.step
    sheet.cite("Oba et al., Eqs. 1 and 2", "published")
    D_p = step(
        "Wall's rigidity",
        "D_p = E·t_c^3/(12·(1 − 0.3^2))",
        E * t_c**3 / (12 * (1 - STEEL_POISSON**2)),
        "N·mm",
    )
    a = step("Flange's edge to the side wall", "a = max((D_m − B_f)/2, 0)", max((D_m - B_f) / 2, 0), "mm")
    x = 0.60 * D_c * (D_c / B_f) ** 0.5 * (D_c / t_c) ** -0.28
    step("Width of the wall's fold", "x = 0.60·D_c·(D_c/B_f)^0.5·(D_c/t_c)^−0.28", x, "mm")
    κ = sqrt(D_m * (1 + sqrt(7 + 3 * D_m / x)) / (2 * x + D_m))
    step("Its height over its width", "κ = √(D_m·(1 + √(7 + 3·D_m/x))/(2·x + D_m))", κ)
    K_c = 16 * D_p / (x + a) * (D_m / (κ**3 * x**2) + κ / x + 2 / (κ * x) + 2 * κ / D_m)
    step("Wall's stiffness", "K_c = 16·D_p/(x + a)·(D_m/(κ^3·x^2) + κ/x + 2/(κ·x) + 2·κ/D_m)", K_c, "N/mm")
    sheet.cite("virtual work on the folds of Eq. 1", "derived")
    P_4 = f_cy * t_c**2 / 6 * (4 * D_m / (κ * x) + 8 * κ)
    return K_c, step("Wall's force in state 4", "P_4 = f_cy·t_c^2/6·(4·D_m/(κ·x) + 8·κ)", P_4, "N")


def _ring(sheet: Sheet) -> tuple[float, list[float]]:
    """The ring's tension half as a pinned portal: its stiffness K_d, and its force in states 1 to 3."""
    symbols = ("D_c", "D_m", "t_c", "t_d", "h_d", "B_f", "E", "G", "f_cy", "f_dy")
    D_c, D_m, t_c, t_d, h_d, B_f, E, G, f_cy, f_dy = (sheet.symbols[s] for s in symbols)
    step = sheet.step
    sheet.cite("wire model after Oba et al., section 2.1", "reconstructed")
    h = step("Ring's depth, with the wall", "h = h_d + t_c", h_d + t_c, "mm")
    A = step("Its area", "A = h·t_d", h * t_d, "mm²")
    I = step("Its second moment", "I = t_d·h^3/12", t_d * h**3 / 12, "mm⁴")
    c = step("Its centre line from the axis", "c = D_c/2 + h_d − h/2", D_c / 2 + h_d - h / 2, "mm")
    u = step("Front member's start, from the corner", "u = c − B_f/4", c - B_f / 4, "mm")
    v = step("Its end, from the corner", "v = c − D_m/2", c - D_m / 2, "mm")
    s = step("Side member's length", "s = D_c/2", D_c / 2, "mm")

    # A quarter's flexibilities to the thrust H and to half the ring's force.
    f_hh = (c**2 * (u - v) + s**3 / 3) / (E * I) + (u - v) / (E * A) + s / (G * A)
    step("Flexibility to thrust", "f_hh = (c^2·(u − v) + s^3/3)/(E·I) + (u − v)/(E·A) + s/(G·A)", f_hh, "mm/N")
    f_hp = step("Coupling", "f_hp = c·(u^2 − v^2)/(2·E·I)", c * (u**2 - v**2) / (2 * E * I), "mm/N")
    f_pp = (u**3 - v**3) / (3 * E * I) + (u - v) / (G * A) + s / (E * A)
    step("Flexibility to load", "f_pp = (u^3 − v^3)/(3·E·I) + (u − v)/(G·A) + s/(E·A)", f_pp, "mm/N")
    η = step("Thrust over the ring's force", "η = f_hp/(2·f_hh)", f_hp / (2 * f_hh))
    K_d = step("Ring's stiffness", "K_d = 2/(f_pp − f_hp^2/f_hh)", 2 / (f_pp - f_hp**2 / f_hh), "N/mm")

    N_p = t_d * (h_d * f_dy + t_c * min(f_cy, f_dy))
    step("Plastic axial force", "N_p = t_d·(h_d·f_dy + t_c·min(f_cy, f_dy))", N_p, "N")
    M_p = step("Plastic moment", "M_p = N_p·h/4", N_p * h / 4, "N·mm")
    Q_p = step("Plastic shear", "Q_p = N_p/√(3)", N_p / sqrt(3), "N")
    forces = []
    for state, width, written in ((1, min(B_f, D_m), "min(B_f, D_m)"), (2, D_m, "D_m")):
        force = 1 / sqrt(((η * c - (c - width / 2) / 2) / M_p) ** 2 + (1 / (2 * Q_p)) ** 2)
        equation = f"P_{state} = 1/√(((η·c − (c − {written}/2)/2)/M_p)^2 + (1/(2·Q_p))^2)"
        forces.append(step(f"Ring's force in state {state}", equation, force, "N"))
    P_3 = 2 / (η * s / M_p + sqrt((η * s / M_p) ** 2 + 1 / N_p**2))
    forces.append(step("Ring's force in state 3", "P_3 = 2/(η·s/M_p + √((η·s/M_p)^2 + 1/N_p^2))", P_3, "N"))
    return K_d, forces


def _warn_outside_tests(sheet: Sheet, filled: bool) -> None:
    """The ranges of the paper's Tables 1 and 2 together."""
    known, of = sheet.symbols, "Oba et al.'s analyses and tests"
    for symbol, low, high in (
        ("t_c", 0.04, 0.071),
        ("B_f", 0.3, 1.05),
        ("t_d", 0.042, 0.203),
        ("h_d", 0.06, 0.35),
    ):
        sheet.within(f"{symbol}/D_c", known[symbol] / known["D_c"], low, high, of)
    # The rest follows from the formula's comparison with the solid model, in docs/validation.md.
    sheet.within("the column's fy", known["f_cy"], 295, 900, "the tests and the solid model's checks")
    advice = 'method = "solid" is closer'
    if known["h_d"] < 0.15 * known["D_c"]:
        sheet.warn(f"with h_d/D_c under 0.15, K_j and jM_y come out low, by up to about 60 %; {advice}")
    elif filled and known["B_f"] > known["D_m"]:
        sheet.warn(f"with a flange as wide as a filled column, K_j comes out about a quarter high; {advice}")
