"""The user sees each of a building's joints with its two planes together, and checked at 45°."""

from dataclasses import replace
from typing import TypeVar

from ...springs._joint import DiagonalRatios, JointDesign, Kind, weigh_at_45
from ...springs._sections import Column
from .._components import Structure
from .._layout import AXES, SIDES, Node
from .checks import PlacedJoint, arms_at, check_joint

_Value = TypeVar("_Value")


def placed_joints(structure: Structure) -> tuple[PlacedJoint, ...]:
    """Return a checked joint for each place that has one, in either plane."""
    places = dict.fromkeys(map(structure.layout.in_each_plane, structure.joints))
    return tuple(
        _in_both_planes(structure, [node for node in nodes if node in structure.joints])
        if len(nodes) == 2
        else check_joint(structure, structure.joints[nodes[0]])
        for nodes in places
    )


def _in_both_planes(structure: Structure, nodes: list[Node]) -> PlacedJoint:
    x, y = nodes[0].in_plan
    planes = {
        node.line.axis: replace(check_joint(structure, structure.joints[node]), x=x, y=y, z=node.y) for node in nodes
    }
    at_45 = _at_45(structure, nodes) if len(nodes) == 2 else None
    weighed: list[PlacedJoint | DiagonalRatios] = [*planes.values(), *([at_45] if at_45 else [])]
    return replace(
        planes[nodes[0].line.axis],
        name=nodes[0].place,
        design=_design(planes),
        connection_names=_by_side({axis: each.connection_names for axis, each in planes.items()}),
        stiffness_ratios=_by_side({axis: each.stiffness_ratios for axis, each in planes.items()}),
        column_to_beam_ratio=min(each.column_to_beam_ratio or 0 for each in weighed),
        panel_to_beam_ratio=min(each.panel_to_beam_ratio or 0 for each in weighed),
        yield_shears=_least_shears(list(planes.values())),
        checks=tuple(check for each in weighed for check in each.checks),
        steps=at_45.steps if at_45 else (),
        planes={AXES[axis]: each for axis, each in planes.items()},
        at_45=at_45,
    )


def _by_side(by_axis: dict[int, dict[str, _Value]]) -> dict[str, _Value]:
    return {SIDES[axis][side]: value for axis, values in by_axis.items() for side, value in values.items()}


def _design(planes: dict[int, PlacedJoint]) -> JointDesign:
    designs = {axis: each.design for axis, each in planes.items()}
    return JointDesign(
        column=next(iter(designs.values())).column,
        beams=_by_side({axis: design.beams for axis, design in designs.items()}),
        connections=_by_side({axis: design.connections for axis, design in designs.items()}),
        panel=min(planes.values(), key=lambda each: each.panel_to_beam_ratio or 0).design.panel,
        warnings=tuple(dict.fromkeys(warning for design in designs.values() for warning in design.warnings)),
    )


def _least_shears(planes: list[PlacedJoint]) -> dict[Kind, float]:
    """Return each kind's least yield shear in either plane, with the least first."""
    least: dict[Kind, float] = {}
    for kind, shear in sorted((entry for each in planes for entry in each.yield_shears.items()), key=lambda e: e[1]):
        least.setdefault(kind, shear)
    return least


def _at_45(structure: Structure, nodes: list[Node]) -> DiagonalRatios:
    members = structure.members_at(nodes[0])
    columns = [members[side] for side in ("below", "above") if side in members]
    return weigh_at_45(
        [(structure.joints[node].worked, arms_at(structure, node)) for node in nodes],
        [(column.part, column.axial_load) for column in columns if isinstance(column.part, Column)],
    )
