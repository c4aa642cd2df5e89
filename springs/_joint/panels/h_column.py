"""Krawinkler's panel of an H column. Units: N, mm, MPa."""

from ..._parts import Column, HSection, Sheet, shear_modulus
from .strength import PanelStrength


def krawinkler(column: Column, shape: HSection, shallow_arm: float, sheet: Sheet) -> PanelStrength:
    A_dp, f_dp, r_n, d_b = (sheet.symbols[s] for s in ("A_dp", "f_dp", "r_n", "d_b"))
    d_c, t_w, b_cf, t_cf = shape.depth, shape.web, shape.width, shape.flange
    f_wy, G = column.fy_web or column.fy, shear_modulus(column.E)
    sheet.given(d_c=d_c, t_w=t_w, b_cf=b_cf, t_cf=t_cf, f_wy=f_wy, G=G)
    sheet.cite("Krawinkler's panel model", "second-hand")
    V_y = 0.55 * (f_wy * d_c * t_w + f_dp * A_dp) * r_n
    sheet.step("Yield shear", "V_y = 0.55·(f_wy·d_c·t_w + f_dp·A_dp)·r_n", V_y, "N")
    K_e = sheet.step("Shear stiffness, per rad", "K_p = 0.95·G·(d_c·t_w + A_dp)", 0.95 * G * (d_c * t_w + A_dp), "N")
    K_2 = sheet.step(
        "Flanges' stiffness, per rad", "K_2 = 0.95·G·b_cf·t_cf^2/d_b", 0.95 * G * b_cf * t_cf**2 / d_b, "N"
    )
    V_p = sheet.step("Full plastic shear, at 4γ_y", "Q_p = V_y·(1 + 3·K_2/K_p)", V_y * (1 + 3 * K_2 / K_e), "N")
    if shallow_arm < 0.95 * d_b:
        sheet.warn("an H column's panel is taken over the deeper beam; a mechanism in part of it is not checked")
    return PanelStrength(K_e, (V_p, V_p), V_y / V_p)
