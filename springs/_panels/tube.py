"""These formulas give the panels of box and circular columns, hollow and filled. Units are N, mm and MPa.

Equation numbers are those of Mou and Matsuo, "An Analytical Study on Offset H-shaped Steel Beams to Square
Concrete Filled Steel Tubular Column Connection Panels with Exterior Diaphragms".
"""

from math import atan, pi, sin, sqrt

from .._core import InputError, Sheet
from .._sections import CONCRETE_POISSON, FILL_SHEAR_SHARE, Column, Fill, Tube, cross_section, shear_modulus
from .description import Panel
from .offset import offset_steel
from .strength import EQUAL_DEPTHS, PanelSide, PanelStrength

# Mou and Matsuo's Table 6 has yield at 0.85–0.90 of the full plastic strength.
_FILLED_YIELD_SHARE = 0.875
# The AIJ's κ: a hollow panel's largest shear stress over its mean one.
_BOX_SHEAR_FACTOR = 9 / 8
_CIRCLE_SHEAR_FACTOR = 4 / pi

_OffsetShears = tuple[float, float] | None
"""The steel has these strengths in mechanisms P_A and P_B, where they can form."""


def tube_panel(
    keys: Panel, column: Column, tube: Tube, deep: PanelSide, shallow: PanelSide, sheet: Sheet
) -> PanelStrength:
    """Return a tube's panel strength, from the steel's shear and any concrete's arch."""
    fill = cross_section(column).fill
    sheet.given(D=tube.depth, t=tube.thickness, f_y=column.fy, G=shear_modulus(column.E), f_c=fill.fc)
    sheet.given(d_b2=shallow.lever_arm)
    _steel_shear(tube, sheet)
    K_p = _stiffness(fill, sheet)

    if fill.fc and keys.method == "fukumoto":
        if tube.circular or tube.rectangular or shallow.lever_arm < EQUAL_DEPTHS * deep.lever_arm:
            raise InputError(
                "it covers square box columns with equal beams only; use 'mou'", "panel.method", keys.method
            )
        Q_p = _fukumoto(sheet)
        return PanelStrength(K_p, (Q_p, Q_p), _FILLED_YIELD_SHARE)
    offset = _offset_shears(column, tube, deep, shallow, sheet)
    if fill.fc:
        return _filled(K_p, tube, offset, keys.confinement, sheet)
    return _hollow(K_p, tube, offset, sheet)


def _steel_shear(tube: Tube, sheet: Sheet) -> None:
    """Work out the steel's shear Q_E, with the whole panel shearing."""
    f_y, A_dp, f_dp, r_n = sheet.values("f_y", "A_dp", "f_dp", "r_n")
    sheet.cite("the AIJ panel formulas; Mou and Matsuo, Eq. 1", "second-hand")
    equation = "A_v = π·t·(D − t)/2" if tube.circular else "A_v = 2·t·(D − t)"
    A_v = sheet.step("Shear area", equation, tube.shear_area, "mm²")
    Q_E = (A_v * f_y + A_dp * f_dp) / sqrt(3) * r_n
    sheet.step("Steel's full plastic shear", "Q_E = (A_v·f_y + A_dp·f_dp)/√(3)·r_n", Q_E, "N")


def _stiffness(fill: Fill, sheet: Sheet) -> float:
    G, A_v, A_dp = sheet.values("G", "A_v", "A_dp")
    if not fill.fc:
        return sheet.step("Shear stiffness, per rad", "K_p = G·(A_v + A_dp)", G * (A_v + A_dp), "N")
    sheet.cite("a calibration to Mou and Matsuo's Table 6", "reconstructed")
    G_c = shear_modulus(fill.Ec, CONCRETE_POISSON)
    A_c = fill.region.area
    sheet.given(G_c=G_c, A_c=A_c)
    K_p = G * (A_v + A_dp) + FILL_SHEAR_SHARE * G_c * A_c
    return sheet.step("Shear stiffness, per rad", f"K_p = G·(A_v + A_dp) + {FILL_SHEAR_SHARE}·G_c·A_c", K_p, "N")


def _offset_shears(column: Column, tube: Tube, deep: PanelSide, shallow: PanelSide, sheet: Sheet) -> _OffsetShears:
    if deep.plate is None or shallow.plate is None or tube.circular:
        if shallow.lever_arm < EQUAL_DEPTHS * deep.lever_arm:
            sheet.warn(
                "Mou and Matsuo's offset mechanisms cover centred outside diaphragms on box columns only; this "
                "panel shears as a whole (mechanism E), which is an upper bound"
            )
        return None
    if deep.lever_arm - shallow.lever_arm <= deep.plate.thickness:  # one plate takes both lower flanges
        return None
    if not (deep.plate.tested_shape and shallow.plate.tested_shape):
        sheet.warn("Mou and Matsuo's Eq. 3 is for tapered diaphragms; the square one is taken as one with no taper")
    return offset_steel(tube, column.fy, deep.plate, shallow.plate, sheet)


def _hollow(K_p: float, tube: Tube, offset: _OffsetShears, sheet: Sheet) -> PanelStrength:
    strengths = {"E": sheet.symbols["Q_E"]}
    if offset:
        strengths["P_A"], strengths["P_B"] = offset
        sheet.warn(
            "Mou and Matsuo studied filled columns; a hollow wall folds both ways, so the least mechanism governs both"
        )
        sheet.step("Full plastic shear", "Q_p = min(Q_E, Q_A, Q_B)", min(strengths.values()), "N")
    least = min(strengths, key=lambda mechanism: strengths[mechanism])
    Q_p = strengths[least]
    κ = _CIRCLE_SHEAR_FACTOR if tube.circular else _BOX_SHEAR_FACTOR
    return PanelStrength(K_p, (Q_p, Q_p), 1 / κ, (least, least))


def _filled(K_p: float, tube: Tube, offset: _OffsetShears, confinement: bool, sheet: Sheet) -> PanelStrength:
    d_b, f_c, Q_E = sheet.values("d_b", "f_c", "Q_E")
    confined = confinement and not (tube.circular or tube.rectangular)
    D_i = _core_width(tube, sheet)
    Q_c = _arch(D_i, d_b, f_c)
    area = "D_i^2"
    if tube.rectangular:
        Q_c *= _core_breadth(tube, sheet) / D_i
        area = "B_i·D_i"
    sheet.step("Concrete arch", f"Q_c = {area}/2·(√(1 + (d_b/D_i)^2) − d_b/D_i)·f_c", Q_c, "N")
    k = _confinement(confined, sheet)
    whole = Q_E + k * Q_c
    if offset is None:
        sheet.step("Full plastic shear", "Q_p = Q_E + k·Q_c", whole, "N")
        return PanelStrength(K_p, (whole, whole), _FILLED_YIELD_SHARE)

    Q_A, Q_B = offset
    Q_sag = min(Q_E, Q_A) + k * Q_c
    sheet.step("Full plastic shear, deep beam sagging", "Q_sag = min(Q_E, Q_A) + k·Q_c", Q_sag, "N")
    Q_cB, k_B = _upper_arch(confined, sheet)
    # The paper finds P_B above P_A throughout, which its misprinted Eq. 5 cannot confirm.
    Q_hog = max(min(whole, Q_B + k_B * Q_cB), Q_sag)
    equation = "Q_hog = max(min(Q_E + k·Q_c, Q_B + k_B·Q_cB), Q_sag)"
    sheet.step("Full plastic shear, deep beam hogging", equation, Q_hog, "N")
    sagging = "E" if Q_sag == whole else "P_A"
    hogging = "E" if Q_hog == whole else "P_B"
    return PanelStrength(K_p, (Q_sag, Q_hog), _FILLED_YIELD_SHARE, (sagging, hogging))


def _core_width(tube: Tube, sheet: Sheet) -> float:
    if tube.circular:
        sheet.cite("Mou and Matsuo's Eq. 20, on the square of equal area", "reconstructed")
        sheet.warn("no source here covers a filled circular panel; its concrete is an unconfined arch")
        return sheet.step("Core's width", "D_i = (D − 2·t)·√(π)/2", tube.inside * sqrt(pi) / 2, "mm")
    sheet.cite("Mou and Matsuo, Eqs. 20 and 35–37", "published")
    return sheet.step("Core's width", "D_i = D − 2·t", tube.inside, "mm")


def _core_breadth(tube: Tube, sheet: Sheet) -> float:
    sheet.cite("Mou and Matsuo's Eq. 20, over the core's own breadth", "derived")
    sheet.warn("no source here covers a filled rectangular panel; its concrete is an unconfined arch")
    sheet.given(B=tube.width)
    return sheet.step("Core's breadth", "B_i = B − 2·t", tube.width - 2 * tube.thickness, "mm")


def _arch(D_i: float, height: float, f_c: float) -> float:
    """Return the shear that the concrete's diagonal strut carries, by Eq. 20."""
    return D_i**2 / 2 * (sqrt(1 + (height / D_i) ** 2) - height / D_i) * f_c


def _confinement(confined: bool, sheet: Sheet) -> float:
    if not confined:
        return sheet.step("Confinement factor", "k: confinement left out", 1.0)
    D, t, d_b, d_b2 = sheet.values("D", "t", "d_b", "d_b2")
    sheet.within("D/t", D / t, 22, 45, "Mou and Matsuo's confinement factor")
    sheet.within("d_b2/d_b1", d_b2 / d_b, 0.48, 1, "Mou and Matsuo's confinement factor")
    k = (20.96 - 6.36 * d_b2 / d_b) / (D / t - 2) + 1.36 * d_b2 / d_b + 0.16
    return sheet.step("Confinement factor", "k = (20.96 − 6.36·d_b2/d_b)/(D/t − 2) + 1.36·d_b2/d_b + 0.16", k)


def _upper_arch(confined: bool, sheet: Sheet) -> tuple[float, float]:
    """Return the concrete's share Q_cB in mechanism P_B, and its factor k_B."""
    D, t, D_i, d_b, d_b2, f_c = sheet.values("D", "t", "D_i", "d_b", "d_b2", "f_c")
    sheet.cite("Mou and Matsuo, Eqs. 21 and 24, and Fig. 19", "reconstructed")
    Q_cB = _arch(D_i, d_b2, f_c) * d_b2 / d_b
    sheet.step("Arch in the upper panel", "Q_cB = D_i^2/2·(√(1 + (d_b2/D_i)^2) − d_b2/D_i)·f_c·d_b2/d_b", Q_cB, "N")
    if not confined:
        sheet.given(k_B=1.0)
        return Q_cB, 1.0
    # The paper gives no factor for P_B. Its arch fills the upper panel, so it takes that of equal beams.
    return Q_cB, sheet.step("Its confinement", "k_B = 14.6/(D/t − 2) + 1.52", 14.6 / (D / t - 2) + 1.52)


def _fukumoto(sheet: Sheet) -> float:
    D, t, d_b, f_y, f_c, Q_E = sheet.values("D", "t", "d_b", "f_y", "f_c", "Q_E")
    sheet.cite("Fukumoto and Morita", "recalled")
    D_i = sheet.step("Core's width", "D_i = D − 2·t", D - 2 * t, "mm")
    slope = sqrt(1 + (d_b / D_i) ** 2) - d_b / D_i
    θ = sheet.step("Strut's angle", "θ = atan(√(1 + (d_b/D_i)^2) − d_b/D_i)", atan(slope), "rad")
    M_f = sheet.step("Flange's plastic moment", "M_f = D·t^2·f_y/4", D * t**2 * f_y / 4, "N·mm")
    Q_p = Q_E + (D_i * slope / 2 + 4 * sqrt(M_f / (D_i * f_c)) * sin(θ)) * D_i * f_c
    return sheet.step("Full plastic shear", "Q_p = Q_E + (D_i·tan(θ)/2 + 4·√(M_f/(D_i·f_c))·sin(θ))·D_i·f_c", Q_p, "N")
