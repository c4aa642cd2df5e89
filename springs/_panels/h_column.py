"""The panel of an H column follows Krawinkler's model. Units are N, mm and MPa."""

from .._core import Sheet
from .._sections import Column, HSection, shear_modulus
from .strength import EQUAL_DEPTHS, PanelStrength


def krawinkler(column: Column, shape: HSection, shallow_arm: float, sheet: Sheet) -> PanelStrength:
    """Return an H column's panel. Its web yields first, and the flanges add to it up to four times that distortion."""
    sheet.given(d_c=shape.depth, t_w=shape.web, b_cf=shape.width, t_cf=shape.flange)
    sheet.given(f_wy=column.fy_web or column.fy, G=shear_modulus(column.E))
    d_c, t_w, b_cf, t_cf, f_wy, G = sheet.values("d_c", "t_w", "b_cf", "t_cf", "f_wy", "G")
    A_dp, f_dp, r_n, d_b = sheet.values("A_dp", "f_dp", "r_n", "d_b")

    sheet.cite("Krawinkler's panel model", "second-hand")
    V_y = 0.55 * (f_wy * d_c * t_w + f_dp * A_dp) * r_n
    sheet.step("Yield shear", "V_y = 0.55·(f_wy·d_c·t_w + f_dp·A_dp)·r_n", V_y, "N")
    K_p = 0.95 * G * (d_c * t_w + A_dp)
    sheet.step("Shear stiffness, per rad", "K_p = 0.95·G·(d_c·t_w + A_dp)", K_p, "N")
    K_2 = 0.95 * G * b_cf * t_cf**2 / d_b
    sheet.step("Flanges' stiffness, per rad", "K_2 = 0.95·G·b_cf·t_cf^2/d_b", K_2, "N")
    Q_p = V_y * (1 + 3 * K_2 / K_p)
    sheet.step("Full plastic shear, at 4γ_y", "Q_p = V_y·(1 + 3·K_2/K_p)", Q_p, "N")

    if shallow_arm < EQUAL_DEPTHS * d_b:
        sheet.warn("an H column's panel is taken over the deeper beam; a mechanism in part of it is not checked")
    return PanelStrength(K_p, (Q_p, Q_p), V_y / Q_p)
