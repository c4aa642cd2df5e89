"""What the driver has to watch: springs that wear or can fail, and columns that can be overloaded."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

import numpy as np

from ...springs._joint import PANEL_ENDURANCE, Endurance, axial_exponents
from ...springs._parts import MM_PER_M, Buckling, Deteriorating, Law, cross_section, interaction_curve
from .._building import BuiltFrame, BuiltMember
from .._design import FrameMember
from .._engine import remaining_stiffness
from .driver import Fuse, Post
from .wearing import Interaction, Worn


class _Spring(NamedTuple):
    """The keys from ``section`` on are those of a ``Fuse``."""

    name: str
    element: int
    law: Law
    endurance: Endurance | None
    column: FrameMember | None = None
    """Whose hinge it is, if it is a column's."""
    section: int = 0
    along: float = 0.0
    from_load: float = 0.0
    borrowed: float = 0.0
    ultimate_moment: float | None = None


def _springs_of(built: BuiltFrame) -> Iterator[_Spring]:
    for member in built.members:
        yield from _in_member(member)
    for joint, element in built.panels:
        assert joint.panel.law
        yield _Spring(joint.point.panel_name, element, joint.panel.law, PANEL_ENDURANCE)


def _in_member(built: BuiltMember) -> Iterator[_Spring]:
    member = built.member
    length = member.length / MM_PER_M
    for number, station in enumerate(built.stations, 1):
        end = member.ends[station.end]
        if station.role == "hinge":
            column = member if member.bar.kind == "column" else None
            spring = _Spring(end.names.hinge_name, built.element, member.hinge, member.endurance, column)
        elif station.role == "span":
            spring = _Spring(member.span_hinges[station.end].name, built.element, member.hinge, member.span_endurance)
        elif station.role == "connection" and (own := end.spring):
            spring = _Spring(own.name, built.element, own.law, member.spring_endurance(own))
            spring = spring._replace(borrowed=station.borrowed, ultimate_moment=own.ultimate_moment)
        else:
            continue
        from_load = member.bar.line_load * station.x * (length - station.x) / 2
        yield spring._replace(section=number, along=station.x / length, from_load=from_load)


def fuses_of(built: BuiltFrame) -> list[Fuse]:
    """Every spring that can fail."""
    fuses = []
    for spring in _springs_of(built):
        law = spring.law
        fuse = Fuse(spring.name, spring.element, spring.section)
        can_fracture = built.structure.fracture and spring.endurance is not None
        if can_fracture and spring.endurance:
            fuse = fuse._replace(
                fatigue_capacity=spring.endurance.capacity,
                ultimate_moment=spring.ultimate_moment or inf,
                borrowed=spring.borrowed,
            )
        if isinstance(law, Deteriorating):
            fuse = fuse._replace(
                strength=law.strength,
                ultimate_rotation=law.deterioration.ultimate_rotation,
                remaining_stiffness=remaining_stiffness(law),
                along=spring.along,
                from_load=spring.from_load,
            )
        if can_fracture or isinstance(law, Deteriorating):
            fuses.append(fuse)
    return fuses


def worn_of(built: BuiltFrame) -> list[Worn]:
    """Every calibrated spring."""
    return [
        Worn(spring.name, spring.element, spring.section, law.stiffness, law.rule, _interaction(spring.column))
        for spring in _springs_of(built)
        if isinstance(law := spring.law, Buckling)
    ]


def _interaction(column: FrameMember | None) -> Interaction | None:
    if column is None:
        return None
    forces, _ = interaction_curve(column.part)
    strengths = np.round(column.strength_share(forces), 8)
    ends = (-float(forces[0]), float(forces[-1]))
    return Interaction(column.axial_load, *ends, tuple(strengths.tolist()), axial_exponents())


def posts_of(built: BuiltFrame) -> list[Post]:
    """Every column with hinges, since it stays elastic along its axis."""
    return [
        Post(
            name=member.bar.name,
            element=element,
            squash_load=member.part.squash_load,
            tensile_load=cross_section(member.part).tensile_load,
            follows_force=member.model == "calibrated",
        )
        for member, element, _ in built.members
        if member.bar.kind == "column" and member.has_hinges
    ]
