"""A whole joint: a panel, and a connection for each beam."""

from dataclasses import dataclass, replace
from typing import Literal

from .._parts import REACH, SIGNED_LOAD, Beam, Caution, Column, InputError, doubts_about, keys_under, worded
from .connections.base import Connection, ConnectionDesign, Rigid, Site, design_connection
from .connections.solid import SolidCurve, SolidJoint, SolidSolver
from .panels import Panel, PanelDesign, design_panel


@dataclass(frozen=True)
class BeamEnd:
    """A beam and how it is connected. ``reach`` is from the column face to its point of no moment, in mm."""

    beam: Beam
    connection: Connection | Literal["rigid"] = "rigid"
    reach: float | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.beam, Beam):
            raise InputError("give a Beam", "beam", self.beam)
        if not (isinstance(self.connection, Connection) or self.connection == "rigid"):
            raise InputError('give a connection, such as a Spring, or "rigid"', "connection", self.connection)
        if self.reach is not None:
            object.__setattr__(self, "reach", REACH.argument("reach", self.reach))


@dataclass(frozen=True)
class JointDesign:
    """``beams`` and ``connections`` are by side: ``"left"``, ``"right"`` or both."""

    column: Column
    beams: dict[str, Beam]
    connections: dict[str, ConnectionDesign]
    panel: PanelDesign
    warnings: tuple[str, ...]


def design_joint(
    column: Column,
    left: BeamEnd | None = None,
    right: BeamEnd | None = None,
    *,
    panel: Panel | Literal["rigid"] | None = None,
    axial_load: float = 0.0,
    _solve_solid: SolidSolver | None = None,
) -> JointDesign:
    """Work out a joint's springs from its drawing. ``axial_load`` is the column's compression in kN."""
    ends = {side: end for side, end in (("left", left), ("right", right)) if end}
    if not ends:
        raise InputError("a joint needs a beam; give left, right or both", "left", None)
    axial_load = SIGNED_LOAD.argument("axial_load", axial_load)
    doubler = panel.doubler if isinstance(panel, Panel) else None

    def solve_solid(joint: SolidJoint) -> SolidCurve:
        assert _solve_solid
        plate = (doubler.width, doubler.thickness, doubler.fy) if doubler else None
        return _solve_solid(replace(joint, doubler=plate))

    connections = {}
    for side, end in ends.items():
        site = Site(column, end.beam, end.reach, solve_solid if _solve_solid else None)
        with keys_under(beam=f"{side}_beam", connection=f"{side}_connection"):
            connections[side] = design_connection(Rigid() if end.connection == "rigid" else end.connection, site)
    sides = [(end.beam, connections[side]._capacity.plate) for side, end in ends.items()]
    deep = max(ends, key=lambda side: ends[side].beam.shape.lever_arm)
    with keys_under(connection=f"{deep}_connection"):
        zone = design_panel(panel or Panel(), column, sides, axial_load)

    beams = {side: end.beam for side, end in ends.items()}
    design = JointDesign(column, beams, connections, zone, ())
    warnings = [f"{part}: {text}" for part, found in cautions_by_part(design).items() for text in worded(found)]
    return replace(design, warnings=tuple(warnings))


def cautions_by_part(joint: JointDesign) -> dict[str, list[Caution]]:
    return {
        "column": [*doubts_about(joint.column)],
        "beam": [doubt for beam in joint.beams.values() for doubt in doubts_about(beam)],
        "connection": [caution for connection in joint.connections.values() for caution in connection._cautions],
        "panel": [*joint.panel._cautions],
    }
