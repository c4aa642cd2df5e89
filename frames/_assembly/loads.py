"""Gravity, lateral loads and the ground's motion as commands."""

from collections.abc import Iterator
from typing import Any

from ...springs._core import MM_PER_M, Array
from .._input import heading_of
from .._opensees import Commands
from .built import BuiltFrame

# Each is the tag of a time series and of its pattern.
_GRAVITY = 1
LATERAL_PATTERN = 2

_Line = tuple[Any, ...]


def build_gravity(built: BuiltFrame) -> None:
    """The pattern of all the weights, if there are any."""
    lines = list(_gravity_lines(built))
    if not lines:
        return
    built.has_gravity = True
    built.commands.comment("Gravity")
    built.commands.add("timeSeries", "Linear", _GRAVITY)
    built.commands.add("pattern", "Plain", _GRAVITY, _GRAVITY)
    for line in lines:
        built.commands.add(*line)


def _gravity_lines(built: BuiltFrame) -> Iterator[_Line]:
    weights = {point: point.weight for point in built.nodes}
    for member in built.structure.members.values():
        for end in member.ends:
            # A beam's load goes on over the column's width.
            weights[end.point] += member.bar.line_load * abs(end.x - end.point.x) / MM_PER_M
    for point, weight in weights.items():
        if weight:
            yield _load(built, built.carrying.get(point, built.nodes[point]), 0.0, -weight)
    sideways = [0.0] if built.layout.is_spatial else []
    for each in built.members:
        if load := each.member.bar.line_load:
            yield "eleLoad", "-ele", each.element, "-type", "-beamUniform", -load, *sideways
    for floor, node in built.leaning_nodes.items():
        yield "load", node, 0.0, -floor.leaning_weight, 0.0
    for point, lift in built.lifts.items():
        yield "sp", built.nodes[point], 2, lift


def _load(built: BuiltFrame, node: int, lateral: float, up: float) -> _Line:
    if built.layout.is_spatial:
        in_plan = (lateral * share + 0.0 for share in heading_of(built.structure.model.analysis))
        return ("load", node, *in_plan, up, 0.0, 0.0, 0.0)
    return ("load", node, lateral, up, 0.0)


def lateral_loads(built: BuiltFrame, forces: dict[int, float]) -> Commands:
    """The pattern of a push, from each node's force in kN at a load factor of 1."""
    commands = Commands()
    commands.add("timeSeries", "Linear", LATERAL_PATTERN)
    commands.add("pattern", "Plain", LATERAL_PATTERN, LATERAL_PATTERN)
    for node, force in forces.items():
        commands.add(*_load(built, node, force, 0.0))
    return commands


def damping(built: BuiltFrame, on_mass: float, on_tangent: float) -> Commands:
    """Rayleigh's, on the last converged tangent. Stiff links are left out, since each would cost a tangent a step."""
    commands = Commands()
    massive = [node for command, node, *_ in built.commands.lines if command == "mass"]
    commands.add("region", 1, "-nodeOnly", *massive, "-rayleigh", on_mass, 0.0, 0.0, 0.0)
    commands.add("region", 2, "-eleOnly", *built.damped, "-rayleigh", 0.0, 0.0, 0.0, on_tangent)
    return commands


def ground_motion(accelerations: list[Array], dt: float, scale: float) -> Commands:
    """The ground's acceleration along x, and any along y."""
    commands = Commands()
    for axis, values in enumerate(accelerations):
        tag = LATERAL_PATTERN + axis
        commands.add("timeSeries", "Path", tag, "-dt", dt, "-values", *values.tolist(), "-factor", scale)
        commands.add("pattern", "UniformExcitation", tag, axis + 1, "-accel", tag)
    return commands
