"""What a run has to watch."""

from typing import Any

from ...springs._parts import Deteriorating, cross_section
from .._building import BuiltFrame
from .._engine import remaining_stiffness
from .driver import Fuse, Post


def fuses(built: BuiltFrame) -> list[Fuse]:
    """Every spring that can fail."""
    found = []
    for member, element, sections in built.members:
        length = member.length / 1e3
        for number, station in enumerate(sections, 1):
            name, law = member.end_name(station.end), member.hinge if station.role == "hinge" else None
            if station.role == "connection" and (connection := member.ends[station.end].connection):
                name, law = member.connection_name(station.end), connection.law
            if isinstance(law, Deteriorating):
                from_load = member.bar.line_load * station.x * (length - station.x) / 2
                found.append(_fuse(name, element, law, number, station.x / length, from_load))
    for joint, link in built.panels:
        if isinstance(law := joint.design.panel.law, Deteriorating):
            found.append(_fuse(built.design._panel_name(joint), link, law))
    return found


def posts(built: BuiltFrame) -> list[Post]:
    """Every column with hinges, which keep the strength that they have under gravity."""
    return [
        Post(member.bar.name, element, member.part.squash_load, cross_section(member.part).tensile_load)
        for member, element, _ in built.members
        if member.bar.kind == "column" and member.model in ("hinge", "imk")
    ]


def _fuse(name: str, element: int, law: Deteriorating, *place: Any) -> Fuse:
    return Fuse(name, element, law.strength, law.deterioration.ultimate_rotation, remaining_stiffness(law), *place)
