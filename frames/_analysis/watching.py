"""What the driver has to watch: springs that wear or can fail, and members that can give way."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

import numpy as np

from ...springs._core import MM_PER_M
from ...springs._hinges import Endurance, axial_exponents
from ...springs._hysteresis import Degrading, Deteriorating, Law
from ...springs._sections import cross_section, interaction_curve
from .._assembly import SPRINGS, BuiltFrame, BuiltMember, governing_plane
from .._design import FrameMember
from .._layout import Layout, Node, place_of
from .._opensees import Address, remaining_stiffness
from .runtime.degradation import DegradingSpring, Interaction
from .runtime.driver import ColumnAxialLimit, Span
from .runtime.failure import FailureCriterion, FatigueCriterion


class _Spring(NamedTuple):
    """``along``, ``from_load`` and ``end_moments`` are those of a ``FailureCriterion``."""

    name: str
    at: Address
    law: Law
    endurance: Endurance | None
    column: FrameMember | None = None
    """Whose hinge it is, if it is a column's."""
    along: float = 0.0
    from_load: float = 0.0
    end_moments: int = 1
    borrowed: float = 0.0
    ultimate_moment: float | None = None
    twin: FrameMember | None = None
    """Of a building's column, whose hinges are listed once for both planes."""
    borrowed_across: float = 0.0


def _springs_of(built: BuiltFrame) -> Iterator[_Spring]:
    second_planes = {member.element: member for member in built.members if member.across}
    for member in built.members:
        yield from _in_member(member, second_planes.get(member.element))
    for joint, element, material in built.panels:
        assert joint.panel.law
        at = Address(element, "material", material)
        yield _Spring(joint.point.panel_name, at, joint.panel.law, joint.panel_endurance)


def _in_member(built: BuiltMember, second_plane: BuiltMember | None) -> Iterator[_Spring]:
    member = built.member
    length = member.length / MM_PER_M
    for index, station in enumerate(built.stations):
        end = member.ends[station.end]
        at = Address(built.element, "section", index + 1)
        if station.role == "hinge" and not built.across:
            column = member if member.bar.kind == "column" else None
            spring = _Spring(end.names.hinge_name, at, member.hinge, member.endurance, column)
            if second_plane:
                spring = spring._replace(
                    twin=second_plane.member, borrowed_across=second_plane.stations[index].borrowed
                )
        elif station.role == "span":
            spring = _Spring(member.span_hinges[station.end].name, at, member.hinge, member.span_endurance)
        elif station.role == "connection" and (own := end.spring):
            spring = _Spring(own.name, at, own.law, member.spring_endurance(own), ultimate_moment=own.ultimate_moment)
        else:
            continue
        yield spring._replace(
            along=station.x / length,
            from_load=member.bar.line_load * station.x * (length - station.x) / 2,
            end_moments=3 if built.across else 1,
            borrowed=station.borrowed,
        )


def _governing(built: BuiltFrame, spring: _Spring) -> FrameMember | None:
    """A hinge's column, in the plane whose law it has."""
    if spring.column and spring.twin:
        return governing_plane(built.structure, (spring.column, spring.twin))
    return spring.column


def _name_in_failure(spring: _Spring) -> str:
    """A hinge of two planes fails in both."""
    return place_of(spring.name) if spring.twin else spring.name


def failure_criteria_of(built: BuiltFrame) -> list[FailureCriterion]:
    """Every spring that can fail otherwise than by fatigue."""
    failure_criteria = []
    for spring in _springs_of(built):
        column = _governing(built, spring)
        law = column.hinge if column else spring.law
        criterion = FailureCriterion(_name_in_failure(spring), spring.at)
        if built.structure.fracture and spring.ultimate_moment:
            criterion = criterion._replace(ultimate_moment=spring.ultimate_moment)
        if isinstance(law, Deteriorating):
            criterion = criterion._replace(
                strength=law.strength,
                ultimate_rotation=law.deterioration.ultimate_rotation,
                remaining_stiffness=remaining_stiffness(law),
                along=spring.along,
                from_load=spring.from_load,
                end_moments=spring.end_moments,
            )
        if criterion.strength or criterion.ultimate_moment < inf:
            fibres = range(len(SPRINGS)) if spring.twin else [None]
            failure_criteria += [criterion._replace(at=criterion.at._replace(fibre=fibre)) for fibre in fibres]
    return failure_criteria


def fatigue_criteria_of(built: BuiltFrame) -> list[FatigueCriterion]:
    """Every spring that breaks by its test curve, if that is asked for."""
    return [
        FatigueCriterion(
            _name_in_failure(spring), spring.at, curve.test_capacity, curve.exponent, _points(built, spring)
        )
        for spring in _springs_of(built)
        if built.structure.fracture and (curve := spring.endurance)
    ]


def _points(built: BuiltFrame, spring: _Spring) -> tuple[tuple[float, ...], ...]:
    """A section in space gives its stretch, two rotations and twist, and then their forces. The second is reversed."""
    if not (spring.column and spring.twin):
        return ((1.0, -spring.borrowed),)
    return tuple(
        (0.0, x, -y, 0.0, 0.0, -x * spring.borrowed, y * spring.borrowed_across, 0.0)
        for x, y in built.structure.strained_points(spring.column, spring.twin)
    )


def degrading_springs_of(built: BuiltFrame) -> list[DegradingSpring]:
    """Every calibrated spring."""
    return [
        DegradingSpring(
            name=spring.name,
            at=spring.at,
            stiffness=law.stiffness,
            rule=law.rule,
            interaction=_interaction(_governing(built, spring)),
            stiffness_across=spring.twin.hinge.stiffness if spring.twin else 0.0,
        )
        for spring in _springs_of(built)
        if isinstance(law := spring.law, Degrading)
    ]


def _interaction(column: FrameMember | None) -> Interaction | None:
    if column is None:
        return None
    forces, _ = interaction_curve(column.part)
    strengths = np.round(column.strength_share(forces), 8)
    ends = (-float(forces[0]), float(forces[-1]))
    return Interaction(column.axial_load, *ends, tuple(strengths.tolist()), axial_exponents())


def axial_limits_of(built: BuiltFrame) -> list[ColumnAxialLimit]:
    """Every column with hinges, since it stays elastic along its axis; or, if they are fibres, would be crushed."""
    return [
        ColumnAxialLimit(
            name=member.bar.name,
            element=element,
            squash_load=member.part.squash_load,
            tensile_load=inf if member.fibre_hinges else cross_section(member.part).tensile_load,
            follows_force=member.hinges_follow_force,
        )
        for member, element, _, across in built.members
        if member.bar.kind == "column" and member.has_hinges and not across
    ]


def spans_of(built: BuiltFrame) -> list[Span]:
    """The hinges at which a beam could fold. One that keeps its strength does not."""
    spans = []
    for member, element, stations, _ in built.members:
        for number, station in enumerate(stations, 1):
            can_weaken = built.structure.fracture or isinstance(member.hinge, Degrading | Deteriorating)
            is_unheld = station.role == "hinge" and _has_no_column(built.layout, member.ends[station.end].point)
            if member.bar.kind == "beam" and can_weaken and (station.role == "span" or is_unheld):
                spans.append(Span(member.bar.name, Address(element, "section", number)))
    return spans


def _has_no_column(layout: Layout, point: Node) -> bool:
    return "below" not in layout.around(point)
