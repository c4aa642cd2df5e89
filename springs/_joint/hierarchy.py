"""A joint's four parts weighed against each other, by the statics of sway. Units: kN, kN·m and m.

Each member runs from the panel to its point of no moment, and the columns above and below carry one shear. That is
exact for a cruciform. Parts are compared by the nodal moment M_n: the beams' moments taken to the joint's centre.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf
from typing import Literal

import numpy as np

from .._parts import Array, Beam, Check, Law, Sheet, Step, cross_section, up_to_yield
from .connections.base import ConnectionDesign
from .joint import JointDesign

Kind = Literal["beam", "connection", "panel", "column"]
KINDS: tuple[Kind, ...] = ("beam", "connection", "panel", "column")

PANEL_RULE = "panel/beams ≥ 1: the panel should be stronger than the beams"
COLUMN_RULE = "columns/beams ≥ 1: the columns should be stronger than the beams"
_SOURCE = "statics of sway"
_BEYOND_ANY_YIELD = 1e12  # kN·m


@dataclass(frozen=True)
class BeamArm:
    """A beam from the column's face to its point of no moment."""

    length: float
    hinge: Law
    yield_moment: float | None
    """Of its hinge. None where the model keeps it elastic."""
    line_load: float = 0.0


@dataclass(frozen=True)
class ColumnArm:
    """A column from the panel's edge to its point of no moment. Its moments allow for its axial load."""

    length: float
    plastic_moment: float
    yield_moment: float | None


@dataclass(frozen=True)
class Hierarchy:
    column_to_beam_ratio: float
    panel_to_beam_ratio: float
    yield_shears: dict[Kind, float]
    """The column shear at which each kind of part would yield, if the others gave way no further."""
    checks: tuple[Check, ...]
    steps: tuple[Step, ...]


def weigh_parts(
    joint: JointDesign,
    beams: dict[str, BeamArm],
    columns: list[ColumnArm],
    directions: tuple[int, ...],
    rigid_joints: bool,
) -> Hierarchy:
    """``directions`` are those of the sway: 1 to the right and −1 to the left."""
    sheet = Sheet()
    column_ratio, panel_ratio = _ratios(joint, beams, columns, sheet)
    checks = [Check(PANEL_RULE, panel_ratio, 1, _SOURCE)]
    if len(columns) == 2:  # design codes let a roof's columns yield
        checks.append(Check(COLUMN_RULE, column_ratio, 1, _SOURCE))

    shears: dict[Kind, float] = {}
    for direction in directions:
        for kind, shear in _yield_shears(joint, beams, columns, direction, rigid_joints):
            shears[kind] = min(shears.get(kind, inf), shear)
    return Hierarchy(column_ratio, panel_ratio, shears, tuple(checks), tuple(sheet.steps))


def _ratios(
    joint: JointDesign, beams: dict[str, BeamArm], columns: list[ColumnArm], sheet: Sheet
) -> tuple[float, float]:
    """The columns' and the panel's strength over what the beams bring at their plastic moments, in N and mm."""
    D, d_b = joint.panel.width, joint.panel.height
    sheet.cite(_SOURCE, "derived")
    sheet.given(D=D, d_b=d_b, n_c=len(columns), pQ_y=min(joint.panel.yield_shear) * 1e3)

    on_faces, on_node = {}, {}
    for side, arm in beams.items():
        jM_bp, l = (joint.connections[side].beam_plastic_moment or 0) * 1e6, arm.length * 1e3
        sheet.given(**{f"jM_bp_{side}": jM_bp, f"l_{side}": l})
        on_faces[f"jM_bp_{side}"] = jM_bp
        on_node[f"jM_bp_{side}·(1 + D/(2·l_{side}))"] = jM_bp * (1 + D / (2 * l))
    bM_f = _summed(sheet, "Beams' plastic moments at the faces", "bM_f", on_faces, "N·mm")
    bM_n = _summed(sheet, "The same at the joint's centre", "bM_n", on_node, "N·mm")

    heights, on_node = {}, {}
    for place, column in zip(("below", "above"), columns, strict=False):
        cM_p, h = column.plastic_moment * 1e6, column.length * 1e3
        sheet.given(**{f"cM_p_{place}": cM_p, f"h_{place}": h})
        heights[f"h_{place} + d_b/2"] = h + d_b / 2
        on_node[f"cM_p_{place}·(1 + d_b/(2·h_{place}))"] = cM_p * (1 + d_b / (2 * h))
    cM_n = _summed(sheet, "Columns' plastic moments under axial load, at the centre", "cM_n", on_node, "N·mm")
    H = _summed(sheet, "Height between the points of no moment", "H", heights, "mm")

    Q_c = sheet.step("Column shear when the beams are plastic", "Q_c = bM_n/H", bM_n / H, "N")
    pQ = sheet.step("Panel shear then", "pQ = abs(bM_f/d_b − n_c·Q_c/2)", abs(bM_f / d_b - len(columns) * Q_c / 2), "N")
    column_ratio = sheet.step("Column-to-beam ratio", "r_c = cM_n/bM_n", cM_n / bM_n)
    panel_ratio = sheet.step("Panel-to-beam ratio, at yield", "r_p = pQ_y/pQ", sheet.symbols["pQ_y"] / max(pQ, 1))
    return column_ratio, panel_ratio


def _summed(sheet: Sheet, meaning: str, symbol: str, terms: dict[str, float], unit: str) -> float:
    return sheet.step(meaning, f"{symbol} = {' + '.join(terms)}", sum(terms.values()), unit)


@dataclass(frozen=True)
class _Response:
    """How a beam and its connection resist the joint's rotation. Moments are at the column's face."""

    rotation: Array
    moment: Array
    yields_at: dict[Kind, float]
    """The joint's rotation."""
    from_gravity: float


def _yield_shears(
    joint: JointDesign, beams: dict[str, BeamArm], columns: list[ColumnArm], direction: int, rigid_joints: bool
) -> Iterator[tuple[Kind, float]]:
    """The joint turns both beams alike, so each takes the moment that its own stiffness draws."""
    panel = joint.panel
    half_width, d_b = panel.width / 2e3, panel.height / 1e3
    height = sum(column.length + d_b / 2 for column in columns)
    responses = {side: _response(joint, side, arm, direction, rigid_joints) for side, arm in beams.items()}

    rotation = np.unique(np.concatenate([response.rotation for response in responses.values()]))
    on_faces = on_node = np.zeros_like(rotation)
    for side, response in responses.items():
        moment = response.from_gravity + np.interp(rotation, response.rotation, response.moment)
        on_faces = on_faces + moment
        on_node = on_node + moment * (1 + half_width / beams[side].length)
    column_shear = on_node / height
    from_sway = column_shear - column_shear[0]

    for response in responses.values():
        for kind, at in response.yields_at.items():
            yield kind, float(np.interp(at, rotation, from_sway))
    if panel.law and not rigid_joints:
        strength = up_to_yield(panel.law, panel.yield_shear[direction < 0] * d_b, direction)[0][-1]
        on_panel = on_faces - len(columns) / 2 * column_shear * d_b
        yield "panel", float(np.interp(strength, on_panel * np.sign(on_panel[-1]), from_sway))
    for column in columns:
        if column.yield_moment:
            yield "column", float(np.interp(column.yield_moment, column_shear * column.length, from_sway))


def _response(joint: JointDesign, side: str, arm: BeamArm, direction: int, rigid_joints: bool) -> _Response:
    connection, length = joint.connections[side], arm.length
    law = None if rigid_joints else connection.law
    hogs = direction if side == "left" else -direction  # whether the sway adds to the beam load's moment
    springs: dict[Kind, tuple[Law, float, float]] = {}
    if arm.yield_moment:
        springs["beam"] = (arm.hinge, arm.yield_moment, connection.hinge_offset / 1e3)
    if law and connection.yield_moment:
        springs["connection"] = (law, connection.yield_moment, 0.0)

    # Each spring rounds off before it yields, which lets the beam's tip move further.
    rounding = {}
    for kind, (spring, yield_moment, x) in springs.items():
        moments, extra_rotation = up_to_yield(spring, yield_moment)
        on_face = (moments - hogs * _fixed_end_moment(arm, x)) * length / (length - x)
        rounding[kind] = (on_face, extra_rotation * (length - x))
    moment = np.unique(np.concatenate([[0, _BEYOND_ANY_YIELD], *(on_face for on_face, _ in rounding.values())]).clip(0))
    tip = moment / length * _tip_flexibility(joint.beams[side], connection, law, length)
    tip += sum(np.interp(moment, on_face, movement) for on_face, movement in rounding.values())
    rotation = (tip - tip[0]) / (length + joint.panel.width / 2e3)
    yields_at = {kind: float(np.interp(on_face[-1], moment, rotation)) for kind, (on_face, _) in rounding.items()}
    return _Response(rotation, moment, yields_at, hogs * _fixed_end_moment(arm, 0))


def _fixed_end_moment(arm: BeamArm, x: float) -> float:
    """The hogging moment of the beam's load, ``x`` from the face."""
    span = 2 * arm.length
    return arm.line_load * (span**2 / 12 - x * (span - x) / 2)


def _tip_flexibility(beam: Beam, connection: ConnectionDesign, law: Law | None, length: float) -> float:
    """In m/kN. The diaphragm is rigid, and a haunch counts as the beam with its mean flange width."""
    capacity, shape = connection._capacity, beam.shape
    EI, GA = cross_section(beam).bending_stiffness / 1e9, cross_section(beam).shear_stiffness / 1e3
    haunch_EI = EI + beam.E * capacity.haunch_width * shape.flange * shape.lever_arm**2 / 2 / 1e9
    flexible = length - capacity.length / 1e3
    plain = length - connection.hinge_offset / 1e3
    bending = plain**3 / (3 * EI) + (flexible**3 - plain**3) / (3 * haunch_EI)
    return bending + flexible / GA + (length**2 / law.stiffness if law else 0.0)
