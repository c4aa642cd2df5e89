"""Panels of box and circular columns, hollow and filled. Units: N, mm, MPa.

Equation numbers are those of Mou and Matsuo, "An Analytical Study on Offset H-shaped Steel Beams to Square
Concrete Filled Steel Tubular Column Connection Panels with Exterior Diaphragms".
"""

from math import atan, pi, sin, sqrt

from ..._parts import (
    CONCRETE_POISSON,
    FILL_SHEAR_SHARE,
    Beam,
    Column,
    InputError,
    Sheet,
    Tube,
    cross_section,
    shear_modulus,
)
from ..connections.base import OutsidePlate
from .offset import offset_steel
from .strength import PanelStrength

_Side = tuple[Beam, OutsidePlate | None]
# Mou and Matsuo's Table 6 has yield at 0.85–0.90 of the full plastic strength.
_FILLED_YIELD_SHARE = 0.875


def tube_panel(
    column: Column, tube: Tube, deep: _Side, shallow: _Side, method: str, confinement: bool, sheet: Sheet
) -> PanelStrength:
    A_dp, f_dp, r_n, d_b = (sheet.symbols[s] for s in ("A_dp", "f_dp", "r_n", "d_b"))
    d_b2, G, (core, f_c, E_c) = shallow[0].shape.lever_arm, shear_modulus(column.E), cross_section(column).fill
    sheet.given(D=tube.depth, t=tube.thickness, f_y=column.fy, G=G, d_b2=d_b2, f_c=f_c)
    sheet.cite("the AIJ panel formulas; Mou and Matsuo, Eq. 1", "second-hand")
    A_v = sheet.step(
        "Shear area", "A_v = π·t·(D − t)/2" if tube.circular else "A_v = 2·t·(D − t)", tube.shear_area, "mm²"
    )
    Q_E = (A_v * column.fy + A_dp * f_dp) / sqrt(3) * r_n
    sheet.step("Steel's full plastic shear", "Q_E = (A_v·f_y + A_dp·f_dp)/√(3)·r_n", Q_E, "N")
    if not f_c:
        K = sheet.step("Shear stiffness, per rad", "K_p = G·(A_v + A_dp)", G * (A_v + A_dp), "N")
        return _hollow(K, tube, _offset(column, tube, deep, shallow, sheet), sheet)

    sheet.cite("a calibration to Mou and Matsuo's Table 6", "reconstructed")
    sheet.given(G_c=(G_c := shear_modulus(E_c, CONCRETE_POISSON)), A_c=core.area)
    K = G * (A_v + A_dp) + FILL_SHEAR_SHARE * G_c * core.area
    sheet.step("Shear stiffness, per rad", f"K_p = G·(A_v + A_dp) + {FILL_SHEAR_SHARE}·G_c·A_c", K, "N")
    if method == "fukumoto":
        if tube.circular or d_b2 < 0.95 * d_b:
            raise InputError("it covers box columns with equal beams only; use 'mou'", "panel.method", method)
        Q_p = _fukumoto(sheet)
        return PanelStrength(K, (Q_p, Q_p), _FILLED_YIELD_SHARE)
    return _filled(K, tube, _offset(column, tube, deep, shallow, sheet), confinement, sheet)


def _offset(column: Column, tube: Tube, deep: _Side, shallow: _Side, sheet: Sheet) -> tuple[float, float] | None:
    """The steel's strength in mechanisms P_A and P_B, where they can form."""
    d_b, d_b2 = sheet.symbols["d_b"], sheet.symbols["d_b2"]
    if deep[1] is None or shallow[1] is None or tube.circular:
        if d_b2 < 0.95 * d_b:
            sheet.warn(
                "Mou and Matsuo's offset mechanisms cover centred outside diaphragms on box columns only; this "
                "panel shears as a whole (mechanism E), which is an upper bound"
            )
        return None
    if d_b - d_b2 <= deep[1].thickness:  # one plate takes both lower flanges
        return None
    if not (deep[1].tested_shape and shallow[1].tested_shape):
        sheet.warn("Mou and Matsuo's Eq. 3 is for tapered diaphragms; the square one is taken as one with no taper")
    return offset_steel(tube, column.fy, deep[1], shallow[1], sheet)


def _hollow(K: float, tube: Tube, offset: tuple[float, float] | None, sheet: Sheet) -> PanelStrength:
    strengths = {"E": sheet.symbols["Q_E"]}
    if offset:
        strengths |= {"P_A": offset[0], "P_B": offset[1]}
        sheet.warn(
            "Mou and Matsuo studied filled columns; a hollow wall folds both ways, so the least mechanism governs both"
        )
        sheet.step("Full plastic shear", "Q_p = min(Q_E, Q_A, Q_B)", min(strengths.values()), "N")
    least = min(strengths, key=strengths.__getitem__)
    κ = 4 / pi if tube.circular else 9 / 8
    return PanelStrength(K, (strengths[least], strengths[least]), 1 / κ, (least, least))


def _filled(K: float, tube: Tube, offset: tuple[float, float] | None, confinement: bool, sheet: Sheet) -> PanelStrength:
    D, t, d_b, d_b2, f_c, Q_E = (sheet.symbols[s] for s in ("D", "t", "d_b", "d_b2", "f_c", "Q_E"))
    step = sheet.step
    if tube.circular:
        sheet.cite("Mou and Matsuo's Eq. 20, on the square of equal area", "reconstructed")
        sheet.warn("no source here covers a filled circular panel; its concrete is an unconfined arch")
        D_i = step("Core's width", "D_i = (D − 2·t)·√(π)/2", (D - 2 * t) * sqrt(pi) / 2, "mm")
    else:
        sheet.cite("Mou and Matsuo, Eqs. 20 and 35–37", "published")
        D_i = step("Core's width", "D_i = D − 2·t", D - 2 * t, "mm")

    def arch(height: float) -> float:
        return D_i**2 / 2 * (sqrt(1 + (height / D_i) ** 2) - height / D_i) * f_c

    Q_c = step("Concrete arch", "Q_c = D_i^2/2·(√(1 + (d_b/D_i)^2) − d_b/D_i)·f_c", arch(d_b), "N")
    confined = confinement and not tube.circular
    if confined:
        k = (20.96 - 6.36 * d_b2 / d_b) / (D / t - 2) + 1.36 * d_b2 / d_b + 0.16
        step("Confinement factor", "k = (20.96 − 6.36·d_b2/d_b)/(D/t − 2) + 1.36·d_b2/d_b + 0.16", k)
        sheet.within("D/t", D / t, 22, 45, "Mou and Matsuo's confinement factor")
        sheet.within("d_b2/d_b1", d_b2 / d_b, 0.48, 1, "Mou and Matsuo's confinement factor")
    else:
        k = step("Confinement factor", "k: confinement left out", 1.0)
    whole = Q_E + k * Q_c
    if offset is None:
        step("Full plastic shear", "Q_p = Q_E + k·Q_c", whole, "N")
        return PanelStrength(K, (whole, whole), _FILLED_YIELD_SHARE)

    Q_A, Q_B = offset
    pulled = min(Q_E, Q_A) + k * Q_c
    step("Full plastic shear, deep beam sagging", "Q_sag = min(Q_E, Q_A) + k·Q_c", pulled, "N")
    sheet.cite("Mou and Matsuo, Eqs. 21 and 24, and Fig. 19", "reconstructed")
    Q_cB = arch(d_b2) * d_b2 / d_b
    step("Arch in the upper panel", "Q_cB = D_i^2/2·(√(1 + (d_b2/D_i)^2) − d_b2/D_i)·f_c·d_b2/d_b", Q_cB, "N")
    # The paper gives no factor for P_B. Its arch fills the upper panel, so it takes that of equal beams.
    k_B = step("Its confinement", "k_B = 14.6/(D/t − 2) + 1.52", 14.6 / (D / t - 2) + 1.52) if confined else 1.0
    sheet.given(k_B=k_B)
    # The paper finds P_B above P_A throughout, which its misprinted Eq. 5 cannot confirm.
    pushed = max(min(whole, Q_B + k_B * Q_cB), pulled)
    step(
        "Full plastic shear, deep beam hogging",
        "Q_hog = max(min(Q_E + k·Q_c, Q_B + k_B·Q_cB), Q_sag)",
        pushed,
        "N",
    )
    mechanisms = ("E" if pulled == whole else "P_A", "E" if pushed == whole else "P_B")
    return PanelStrength(K, (pulled, pushed), _FILLED_YIELD_SHARE, mechanisms)


def _fukumoto(sheet: Sheet) -> float:
    D, t, d_b, f_y, f_c, Q_E = (sheet.symbols[s] for s in ("D", "t", "d_b", "f_y", "f_c", "Q_E"))
    sheet.cite("Fukumoto and Morita", "recalled")
    D_i = sheet.step("Core's width", "D_i = D − 2·t", D - 2 * t, "mm")
    slope = sqrt(1 + (d_b / D_i) ** 2) - d_b / D_i
    θ = sheet.step("Strut's angle", "θ = atan(√(1 + (d_b/D_i)^2) − d_b/D_i)", atan(slope), "rad")
    M_f = sheet.step("Flange's plastic moment", "M_f = D·t^2·f_y/4", D * t**2 * f_y / 4, "N·mm")
    Q_p = Q_E + (D_i * slope / 2 + 4 * sqrt(M_f / (D_i * f_c)) * sin(θ)) * D_i * f_c
    return sheet.step("Full plastic shear", "Q_p = Q_E + (D_i·tan(θ)/2 + 4·√(M_f/(D_i·f_c))·sin(θ))·D_i·f_c", Q_p, "N")
