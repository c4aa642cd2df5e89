"""A panel's strength and stiffness give its spring."""

from dataclasses import dataclass, field, replace
from math import sqrt
from typing import Literal

from .._connections import PANEL, PLATE, stated_strength_kept
from .._core import MM_PER_M, N_PER_KN, Caution, InputError, Sheet, Step, worded
from .._hysteresis import Law, within_engine_range
from .._sections import Column, Section, Tube
from .description import Panel
from .h_column import krawinkler
from .law import PanelMoments, panel_law
from .strength import PanelSide, PanelStrength
from .tube import tube_panel


@dataclass(frozen=True)
class PanelDesign:
    """A ``PanelDesign`` is a panel's spring and its calculation. Pairs are for a push to the right, then to the left.

    Attributes:
        width: The column's size along the beams, in mm.
        height: The distance between the deeper beam's flange centres, in mm.
        stiffness: Shear over distortion, in kN/rad.
        shear_strength: The full plastic shears, in kN.
        yield_shear: The shears at yield, in kN.
        mechanism: ``"E"`` for the whole panel, or Mou and Matsuo's ``"P_A"`` or ``"P_B"``.
        law: Shear times height against distortion, in kN·m and rad. None for a rigid panel.
        steps: The calculation sheet: each line's ``symbol``, ``formula``, ``result``, ``source`` and ``standing``.
        warnings: Each says where a formula is used outside its tested range, or is doubtful.
    """

    width: float
    height: float
    stiffness: float
    shear_strength: tuple[float, float]
    yield_shear: tuple[float, float]
    mechanism: tuple[str, str]
    law: Law | None = field(repr=False)
    steps: tuple[Step, ...] = field(repr=False)
    warnings: tuple[str, ...]


def work_out_panel(
    panel: Panel | Literal["rigid"], column: Column, sides: list[PanelSide], axial_load: float, across: float = 0.0
) -> tuple[PanelDesign, tuple[Caution, ...]]:
    """Work out a panel between one or two beams, from the left. A rigid one gets its strengths too, but no spring."""
    keys = Panel() if panel == "rigid" else panel
    sheet = Sheet()
    strength = _calculated(keys, column, sides, axial_load, sheet)
    if across and (coupling := panel_coupling(keys, column)):
        strength = _both_ways(strength, stated_strength_kept(coupling, across, sheet), sheet)
    strength = _overridden(strength, keys, sheet)
    _warn_of_idle_keys(keys, column, sheet)

    d_b = sheet.symbols["d_b"]
    K = strength.stiffness / N_PER_KN
    Q_p = (strength.full_plastic[0] / N_PER_KN, strength.full_plastic[1] / N_PER_KN)
    arm = d_b / MM_PER_M
    law, yield_share = panel_law(
        keys, column, PanelMoments(K * arm, (Q_p[0] * arm, Q_p[1] * arm), strength.yield_share)
    )
    if panel == "rigid":
        sheet = Sheet()
    design = PanelDesign(
        width=column.shape.depth,
        height=d_b,
        stiffness=K,
        shear_strength=Q_p,
        yield_shear=(yield_share * Q_p[0], yield_share * Q_p[1]),
        mechanism=strength.mechanism,
        law=None if panel == "rigid" else within_engine_range(law, "panel.stiffness"),
        steps=tuple(sheet.steps),
        warnings=worded(sheet.cautions),
    )
    return design, tuple(sheet.cautions)


def _calculated(keys: Panel, column: Column, sides: list[PanelSide], axial_load: float, sheet: Sheet) -> PanelStrength:
    """Return the formulas' strength, with its pairs for a push to the right and to the left."""
    deepest_first = sorted(sides, key=lambda side: -side.lever_arm)
    deep = deepest_first[0]
    shallow = deepest_first[-1]
    column.plastic_moment(axial_load)  # refuses a load that squashes the column
    sheet.given(N=axial_load * N_PER_KN, N_y=column.squash_load * N_PER_KN, d_b=deep.lever_arm)
    sheet.cite("von Mises' criterion", "second-hand")
    sheet.step("Reduction for axial load", "r_n = √(1 − (N/N_y)^2)", sqrt(1 - (axial_load / column.squash_load) ** 2))
    shape = column.shape
    sheet.given(A_dp=doubler_plates(keys, shape)[0], f_dp=keys.doubler.fy if keys.doubler else 0.0)

    if isinstance(shape, Tube):
        strength = tube_panel(keys, column, shape, deep, shallow, sheet)
    else:
        strength = krawinkler(column, shape, shallow.lever_arm, sheet)
    # The formulas' positive direction pulls the deep beam's lower flange, as a push to the right does when
    # that beam is on the right.
    return strength if deep is sides[-1] else strength.mirrored()


def _warn_of_idle_keys(keys: Panel, column: Column, sheet: Sheet) -> None:
    shape = column.shape
    if not (column.fc and isinstance(shape, Tube)):
        sheet.idle(keys, ("method", "confinement"), "the column is not filled")
    elif keys.shear_strength:
        sheet.idle(keys, ("method", "confinement"), "shear_strength is given")
    elif shape.circular or shape.rectangular or keys.method == "fukumoto":
        sheet.idle(keys, ("confinement",), "only Mou and Matsuo's formula for a square box has that factor")
    if keys.stiffness and keys.shear_strength:
        sheet.idle(keys, ("doubler",), "stiffness and shear_strength are given")


def panel_coupling(panel: Panel | Literal["rigid"] | None, column: Column) -> float:
    """Return a panel's c of ``two_way``. It is 0 for a strength that is given, which stays as it is."""
    if not isinstance(column.shape, Tube) or (isinstance(panel, Panel) and panel.shear_strength):
        return 0.0
    return PLATE if column.shape.circular else PANEL


def _both_ways(strength: PanelStrength, r_2: float, sheet: Sheet) -> PanelStrength:
    positive, negative = strength.full_plastic
    sheet.given(Q_1=min(positive, negative))
    sheet.step("Shear strength, loaded both ways", "Q_2 = r_2·Q_1", r_2 * min(positive, negative), "N")
    return replace(strength, full_plastic=(r_2 * positive, r_2 * negative))


def doubler_plates(panel: Panel | Literal["rigid"] | None, shape: Section) -> tuple[float, float]:
    """Return the area of all the panel's doublers, in mm², and their width."""
    doubler = panel.doubler if isinstance(panel, Panel) else None
    if doubler is None:
        return 0.0, 0.0
    if doubler.width > shape.depth:
        remedy = f"the plate is wider than the column; give at most {shape.depth:g} mm"
        raise InputError(remedy, "panel.doubler.width", doubler.width)
    webs = 2 if isinstance(shape, Tube) else 1
    return (doubler.count or webs) * doubler.width * doubler.thickness, doubler.width


def _overridden(strength: PanelStrength, keys: Panel, sheet: Sheet) -> PanelStrength:
    sheet.cite("the model", "given")
    if keys.stiffness:
        K_p = sheet.step("Shear stiffness used", "K_p: given", keys.stiffness * N_PER_KN, "N")
        strength = replace(strength, stiffness=K_p)
    if keys.shear_strength:
        Q_p = sheet.step("Shear strength used", "Q_p: given", keys.shear_strength * N_PER_KN, "N")
        strength = replace(strength, full_plastic=(Q_p, Q_p))
    return strength
