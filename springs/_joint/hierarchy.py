"""A joint's panel and columns are weighed against its beams. Units are N and mm.

Parts are compared by the nodal moment M_n: their moments taken to the joint's centre.
"""

from dataclasses import dataclass

from .._core import MM_PER_M, N_PER_KN, NMM_PER_KNM, Check, Explained, Sheet, Step
from .._sections import plastic_moments
from .arms import Arms, BeamArm, ColumnArm, moment_sign
from .joint import JointDesign, WorkedJoint

_PANEL_RULE = Explained("panel/beams ≥ 1", "the panel should be stronger than the beams")
_COLUMN_RULE = Explained("columns/beams ≥ 1", "the columns should be stronger than the beams")
_SOURCE = "statics of sway"
OWN_RULE = "boxjoint's own rule, by statics"
_LEAST_PANEL_SHEAR = 1  # N, so that the ratio stays finite


@dataclass(frozen=True)
class Hierarchy:
    """A ``Hierarchy`` holds the columns' and the panel's strength over what the beams bring when they are plastic."""

    column_to_beam_ratio: float
    panel_to_beam_ratio: float
    checks: tuple[Check, ...]
    steps: tuple[Step, ...]
    beams_moment: float
    """The beams bring this moment, bM_n, to the joint's centre."""


def weigh_parts(worked: WorkedJoint, arms: Arms) -> Hierarchy:
    """Return the columns' and the panel's ratios in a sway one way, with their checks and their calculation sheet."""
    joint = worked.design
    sheet = Sheet()
    sheet.cite(_SOURCE, "derived")
    sheet.given(D=joint.panel.width, d_b=joint.panel.height, n_c=len(arms.columns))
    sheet.given(pQ_y=min(joint.panel.yield_shear) * N_PER_KN / worked.kept("panel"))
    _beams_moments(joint, arms.beams, sheet)
    _columns_moments(arms.columns, sheet)

    bM_f, bM_n, cM_n, H, d_b, n_c, pQ_y = sheet.values("bM_f", "bM_n", "cM_n", "H", "d_b", "n_c", "pQ_y")
    Q_c = sheet.step("Column shear when the beams are plastic", "Q_c = bM_n/H", bM_n / H, "N")
    pQ = sheet.step("Panel shear then", "pQ = abs(bM_f/d_b − n_c·Q_c/2)", abs(bM_f / d_b - n_c * Q_c / 2), "N")
    r_c = sheet.step("Column-to-beam ratio", "r_c = cM_n/bM_n", cM_n / bM_n)
    r_p = sheet.step("Panel-to-beam ratio, at yield", "r_p = pQ_y/pQ", pQ_y / max(pQ, _LEAST_PANEL_SHEAR))

    checks = [Check(_PANEL_RULE, r_p, 1, OWN_RULE)]
    if n_c == 2:  # design codes let a roof's columns yield
        checks.append(Check(_COLUMN_RULE, r_c, 1, OWN_RULE))
    return Hierarchy(r_c, r_p, tuple(checks), tuple(sheet.steps), bM_n)


def plastic_face_moments(joint: JointDesign) -> dict[str, float]:
    """Return each side's jM_bp in kN·m, in the sway that brings the joint most. One beam sags as the other hogs."""

    def on_face(side: str, direction: int) -> float:
        strengths = plastic_moments(joint.beams[side])
        share = strengths.towards(moment_sign(side, direction)) / max(strengths)
        return share * (joint.connections[side].beam_plastic_moment or 0)

    sways = [{side: on_face(side, direction) for side in joint.beams} for direction in (1, -1)]
    return max(sways, key=lambda moments: sum(moments.values()))


def _beams_moments(joint: JointDesign, beams: dict[str, BeamArm], sheet: Sheet) -> None:
    """Work out the beams' moments: bM_f at the column's faces, and bM_n at its centre."""
    D = sheet.symbols["D"]
    on_faces = {}
    on_node = {}
    for side, moment in plastic_face_moments(joint).items():
        jM_bp = moment * NMM_PER_KNM
        l = beams[side].length * MM_PER_M
        sheet.given(**{f"jM_bp_{side}": jM_bp, f"l_{side}": l})
        on_faces[f"jM_bp_{side}"] = jM_bp
        on_node[f"jM_bp_{side}·(1 + D/(2·l_{side}))"] = jM_bp * (1 + D / (2 * l))
    add_up(sheet, "Beams' plastic moments at the faces", "bM_f", on_faces, "N·mm")
    add_up(sheet, "The same at the joint's centre", "bM_n", on_node, "N·mm")


def _columns_moments(columns: list[ColumnArm], sheet: Sheet) -> None:
    """Work out the columns' moment cM_n at the joint's centre, and the height H."""
    d_b = sheet.symbols["d_b"]
    on_node = {}
    heights = {}
    for column in columns:
        place = column.place
        cM_p = column.plastic_moment * NMM_PER_KNM
        h = column.length * MM_PER_M
        sheet.given(**{f"cM_p_{place}": cM_p, f"h_{place}": h})
        on_node[f"cM_p_{place}·(1 + d_b/(2·h_{place}))"] = cM_p * (1 + d_b / (2 * h))
        heights[f"h_{place} + d_b/2"] = h + d_b / 2
    add_up(sheet, "Columns' plastic moments under axial load, at the centre", "cM_n", on_node, "N·mm")
    add_up(sheet, "Height between the points of no moment", "H", heights, "mm")


def add_up(sheet: Sheet, meaning: str, symbol: str, terms: dict[str, float], unit: str) -> None:
    """Put a step on the sheet that is the sum of these ``terms``."""
    sheet.step(meaning, f"{symbol} = {' + '.join(terms)}", sum(terms.values()), unit)
