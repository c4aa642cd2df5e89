"""A sway at 45° weighs a joint against the beams of both its planes at once. Units are N and mm."""

from dataclasses import dataclass, field
from math import hypot

from .._core import MM_PER_M, NMM_PER_KNM, Check, Explained, Sheet, Step
from .._sections import Column, plastic_moment_towards
from .arms import Arms
from .hierarchy import OWN_RULE, add_up, weigh_parts
from .joint import WorkedJoint

_SOURCE = "statics of sway"
_CALIBRATION = "boxjoint's own calibration to its solid model"
_COLUMN_RULE = Explained("columns/beams ≥ 1 at 45°", "the columns should be stronger than the beams of both planes")
_PANEL_RULE = Explained("panel/beams ≥ 1 at 45°", "the panels should be stronger than the beams of both planes")
_CONNECTION_RULE = Explained(
    "jM_y/jM_bp ≥ 1 at 45°", "the connections should be stronger than the beams of both planes"
)


@dataclass(frozen=True)
class DiagonalRatios:
    """``DiagonalRatios`` holds a joint's strengths over its beams', with the beams of both planes plastic at once.

    Attributes:
        column_to_beam_ratio: The columns' plastic moments under gravity, towards the resultant of the beams' moments,
            over that resultant.
        panel_to_beam_ratio: The weaker panel's ratio, less what the other plane takes from its strength.
        strength_ratio: The least jM_y/jM_bp, less what the other plane takes. None if every connection is rigid.
        checks: The design checks of those three ratios.
        steps: Their calculation sheet.
    """

    column_to_beam_ratio: float
    panel_to_beam_ratio: float
    strength_ratio: float | None
    checks: tuple[Check, ...] = field(repr=False)
    steps: tuple[Step, ...] = field(repr=False)


def weigh_at_45(planes: list[tuple[WorkedJoint, Arms]], columns: list[tuple[Column, float]]) -> DiagonalRatios:
    """Weigh a joint's ``planes``, along x and y. ``columns`` are those of the arms, with their compressions in kN."""
    sheet = Sheet()
    sheet.cite(_SOURCE, "derived")
    weighed = [weigh_parts(joint, arms) for joint, arms in planes]
    r_c = _columns_ratio(planes, columns, [each.beams_moment for each in weighed], sheet)

    sheet.cite("the solid model with four beams", "fitted")
    panels = [
        each.panel_to_beam_ratio * joint.kept("panel", 1.0) for each, (joint, _) in zip(weighed, planes, strict=True)
    ]
    r_p = sheet.step("Panel-to-beam ratio", "r_p: the lesser of the two planes', times r_2 at t_2 = 1", min(panels))
    checks = [Check(_PANEL_RULE, r_p, 1, _CALIBRATION, advisory=True)]
    if len(columns) == 2:  # design codes let a roof's columns yield
        checks.append(Check(_COLUMN_RULE, r_c, 1, OWN_RULE))
    connections = [
        connection.strength_ratio * joint.kept(side, 1.0)
        for joint, _ in planes
        for side, connection in joint.design.connections.items()
        if connection.strength_ratio
    ]
    if ratio := min(connections, default=None):
        sheet.step("Connection's strength ratio", "ratio: the least one, times r_2 at t_2 = 1", ratio)
        checks.append(Check(_CONNECTION_RULE, ratio, 1, _CALIBRATION, advisory=True))
    return DiagonalRatios(r_c, r_p, ratio, tuple(checks), tuple(sheet.steps))


def _columns_ratio(
    planes: list[tuple[WorkedJoint, Arms]], columns: list[tuple[Column, float]], moments: list[float], sheet: Sheet
) -> float:
    """Return the column-to-beam ratio. The columns yield at the edge of the higher panel."""
    sheet.given(bM_x=moments[0], bM_y=moments[1])
    bM_n = sheet.step("Beams' moments at the centre, together", "bM_n = √(bM_x^2 + bM_y^2)", hypot(*moments), "N·mm")
    joint, arms = max(planes, key=lambda plane: plane[0].design.panel.height)
    d_b = joint.design.panel.height
    on_node = {}
    for arm, (column, compression) in zip(arms.columns, columns, strict=True):
        place = arm.place
        cM_p = plastic_moment_towards(column, compression, *moments) * NMM_PER_KNM
        sheet.step(f"Column {place}, bent that way", f"cM_p_{place}: stress blocks under axial load", cM_p, "N·mm")
        h = arm.length * MM_PER_M
        sheet.given(**{f"h_{place}": h}, d_b=d_b)
        on_node[f"cM_p_{place}·(1 + d_b/(2·h_{place}))"] = cM_p * (1 + d_b / (2 * h))
    add_up(sheet, "The columns' at the centre", "cM_n", on_node, "N·mm")
    return sheet.step("Column-to-beam ratio", "r_c = cM_n/bM_n", sheet.symbols["cM_n"] / bM_n)
