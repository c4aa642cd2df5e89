"""A joint in its frame is classed by its stiffness, and its parts are weighed against each other."""

from dataclasses import dataclass, field
from typing import Literal

from ...springs._core import MM_PER_M, NMM_PER_KNM, Check, Step
from ...springs._hysteresis import up_to_yield
from ...springs._joint import Arms, BeamArm, ColumnArm, DiagonalRatios, JointDesign, Kind, weigh_parts, yield_shears
from ...springs._sections import cross_section
from .._components import FrameJoint, FrameMember, Structure
from .._input import Pushover, heading_of
from .._layout import Node

# Eurocode 3, Part 1-8, 5.2.2.5: the bounds of K_j·L/EI for a sway frame.
_RIGID_FROM = 25.0
_PINNED_UP_TO = 0.5


@dataclass(frozen=True)
class PlacedJoint:
    """A ``PlacedJoint`` is a joint in its frame, with its checks. The dictionaries are by side, as in ``design``.

    Attributes:
        name: Such as ``"floor 2, line 1"``.
        x: The x of the panel's centre, in mm.
        y: Its y, in mm.
        axial_load: Gravity's compression in the column below, in kN.
        design: The ``JointDesign``, with the springs.
        connection_names: Each connection's name in the model.
        stiffness_ratios: K_j·L/EI, with L the span between column axes. None where there is no K_j.
        column_to_beam_ratio: The columns' plastic moments under gravity over the beams', at the joint's centre.
        panel_to_beam_ratio: The panel's yield shear, in its weaker direction, over its shear with plastic beams.
        yield_shears: The column shear in kN at which each part would yield if the others gave way no further; the
            least first.
        checks: The checks of the panel and the columns. Each connection has its own.
        steps: The calculation sheet of the two ratios.
        z: In a building, the height in mm; ``x`` and ``y`` are then in plan. Otherwise None.
        planes: In a building, the joint as each of its frames has it, by ``"x"`` and ``"y"``. The joint itself has
            the sides ``"x_minus"`` to ``"y_plus"``, the panel that is weaker against its beams, and the least ratios.
        at_45: The ``DiagonalRatios`` of a joint that takes moment in both planes. Otherwise None.
    """

    name: str
    x: float
    y: float
    axial_load: float
    design: JointDesign = field(repr=False)
    connection_names: dict[str, str]
    stiffness_ratios: dict[str, float | None]
    column_to_beam_ratio: float | None = None
    panel_to_beam_ratio: float | None = None
    yield_shears: dict[Kind, float] = field(default_factory=dict)
    checks: tuple[Check, ...] = field(default=(), repr=False)
    steps: tuple[Step, ...] = field(default=(), repr=False)
    z: float | None = None
    planes: "dict[str, PlacedJoint]" = field(default_factory=dict, repr=False)
    at_45: DiagonalRatios | None = None

    @property
    def yields_first(self) -> Kind | None:
        """It is ``"beam"``, ``"connection"``, ``"panel"`` or ``"column"``, or None where nothing can yield."""
        return next(iter(self.yield_shears), None)

    @property
    def all_checks(self) -> tuple[Check, ...]:
        """These are the connections' checks, and then the joint's own."""
        of_connections = [check for connection in self.design.connections.values() for check in connection.checks]
        return (*of_connections, *self.checks)

    def classification(self, side: str) -> Literal["rigid", "semi-rigid", "pinned"]:
        """Return a connection's class, by the bounds of EN 1993-1-8 for sway frames.

        Args:
            side: ``"left"`` or ``"right"``; in a building, such as ``"x_plus"``.
        """
        ratio = self.stiffness_ratios[side]
        if ratio is None or ratio >= _RIGID_FROM:
            return "rigid"
        return "pinned" if ratio <= _PINNED_UP_TO else "semi-rigid"


def check_joint(structure: Structure, joint: FrameJoint) -> PlacedJoint:
    """Check a joint in its plane, and return it as the user sees it."""
    design = joint.worked.design
    beams = structure.layout.beams_at(joint.node)
    arms = arms_at(structure, joint.node)
    hierarchy = weigh_parts(joint.worked, arms)
    return PlacedJoint(
        name=joint.node.name,
        x=joint.x,
        y=joint.y,
        axial_load=joint.axial_load,
        design=design,
        connection_names={side: beam.connection for side, beam in beams.items()},
        stiffness_ratios={side: _stiffness_ratio(design, side, beam.span) for side, beam in beams.items()},
        column_to_beam_ratio=hierarchy.column_to_beam_ratio,
        panel_to_beam_ratio=hierarchy.panel_to_beam_ratio,
        yield_shears=yield_shears(joint.worked, arms, _directions(structure, joint.node), structure.rigid_joints),
        checks=hierarchy.checks,
        steps=hierarchy.steps,
    )


def _stiffness_ratio(joint: JointDesign, side: str, span: float) -> float | None:
    K_j = joint.connections[side].stiffness
    if K_j is None:
        return None
    return K_j * NMM_PER_KNM * span / cross_section(joint.beams[side]).bending_stiffness


def _directions(structure: Structure, joint: Node) -> tuple[int, ...]:
    """Return the directions in which the analysis sways the joint's frame: 1 to the right and −1 to the left."""
    analysis = structure.model.analysis
    sway = analysis.max_drift * heading_of(analysis)[joint.line.axis] if isinstance(analysis, Pushover) else 0.0
    if not sway:
        return (1, -1)
    return (1,) if sway > 0 else (-1,)


def arms_at(structure: Structure, joint: Node) -> Arms:
    """Return the members round a joint, in its plane."""
    members = structure.members_at(joint)
    beams: dict[str, BeamArm] = {side: _beam_arm(members[side]) for side in structure.layout.beams_at(joint)}
    columns = [_column_arm(side, members[side]) for side in ("below", "above") if side in members]
    return Arms(beams, columns)


def _beam_arm(beam: FrameMember) -> BeamArm:
    propped = any(end.pinned for end in beam.ends)
    reach = beam.length if propped else beam.length / 2
    strength = None if beam.model == "elastic" else beam.strength
    return BeamArm(reach / MM_PER_M, beam.hinge, strength, beam.placed.line_load, propped, beam.shear_factor)


def _column_arm(place: str, column: FrameMember) -> ColumnArm:
    plastic_moment = column.part.plastic_moment(column.axial_load)
    yield_moment = None if column.model == "elastic" else column.strength.positive
    if column.model == "calibrated":
        moments, _ = up_to_yield(column.hinge, column.strength.positive)
        yield_moment = float(moments[-1])
    stub = column.ends[1 if place == "below" else 0].stub
    return ColumnArm(place, (column.shear_span + stub) / MM_PER_M, plastic_moment, yield_moment)
