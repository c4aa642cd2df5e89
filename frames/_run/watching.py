"""What the driver has to watch: springs that wear or can fail, and columns that can be overloaded."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

import numpy as np

from ...springs._joint import PANEL_ENDURANCE, Endurance, axial_exponents
from ...springs._parts import MM_PER_M, Buckling, Deteriorating, Law, cross_section, interaction_curve
from .._building import SPRINGS, BuiltFrame, BuiltMember
from .._design import FrameMember, along, place_of
from .._engine import remaining_stiffness
from .driver import Fuse, Post
from .wearing import Address, Interaction, Worn


class _Spring(NamedTuple):
    """The keys from ``along`` on are those of a ``Fuse``."""

    name: str
    at: Address
    law: Law
    endurance: Endurance | None
    column: FrameMember | None = None
    """Whose hinge it is, if it is a column's."""
    along: float = 0.0
    from_load: float = 0.0
    borrowed: float = 0.0
    ultimate_moment: float | None = None
    twin: FrameMember | None = None
    """Of a building's column, whose hinges are listed once for both planes."""


def _springs_of(built: BuiltFrame) -> Iterator[_Spring]:
    for member in built.members:
        yield from _in_member(member, built.structure.twin_of(member.member))
    for joint, element, material in built.panels:
        assert joint.panel.law
        yield _Spring(joint.point.panel_name, Address(element, "material", material), joint.panel.law, PANEL_ENDURANCE)


def _in_member(built: BuiltMember, twin: FrameMember | None) -> Iterator[_Spring]:
    member = built.member
    length = member.length / MM_PER_M
    for number, station in enumerate(built.stations, 1):
        end = member.ends[station.end]
        at = Address(built.element, "section", number)
        if station.role == "hinge" and not built.across:
            column = member if member.bar.kind == "column" else None
            spring = _Spring(end.names.hinge_name, at, member.hinge, member.endurance, column, twin=twin)
        elif station.role == "span":
            spring = _Spring(member.span_hinges[station.end].name, at, member.hinge, member.span_endurance)
        elif station.role == "connection" and (own := end.spring):
            spring = _Spring(own.name, at, own.law, member.spring_endurance(own))
            spring = spring._replace(borrowed=station.borrowed, ultimate_moment=own.ultimate_moment)
        else:
            continue
        from_load = member.bar.line_load * station.x * (length - station.x) / 2
        yield spring._replace(along=station.x / length, from_load=from_load)


def fuses_of(built: BuiltFrame) -> list[Fuse]:
    """Every spring that can fail."""
    fuses = []
    for spring in _springs_of(built):
        law = spring.law
        fuse = Fuse(spring.name, spring.at)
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
            fuses += _in_both_planes(fuse) if spring.twin else [fuse]
    return fuses


def _in_both_planes(fuse: Fuse) -> list[Fuse]:
    """One for each of the hinge's springs. The diagonal ones go by the name of the first plane's."""
    names = [fuse.name if first else along(place_of(fuse.name), 1) for first, _ in SPRINGS]
    return [fuse._replace(name=name, at=fuse.at._replace(fibre=fibre)) for fibre, name in enumerate(names)]


def worn_of(built: BuiltFrame) -> list[Worn]:
    """Every calibrated spring."""
    return [
        Worn(
            name=spring.name,
            at=spring.at,
            stiffness=law.stiffness,
            rule=law.rule,
            interaction=_interaction(spring.column),
            stiffness_across=spring.twin.hinge.stiffness if spring.twin else 0.0,
        )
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
    """Every column with hinges, since it stays elastic along its axis; or, if they are fibres, would be crushed."""
    return [
        Post(
            name=member.bar.name,
            element=element,
            squash_load=member.part.squash_load,
            tensile_load=inf if member.fibre_hinges else cross_section(member.part).tensile_load,
            follows_force=member.hinges_follow_force,
        )
        for member, element, _, across in built.members
        if member.bar.kind == "column" and member.has_hinges and not across
    ]
