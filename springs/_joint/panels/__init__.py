"""The panel zone: its description, its strength in each direction, and its spring."""

from dataclasses import dataclass, replace
from math import sqrt
from typing import Annotated, Literal

from pydantic import BeforeValidator

from ..._parts import (
    OFFSET,
    Beam,
    Caution,
    Column,
    Description,
    Force,
    Hysteresis,
    InputError,
    Law,
    Measure,
    Multilinear,
    Sheet,
    Size,
    Smooth,
    SteelStress,
    Step,
    Thickness,
    Tube,
    shaped_law,
    whole_number,
    within_engine_range,
    worded,
)
from ..connections.base import OutsidePlate
from .h_column import krawinkler
from .tube import tube_panel

PANEL_HARDENING = 0.02
_SHARPNESS = 14.0
_BAUSCHINGER = 0.85


class Doubler(Description):
    """Plates on the panel: by default one on each web of a tube, and one on an H column's."""

    width: Size
    thickness: Thickness
    fy: SteelStress
    count: Annotated[int, BeforeValidator(whole_number(1, 4))] | None = None


class Panel(Hysteresis):
    """Worked out from the column. ``stiffness`` (kN/rad) and ``shear_strength`` (kN) override that."""

    doubler: Doubler | None = None
    method: Literal["mou", "fukumoto"] = "mou"
    confinement: bool = True
    stiffness: Annotated[float, BeforeValidator(Measure("kN/rad", 1, 1e12))] | None = None
    shear_strength: Force | None = None


@dataclass(frozen=True)
class PanelDesign:
    """A panel in kN, rad and mm. Pairs are (positive, negative); positive is the frame pushed to the right."""

    width: float
    height: float
    stiffness: float
    shear_strength: tuple[float, float]
    yield_shear: tuple[float, float]
    mechanism: tuple[str, str]
    law: Law | None
    """Moment, which is shear times height, against shear distortion. None for a rigid panel."""
    steps: tuple[Step, ...]
    warnings: tuple[str, ...]
    _cautions: tuple[Caution, ...] = ()


def design_panel(
    panel: Panel | Literal["rigid"],
    column: Column,
    sides: list[tuple[Beam, OutsidePlate | None]],
    axial_load: float,
) -> PanelDesign:
    """``sides`` holds one or two beams, from the left, each with its diaphragm if that is outside the tube."""
    keys, sheet, shape = Panel() if panel == "rigid" else panel, Sheet(), column.shape
    deep, *rest = sorted(sides, key=lambda side: -side[0].shape.lever_arm)
    shallow, d_b = (rest[0] if rest else deep), deep[0].shape.lever_arm
    column.plastic_moment(axial_load)  # refuses a load that squashes the column

    sheet.given(N=axial_load * 1e3, N_y=column.squash_load * 1e3, d_b=d_b)
    sheet.cite("von Mises' criterion", "second-hand")
    sheet.step("Reduction for axial load", "r_n = √(1 − (N/N_y)^2)", sqrt(1 - (axial_load / column.squash_load) ** 2))
    A_dp = f_dp = 0.0
    if keys.doubler:
        if keys.doubler.width > shape.depth:
            remedy = f"the plate is wider than the column; give at most {shape.depth:g} mm"
            raise InputError(remedy, "panel.doubler.width", keys.doubler.width)
        count = keys.doubler.count or (2 if isinstance(shape, Tube) else 1)
        A_dp, f_dp = count * keys.doubler.width * keys.doubler.thickness, keys.doubler.fy
    sheet.given(A_dp=A_dp, f_dp=f_dp)

    if isinstance(shape, Tube):
        strength = tube_panel(column, shape, deep, shallow, keys.method, keys.confinement, sheet)
    else:
        strength = krawinkler(column, shape, shallow[0].shape.lever_arm, sheet)
    # The formulas' positive direction pulls the deep beam's lower flange, as a push to the right does when
    # that beam is on the right.
    order = (0, 1) if deep is sides[-1] else (1, 0)
    Q_p = [strength.full_plastic[i] / 1e3 for i in order]
    K = strength.stiffness / 1e3
    sheet.cite("the model", "given")
    if keys.stiffness:
        K = sheet.step("Shear stiffness used", "K_p: given", keys.stiffness * 1e3, "N") / 1e3
    if keys.shear_strength:
        Q_p = [sheet.step("Shear strength used", "Q_p: given", keys.shear_strength * 1e3, "N") / 1e3] * 2

    arm, share = d_b / 1e3, strength.yield_share
    hardening = PANEL_HARDENING if keys.hardening is None else keys.hardening
    law: Law
    if keys.sharpness or keys.deterioration:
        law = shaped_law(keys, K * arm, min(Q_p) * arm, hardening)
        if isinstance(law, Smooth):
            law = replace(law, positive=Q_p[0] * arm, negative=Q_p[1] * arm)
        elif keys.shear_strength:
            share = 1.0
    elif isinstance(shape, Tube):
        # A filled panel's Q_p is a 0.35 % offset strength, so its hardening line passes through that point.
        gain = hardening / (1 - hardening) * K * OFFSET if column.fc and not keys.shear_strength else 0.0
        positive, negative = (max(Q - gain, share * Q) * arm for Q in Q_p)
        law = Smooth(K * arm, positive, negative, hardening, _SHARPNESS, _BAUSCHINGER)
    else:
        M_p, γ_y = Q_p[0] * arm, share * Q_p[0] / K
        second = (1 - share) * M_p / (3 * γ_y)
        law = Multilinear(((γ_y, share * M_p), (4 * γ_y, M_p)), min(hardening * K * arm, second))
    cautions = () if panel == "rigid" else tuple(sheet.cautions)
    return PanelDesign(
        width=shape.depth,
        height=d_b,
        stiffness=K,
        shear_strength=(Q_p[0], Q_p[1]),
        yield_shear=(share * Q_p[0], share * Q_p[1]),
        mechanism=(strength.mechanism[order[0]], strength.mechanism[order[1]]),
        law=None if panel == "rigid" else within_engine_range(law, "panel.stiffness"),
        steps=() if panel == "rigid" else tuple(sheet.steps),
        warnings=worded(cautions),
        _cautions=cautions,
    )
