"""A whole joint has a panel, and a connection for each beam."""

from dataclasses import dataclass
from typing import Literal

from .._connections import Capacity, Connection, ConnectionDesign, Site, strength_kept, work_out_connection
from .._core import REACH, SIGNED_LOAD, Caution, InputError, keys_under, worded
from .._panels import Doubler, Panel, PanelDesign, PanelSide, doubler_plates, panel_coupling, work_out_panel
from .._sections import Beam, Column, HSection, doubts_about


@dataclass(frozen=True)
class BeamEnd:
    """A ``BeamEnd`` is a beam at a joint, with the way in which it is connected.

    Args:
        beam: The ``Beam``.
        connection: A diaphragm or a ``Spring``; or ``"rigid"``, the default.
        reach: From the column's face to the beam's point of no moment, in mm. By default it is unknown, and the
            connection gets no strength ratio.
    """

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
    """A ``JointDesign`` holds a joint's springs. Its dictionaries are by side: ``"left"``, ``"right"`` or both.

    Attributes:
        column: The ``Column``.
        beams: Each side's ``Beam``.
        connections: Each side's ``ConnectionDesign``.
        panel: The ``PanelDesign``.
        warnings: The warnings of all its parts.
    """

    column: Column
    beams: dict[str, Beam]
    connections: dict[str, ConnectionDesign]
    panel: PanelDesign
    warnings: tuple[str, ...]

    def __repr__(self) -> str:
        lines = [f"JointDesign on {self.column.section}; warnings: {len(self.warnings)}"]
        for side, connection in self.connections.items():
            values = [connection.type]
            if connection.stiffness:
                values.append(f"K_j = {connection.stiffness:,.0f} kN·m/rad")
            if connection.yield_moment:
                values.append(f"jM_y = {connection.yield_moment:,.1f} kN·m")
            lines.append(f"{side}: {', '.join(values)}")
        lines.append(f"panel: Q_p = {min(self.panel.shear_strength):,.0f} kN")
        return "\n  ".join(lines)


@dataclass(frozen=True)
class WorkedJoint:
    """A ``WorkedJoint`` holds the user's ``design``, with what later stages need besides."""

    design: JointDesign
    capacities: dict[str, Capacity]
    """Each side's capacity has its connection's lengths, drawing and solid model."""
    doubler: Doubler | None
    cautions: dict[str, list[Caution]]
    """The cautions are listed by part and not yet worded, so that a frame can say each once for all its joints."""
    couplings: dict[str, float]
    """Each side, and the ``"panel"``, has its c of ``two_way``."""
    across: float
    """The strengths are taken for this t of ``two_way``."""

    def kept(self, part: str, across: float | None = None) -> float:
        """Return the share of a side's or the panel's one-way strength that is left, by default at the design's t."""
        return strength_kept(self.couplings[part], self.across if across is None else across)

    @property
    def deep_beam(self) -> HSection:
        """The deep beam has the longer lever arm. The panel's centre is on its axis."""
        return max((beam.shape for beam in self.design.beams.values()), key=lambda shape: shape.lever_arm)

    def beam_axis(self, side: str) -> float:
        """Return how far a beam's axis is above the panel's centre, in mm. The beams are flush at the top."""
        return (self.deep_beam.depth - self.design.beams[side].shape.depth) / 2


def design_joint(
    column: Column,
    left: BeamEnd | None = None,
    right: BeamEnd | None = None,
    *,
    panel: Panel | Literal["rigid"] | None = None,
    axial_load: float = 0.0,
) -> JointDesign:
    """Work out one joint's springs from its drawing, by each connection's ``method``. It needs no OpenSees.

    Args:
        column: The ``Column``.
        left: The ``BeamEnd`` on the left. By default none.
        right: The ``BeamEnd`` on the right. By default none, but a joint needs one of the two.
        panel: A ``Panel``, or ``"rigid"``. By default it is worked out from the column.
        axial_load: The column's compression, in kN. Default 0.
    """
    return work_out_joint(column, left, right, panel, axial_load).design


def work_out_joint(
    column: Column,
    left: BeamEnd | None,
    right: BeamEnd | None,
    panel: Panel | Literal["rigid"] | None,
    axial_load: float,
    across: float = 0.0,
) -> WorkedJoint:
    """Work out a joint as ``design_joint`` does, with the share ``across`` of its moment in the other plane too."""
    ends = {side: end for side, end in (("left", left), ("right", right)) if end}
    if not ends:
        raise InputError("a joint needs a beam; give left, right or both", "left", None)
    axial_load = SIGNED_LOAD.argument("axial_load", axial_load)
    plates = doubler_plates(panel, column.shape)

    connections = {}
    for side, end in ends.items():
        with keys_under(beam=f"{side}_beam", connection=f"{side}_connection"):
            site = Site(column, end.beam, end.reach, plates, across)
            connections[side] = work_out_connection(end.connection, site)
    capacities = {side: connection.capacity for side, connection in connections.items()}

    sides = [PanelSide(end.beam.shape.lever_arm, capacities[side].plate) for side, end in ends.items()]
    deep_side = max(ends, key=lambda side: ends[side].beam.shape.lever_arm)
    with keys_under(connection=f"{deep_side}_connection"):
        panel_design, panel_cautions = work_out_panel(panel or Panel(), column, sides, axial_load, across)

    cautions: dict[str, list[Caution]] = {
        "column": [*doubts_about(column)],
        "beam": [doubt for end in ends.values() for doubt in doubts_about(end.beam)],
        "connection": [caution for connection in connections.values() for caution in connection.cautions],
        "panel": [*panel_cautions],
    }
    design = JointDesign(
        column=column,
        beams={side: end.beam for side, end in ends.items()},
        connections={side: connection.design for side, connection in connections.items()},
        panel=panel_design,
        warnings=tuple(f"{part}: {text}" for part, found in cautions.items() for text in worded(found)),
    )
    couplings = {side: each.coupling for side, each in connections.items()} | {"panel": panel_coupling(panel, column)}
    doubler = panel.doubler if isinstance(panel, Panel) else None
    return WorkedJoint(design, capacities, doubler, cautions, couplings, across)
