"""A building's joints as the user sees them: each with its two planes together, and checked at 45°."""

from dataclasses import replace
from typing import TypeVar

from ...springs._joint import DiagonalRatios, JointDesign, Kind, weigh_at_45
from ...springs._sections import Column
from .._layout import AXES, SIDES, Node, place_of
from .checks import PlacedJoint, arms_at, check_joint
from .structure import Structure

_Value = TypeVar("_Value")


def placed_joints(structure: Structure) -> tuple[PlacedJoint, ...]:
    """One for each place that has a joint, in either plane."""
    layout = structure.layout
    if not layout.is_spatial:
        return tuple(check_joint(structure, joint) for joint in structure.joints.values())
    places = dict.fromkeys(layout.in_each_plane(point) for point in structure.joints)
    return tuple(_in_both_planes(structure, [point for point in pair if point in structure.joints]) for pair in places)


def _in_both_planes(structure: Structure, points: list[Node]) -> PlacedJoint:
    x, y = points[0].in_plan
    planes = {
        point.line.axis: replace(check_joint(structure, structure.joints[point]), x=x, y=y, z=point.y)
        for point in points
    }
    at_45 = _at_45(structure, points) if len(points) == 2 else None
    weighed: list[PlacedJoint | DiagonalRatios] = [*planes.values(), *([at_45] if at_45 else [])]
    return replace(
        planes[points[0].line.axis],
        name=place_of(points[0].name),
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
    """Of each kind, in either plane; the least first."""
    least: dict[Kind, float] = {}
    for kind, shear in sorted((entry for each in planes for entry in each.yield_shears.items()), key=lambda e: e[1]):
        least.setdefault(kind, shear)
    return least


def _at_45(structure: Structure, points: list[Node]) -> DiagonalRatios:
    members = structure.members_at(points[0])
    columns = [members[side] for side in ("below", "above") if side in members]
    return weigh_at_45(
        [(structure.joints[point].worked, arms_at(structure, point)) for point in points],
        [(column.part, column.axial_load) for column in columns if isinstance(column.part, Column)],
    )
