"""A designed frame as OpenSees commands."""

from .._design import Structure
from .._opensees import Commands
from .built import BuiltFrame
from .floor_nodes import build_floor_node
from .joints import build_joint
from .leaning import build_leaning_column
from .loads import build_gravity
from .members import build_member
from .space.joints import build_control_node, build_floor, build_place
from .space.members import build_beam, build_column


def build(structure: Structure) -> BuiltFrame:
    """Its joints, members and gravity loads. The lateral loads follow once its modes are known."""
    built = BuiltFrame(structure, Commands(is_spatial=structure.layout.is_spatial))
    if structure.layout.is_spatial:
        _build_in_space(built)
    else:
        _build_in_a_plane(built)
    built.weightless_lines = len(built.commands.lines)
    build_gravity(built)
    return built


def _build_in_a_plane(built: BuiltFrame) -> None:
    structure = built.structure
    built.commands.add("model", "basic", "-ndm", 2, "-ndf", 3)
    for joint in structure.joints.values():
        build_joint(built, joint)
    for member in structure.members.values():
        build_member(built, member)
    for floor in structure.layout.floors:
        build_floor_node(built, floor)
    if any(floor.leaning_weight for floor in structure.layout.floors):
        build_leaning_column(built)
    built.control_dof = (built.floor_nodes[built.layout.floors[-1]], 1)


def _build_in_space(built: BuiltFrame) -> None:
    structure = built.structure
    layout = built.layout
    built.commands.add("model", "basic", "-ndm", 3, "-ndf", 6)
    for floor in layout.floors:
        build_floor(built, floor)
    build_control_node(built)
    floors = {point: floor for floor in layout.floors for point in floor.points}
    for point in layout.graph:
        if not point.line.axis:
            build_place(built, point, floors.get(point))
    for member in structure.members.values():
        if (twin := structure.twin_of(member)) is None:
            build_beam(built, member)
        elif twin.bar.turned:
            build_column(built, member, twin)


def without_gravity(built: BuiltFrame) -> Commands:
    """The frame's commands, but for its weights and their P-Δ."""
    lines = built.commands.lines[: built.weightless_lines]
    for index in built.p_delta_lines:
        lines[index] = (*lines[index][:-1], 0.0)
    return Commands(lines)
