"""From a model to every joint's springs and every member's length and hinges. No OpenSees is called."""

from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, Literal

from ...springs._joint import (
    Arms,
    BeamArm,
    BeamEnd,
    Capacity,
    ColumnArm,
    ConnectionDesign,
    JointDesign,
    Kind,
    deteriorating_hinge,
    smooth_hinge,
    weigh_parts,
    work_out_joint,
    yield_shears,
)
from ...springs._parts import (
    REACH,
    Beam,
    Caution,
    Check,
    InputError,
    Law,
    Member,
    Sheet,
    Step,
    cross_section,
    keys_under,
    topic,
    worded,
)
from .._description import Cruciform, MemberModel, Modal, Model, Pushover, TimeHistory
from .._solid import solve_solid
from .layout import Bar, Layout, Point, lay_out
from .verdict import FailedCheck, failed_checks

# Eurocode 3, Part 1-8, 5.2.2.5: the bounds of K_j·L/EI for a sway frame.
_RIGID_FROM, _PINNED_UP_TO = 25.0, 0.5
_END_NAMES = {"beam": ("left end", "right end"), "column": ("foot", "top")}


@dataclass(frozen=True)
class PlacedJoint:
    """A joint in its frame, with its centre in mm. The dictionaries are by side, as in ``design``."""

    name: str
    x: float
    y: float
    axial_load: float
    design: JointDesign
    connection_names: dict[str, str]
    stiffness_ratios: dict[str, float | None]
    """K_j·L/EI, with L the span between column axes."""
    column_to_beam_ratio: float | None = None
    """The columns' plastic moments under their gravity load over the beams', both at the joint's centre."""
    panel_to_beam_ratio: float | None = None
    """The panel's yield shear, in its weaker direction, over its shear when the beams are plastic."""
    yield_shears: dict[Kind, float] = field(default_factory=dict)
    """The column shear in kN at which each part would yield if the others gave way no further; the least first."""
    checks: tuple[Check, ...] = ()
    """Of the panel and the columns. Each connection has its own."""
    steps: tuple[Step, ...] = ()
    _worked: Any = None

    @property
    def yields_first(self) -> Kind | None:
        """None where the model lets nothing yield."""
        return next(iter(self.yield_shears), None)

    @property
    def all_checks(self) -> tuple[Check, ...]:
        return (
            *(check for connection in self.design.connections.values() for check in connection.checks),
            *self.checks,
        )

    def classification(self, side: str) -> Literal["rigid", "semi-rigid", "pinned"]:
        ratio = self.stiffness_ratios[side]
        if ratio is None or ratio >= _RIGID_FROM:
            return "rigid"
        return "pinned" if ratio <= _PINNED_UP_TO else "semi-rigid"


@dataclass(frozen=True)
class MemberEnd:
    """A member's end at a panel's edge or a support, in mm."""

    point: Point
    x: float
    y: float
    connection: ConnectionDesign | None
    capacity: Capacity = field(default_factory=Capacity)

    @property
    def pinned(self) -> bool:
        return self.point.support not in (None, "fixed")

    @property
    def hinge_offset(self) -> float:
        return self.connection.hinge_offset if self.connection else 0.0


@dataclass(frozen=True)
class PlacedMember:
    bar: Bar
    part: Member
    model: MemberModel
    ends: tuple[MemberEnd, MemberEnd]
    length: float
    shear_span: float
    axial_load: float
    hinge: Law
    strength: float
    """The moment in kN·m at which an end counts as yielded."""

    def end_name(self, end: int) -> str:
        """A cruciform's members have one spring each, which takes the member's own name."""
        if self.bar.name.endswith(self.bar.kind):
            return self.bar.name
        return f"{self.bar.name}, {_END_NAMES[self.bar.kind][end]}"

    def connection_name(self, end: int) -> str:
        return self.end_name(end).replace("beam", "connection")


@dataclass(frozen=True)
class FrameDesign:
    """What ``check`` gives. For a cruciform, the two loads are the column shears bQ_p and jQ_y in kN."""

    model: Model
    joints: tuple[PlacedJoint, ...]
    beam_plastic_load: float | None
    connection_yield_load: float | None
    warnings: tuple[str, ...]
    _layout: Layout
    _members: tuple[PlacedMember, ...]

    @property
    def failed_checks(self) -> tuple[FailedCheck, ...]:
        """Each design rule that some joint does not meet, the furthest from its limit first."""
        return failed_checks((joint.name, joint.all_checks) for joint in self.joints)

    def _panel_name(self, joint: PlacedJoint) -> str:
        return f"panel, {joint.name}" if self._layout.floors else "panel"


def design_frame(model: Model) -> FrameDesign:
    layout, sheet = lay_out(model), Sheet()
    loads = layout.gravity_loads()
    _check_loads(model, layout, loads)
    tops: dict[int, float] = {}
    for start, _, bar in layout.bars():
        if bar.kind == "beam":
            tops[start.level] = max(tops.get(start.level, 0), start.y + model.beams[bar.part].shape.depth / 2)
    designer = _Designer(model, layout)
    joints = {point: designer.joint(point, tops[point.level], loads[point]) for point in layout.joints}
    members = []
    for start, end, bar in layout.bars():
        ends = _ends(model, (start, end), bar, joints, tops)
        members.append(_member(model, bar, ends, loads[end] if bar.kind == "column" else 0.0, sheet))

    by_bar = {member.bar: member for member in members}
    placed = tuple(
        _weighed(model, joint, {side: by_bar[bar] for side, (_, bar) in layout.around(point).items()})
        for point, joint in joints.items()
    )
    warnings = _joint_warnings(placed) + [f"members: {text}" for text in worded(sheet.cautions)]
    bQ_p, jQ_y = _cruciform_loads(model.frame, placed[0]) if isinstance(model.frame, Cruciform) else (None, None)
    return FrameDesign(model, placed, bQ_p, jQ_y, tuple(warnings), layout, tuple(members))


def _weighed(model: Model, joint: PlacedJoint, members: dict[str, PlacedMember]) -> PlacedJoint:
    """The joint with its parts' strengths compared. ``members`` meet there, by side."""

    def yield_moment(member: PlacedMember) -> float | None:
        return None if member.model == "elastic" else member.strength

    beams = {}
    for side in joint.design.beams:
        beam = members[side]
        reach = beam.length if any(end.pinned for end in beam.ends) else beam.length / 2
        beams[side] = BeamArm(reach / 1e3, beam.hinge, yield_moment(beam), beam.bar.line_load)
    columns = [
        ColumnArm(column.shear_span / 1e3, column.part.plastic_moment(column.axial_load), yield_moment(column))
        for column in (members[side] for side in ("below", "above") if side in members)
    ]
    directions: tuple[int, ...] = (1, -1)
    if isinstance(model.analysis, Pushover):
        directions = (1,) if model.analysis.max_drift > 0 else (-1,)
    found = weigh_parts(joint.design, Arms(beams, columns))
    return replace(
        joint,
        column_to_beam_ratio=found.column_to_beam_ratio,
        panel_to_beam_ratio=found.panel_to_beam_ratio,
        yield_shears=yield_shears(joint._worked, Arms(beams, columns), directions, model.frame.rigid_joints),
        checks=found.checks,
        steps=found.steps,
    )


def _joint_warnings(joints: tuple[PlacedJoint, ...]) -> list[str]:
    """One warning for each topic, however many joints it concerns."""
    topics: dict[tuple[str, str], list[tuple[str, Caution]]] = {}
    for joint in joints:
        for part, cautions in joint._worked.cautions.items():
            for caution in cautions:
                topics.setdefault((part, topic(caution)), []).append((joint.name, caution))
    warnings = []
    for (part, _), found in topics.items():
        names = list(dict.fromkeys(name for name, _ in found))
        (text,) = worded(caution for _, caution in found)
        warnings.append(f"{part}: {text}{_where(names, len(joints))}")
    return warnings


def _where(names: list[str], joints: int) -> str:
    if len(names) == joints:
        return ""
    return f" ({names[0]}" + (f", and {len(names) - 1} more joints)" if len(names) > 1 else ")")


def _check_loads(model: Model, layout: Layout, loads: dict[Point, float]) -> None:
    needs_mass = isinstance(model.analysis, Modal | TimeHistory) or model.analysis.pattern == "first_mode"
    if needs_mass and not all(floor.mass for floor in layout.floors):
        raise InputError("this analysis needs mass on every floor; give floor_weight", "frame.floor_weight")
    for _, top, bar in layout.bars():
        if bar.kind == "column" and loads[top] >= (squash := model.columns[bar.part].squash_load):
            key = "axial_load" if isinstance(model.frame, Cruciform) else "floor_weight"
            remedy = (
                f"the frame cannot carry its gravity load: {bar.name} takes {loads[top]:.0f} kN and squashes at "
                f"{squash:.0f} kN; give less load (in kN) or a larger column"
            )
            raise InputError(remedy, f"frame.{key}", getattr(model.frame, key))


class _Designer:
    """Designs each joint, and identical ones only once."""

    def __init__(self, model: Model, layout: Layout) -> None:
        self.model, self.layout, self.design = model, layout, cache(work_out_joint)

    def joint(self, point: Point, top_of_steel: float, axial_load: float) -> PlacedJoint:
        model, sides = self.model, self.layout.around(point)
        column_name = sides["below"][1].part
        column, cruciform = model.columns[column_name], isinstance(model.frame, Cruciform)
        span_key = "frame.span" if cruciform else "frame.bays"
        paths = {"column": f"columns.{column_name}", "panel": "frame.panel", "span": span_key}
        ends, names, spans = {}, {}, {}
        for side, (beam, connection, span) in self.layout.beams_at(point).items():
            reach = (span - column.shape.depth) / 2
            if reach < REACH.low:
                raise InputError("the column fills the span; give a longer span, in mm", span_key, span)
            ends[side] = BeamEnd(model.beams[beam], model.connections.get(connection, "rigid"), reach)
            names[side], spans[side] = connection, span
            paths |= {f"{side}_beam": f"beams.{beam}", f"{side}_connection": f"connections.{connection}"}
        with keys_under(**paths):
            worked = self.design(
                column,
                ends.get("left"),
                ends.get("right"),
                panel=point.panel,
                axial_load=axial_load,
                solve_solid=solve_solid,
            )
        design = worked.design
        ratios = {
            side: c.stiffness and c.stiffness * 1e6 * spans[side] / cross_section(design.beams[side]).bending_stiffness
            for side, c in design.connections.items()
        }
        deep = max(design.beams.values(), key=lambda beam: beam.shape.lever_arm)
        return PlacedJoint(
            point.name, point.x, top_of_steel - deep.shape.depth / 2, axial_load, design, names, ratios, _worked=worked
        )


def _ends(
    model: Model,
    points: tuple[Point, Point],
    bar: Bar,
    joints: dict[Point, PlacedJoint],
    tops: dict[int, float],
) -> tuple[MemberEnd, MemberEnd]:
    ends = []
    for point, sign, side in zip(points, (1, -1), ("right", "left"), strict=True):
        joint = joints.get(point)
        if bar.kind == "beam":
            y = tops[point.level] - model.beams[bar.part].shape.depth / 2
            x = point.x + sign * joint.design.panel.width / 2 if joint else point.x
            connection = joint.design.connections[side] if joint else None
            ends.append(MemberEnd(point, x, y, connection, joint._worked.capacities[side] if joint else Capacity()))
        else:
            ends.append(
                MemberEnd(point, point.x, joint.y + sign * joint.design.panel.height / 2 if joint else point.y, None)
            )
    return ends[0], ends[1]


def _member(model: Model, bar: Bar, ends: tuple[MemberEnd, MemberEnd], axial_load: float, sheet: Sheet) -> PlacedMember:
    frame, (start, end) = model.frame, ends
    part = model.beams[bar.part] if bar.kind == "beam" else model.columns[bar.part]
    length = end.x - start.x + end.y - start.y
    clear = length - start.hinge_offset - end.hinge_offset
    if clear < part.shape.depth / 2:
        keys = ("span", "height") if isinstance(frame, Cruciform) else ("bays", "storeys")
        key = keys[bar.kind == "column"]
        remedy = f"the joints leave {max(clear, 0):.0f} mm of the {bar.name}; give a longer length, in mm"
        raise InputError(remedy, f"frame.{key}", getattr(frame, key))
    shear_span = clear if start.pinned or end.pinned else clear / 2
    kind = frame.members if isinstance(part, Beam) else frame.column_members or frame.members
    strength = part.plastic_moment(axial_load)
    hinge: Law = smooth_hinge(part, shear_span, axial_load)
    if kind == "imk":
        hinge = deteriorating_hinge(part, shear_span, axial_load, sheet)
        strength = hinge.strength
    if kind != "elastic" and bar.line_load * (clear / 1e3) ** 2 / 16 > strength:
        remedy = f"the frame cannot carry its gravity load: the {bar.name} collapses under it; give less, in kN/m"
        raise InputError(remedy, "frame.beam_load", bar.line_load)
    return PlacedMember(bar, part, kind, ends, length, shear_span, axial_load, hinge, strength)


def _cruciform_loads(frame: Cruciform, joint: PlacedJoint) -> tuple[float | None, float | None]:
    """The column shears with both beams at their plastic moments, and both connections at yield."""
    arm = (frame.span - joint.design.panel.width) / 2e3

    def shear(moments: list[float | None]) -> float | None:
        return None if None in moments else sum(m or 0 for m in moments) / arm * frame.span / 2 / frame.height

    connections = joint.design.connections.values()
    return shear([c.beam_plastic_moment for c in connections]), shear([c.yield_moment for c in connections])
