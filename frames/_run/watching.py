"""What the driver has to watch: springs that can fail, and columns that can be overloaded."""

from collections.abc import Iterator

from ...springs._parts import MM_PER_M, Deteriorating, Law, cross_section
from .._building import BuiltFrame, BuiltMember
from .._engine import remaining_stiffness
from .driver import Fuse, Post


def fuses_of(built: BuiltFrame) -> list[Fuse]:
    """Every spring that can fail."""
    found = [fuse for member in built.members for fuse in _in_member(member)]
    for joint, element in built.panels:
        if isinstance(joint.panel.law, Deteriorating):
            found.append(_fuse(joint.point.panel_name, element, joint.panel.law))
    return found


def _in_member(built: BuiltMember) -> Iterator[Fuse]:
    member = built.member
    length = member.length / MM_PER_M
    for number, station in enumerate(built.stations, 1):
        end = member.ends[station.end]
        law: Law | None
        if station.role == "hinge":
            name = end.names.hinge_name
            law = member.hinge
        elif station.role == "connection" and end.connection:
            name = end.names.connection_name
            law = end.connection.law
        else:
            continue
        if isinstance(law, Deteriorating):
            from_load = member.bar.line_load * station.x * (length - station.x) / 2
            yield _fuse(name, built.element, law)._replace(
                section=number, along=station.x / length, from_load=from_load
            )


def _fuse(name: str, element: int, law: Deteriorating) -> Fuse:
    return Fuse(name, element, law.strength, law.deterioration.ultimate_rotation, remaining_stiffness(law))


def posts_of(built: BuiltFrame) -> list[Post]:
    """Every column with hinges, which keep the strength that they have under gravity."""
    return [
        Post(member.bar.name, element, member.part.squash_load, cross_section(member.part).tensile_load)
        for member, element, _ in built.members
        if member.bar.kind == "column" and member.has_hinges
    ]
