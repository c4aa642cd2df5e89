"""A model's whole design has its layout, joints, members, checks and warnings."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from ...springs._core import MM_PER_M, Caution, InputError, topic, worded
from ...springs._joint import JointDesign, plastic_face_moments
from ...springs._sections import Tube
from .._components import Components, FrameJoint, Given, Structure, lay_out, part_of, refusal
from .._input import GroundMotion, Modal, Model, TimeHistory, share_across, strongest_heading
from .._layout import Layout, Node
from .checks import PlacedJoint
from .doubts import doubts_about_frame
from .two_way import placed_joints
from .verdict import FailedCheck, advice, rules_not_met


@dataclass(frozen=True)
class FrameDesign:
    """A ``FrameDesign`` holds every joint's springs and design checks. ``check`` gives it.

    Attributes:
        model: The ``Model``.
        joints: Each ``PlacedJoint``, floor by floor from the left.
        beam_plastic_load: bQ_p, the Q at which the beams are plastic, in kN. None where statics alone does not give
            it, as in a multi-storey frame.
        connection_yield_load: jQ_y, the Q at which the connections yield, in kN. None likewise, or where one is rigid.
        warnings: Each says where a formula is used outside its tested range, or is doubtful.
    """

    model: Model
    joints: tuple[PlacedJoint, ...]
    beam_plastic_load: float | None
    connection_yield_load: float | None
    warnings: tuple[str, ...]
    _components: Components

    @cached_property
    def failed_checks(self) -> tuple[FailedCheck, ...]:
        """These are the design rules that some joint does not meet, with the furthest from its limit first."""
        return rules_not_met({joint.name: joint.all_checks for joint in self.joints}, advisory=False)

    @cached_property
    def advisories(self) -> tuple[FailedCheck, ...]:
        """These ratios are low, but their rules only inform, being meant for other joints or boxjoint's calibration."""
        return rules_not_met({joint.name: joint.all_checks for joint in self.joints}, advisory=True)

    def __repr__(self) -> str:
        counts = f"joints: {len(self.joints)}; warnings: {len(self.warnings)}"
        verdicts = [f"not met: {failed}" for failed in self.failed_checks] or ["every design check is met"]
        verdicts += [advice(each) for each in self.advisories]
        return "\n  ".join([f"FrameDesign of a {self.model.frame.type} frame; {counts}", *verdicts])


def components_in(design: FrameDesign) -> Components:
    """Return what later stages need of a design. It is no attribute, so that it can change between releases."""
    return design._components  # noqa: SLF001


def structure_of(design: FrameDesign) -> Structure:
    """Return the joints, members and springs of a design."""
    return components_in(design).structure


def design_frame(model: Model, motion: GroundMotion | None = None, layout: Layout | None = None) -> FrameDesign:
    """Lay the model out, if need be, and design it. A ``motion`` may have a component more or less than it names."""
    layout = replace(layout or lay_out(model), heading=strongest_heading(model.analysis, motion))
    if layout.two_way is None:
        layout = replace(layout, two_way=share_across(model.analysis, motion))
    return design_layout(model, layout)


def design_layout(model: Model, layout: Layout) -> FrameDesign:
    """Design a layout with the model's parts, member models and analysis."""
    loads = layout.gravity_loads()
    _require_tubes(model, layout)
    _require_mass(model, layout)
    _require_a_force_for_each_floor(model, layout)
    _require_columns_to_stand(model, layout, loads)
    given = Given(model, layout, loads)
    components = Components(given)
    structure = components.structure
    member_warnings = [f"members: {text}" for text in worded(given.sheet.cautions)]
    return FrameDesign(
        model=model,
        joints=placed_joints(structure),
        beam_plastic_load=_load_at(structure, plastic_face_moments),
        connection_yield_load=_load_at(structure, _yield_moments),
        warnings=(*_joint_warnings(list(structure.joints.values())), *member_warnings, *doubts_about_frame(structure)),
        _components=components,
    )


def _require_tubes(model: Model, layout: Layout) -> None:
    for member in layout.members:
        if member.turned and not isinstance((column := model.columns[member.part]).shape, Tube):
            remedy = "a building's columns are bent both ways, so give a tube; an H column serves a plane frame"
            raise InputError(remedy, f"columns.{member.part}.section", column.section)


def _require_mass(model: Model, layout: Layout) -> None:
    analysis = model.analysis
    needs_modes = isinstance(analysis, Modal | TimeHistory) or analysis.pattern == "first_mode"
    key = layout.keys.mass
    if needs_modes and key and not layout.has_mass:
        raise InputError(f"this analysis needs mass on every floor; give {key}", f"frame.{key}")


def _require_a_force_for_each_floor(model: Model, layout: Layout) -> None:
    pattern = getattr(model.analysis, "pattern", "")
    if isinstance(pattern, tuple) and len(pattern) != len(layout.floors):
        remedy = f"give one force for each of the {len(layout.floors)} floors, from the lowest"
        raise InputError(remedy, "analysis.pattern", list(pattern))


def _require_columns_to_stand(model: Model, layout: Layout, loads: dict[Node, float]) -> None:
    for member in layout.members:
        if member.kind == "column" and loads[member.end] >= (squash := part_of(model, member).squash_load):
            remedy = (
                f"the frame cannot carry its gravity load: {member.name} takes {loads[member.end]:.0f} kN and "
                f"squashes at {squash:.0f} kN; give less load (in kN) or a larger column"
            )
            raise refusal(model, layout.keys.weight, remedy)


def _yield_moments(joint: JointDesign) -> dict[str, float | None]:
    return {side: connection.yield_moment for side, connection in joint.connections.items()}


def _load_at(structure: Structure, face_moments: Callable[[JointDesign], Mapping[str, float | None]]) -> float | None:
    """Return the Q at which the beams have these moments at the columns' faces, if statics gives it."""
    if not structure.layout.is_determinate:
        return None
    couples = []
    for node, joint in structure.joints.items():
        for side, moment in face_moments(joint.worked.design).items():
            if moment is None:
                return None
            beam = structure.members_at(node)[side]
            couples.append(moment / (beam.length / MM_PER_M) * beam.placed.length)
    # The rollers' reactions balance the load's moment about the foot.
    return sum(couples) / structure.layout.height if couples else None


def _joint_warnings(joints: list[FrameJoint]) -> list[str]:
    """Word one warning for each topic, however many joints it concerns."""
    topics: dict[tuple[str, str], list[tuple[str, Caution]]] = {}
    for joint in joints:
        for part, cautions in joint.worked.cautions.items():
            for caution in cautions:
                topics.setdefault((part, topic(caution)), []).append((joint.node.place, caution))
    warnings = []
    for (part, _), found in topics.items():
        names = list(dict.fromkeys(name for name, _ in found))
        (text,) = worded(caution for _, caution in found)
        warnings.append(f"{part}: {text}{_where(names, len({joint.node.place for joint in joints}))}")
    return warnings


def _where(names: list[str], joints: int) -> str:
    if len(names) == joints:
        return ""
    if len(names) == 1:
        return f" ({names[0]})"
    return f" ({names[0]}, and {len(names) - 1} more joints)"
