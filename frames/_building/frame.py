"""A designed frame as OpenSees commands."""

from .._design import Structure
from .._engine import Commands
from .built import BuiltFrame
from .joints import build_joint, build_panel_p_delta
from .leaning import build_leaning_column
from .loads import build_gravity
from .members import build_member


def build(structure: Structure) -> BuiltFrame:
    """Its joints, members and gravity loads. The lateral loads follow once its modes are known."""
    built = BuiltFrame(structure)
    built.commands.add("model", "basic", "-ndm", 2, "-ndf", 3)
    for joint in structure.joints.values():
        build_joint(built, joint)
    for member in structure.members.values():
        build_member(built, member)
    if any(floor.leaning_weight for floor in structure.layout.floors):
        build_leaning_column(built)
    built.weightless_lines = len(built.commands.lines)
    for joint in structure.joints.values():
        build_panel_p_delta(built, joint)
    build_gravity(built)
    return built


def without_gravity(built: BuiltFrame) -> Commands:
    """The frame's commands, but for its weights and their P-Δ."""
    return Commands(built.commands.lines[: built.weightless_lines])
