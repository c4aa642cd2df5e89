"""These warnings say where a building's joints or bases were loaded across otherwise than was assumed."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...springs._connections import strength_kept
from ...springs._joint import SIDE_SIGNS
from .._components import SpringHistory, Structure
from .._layout import Node
from .event_types import and_more
from .result import Result

# A strength that the moment across would move by this share is warned of.
_STRENGTH_CHANGE = 0.10


class _Change(NamedTuple):
    share: float
    name: str
    found: float
    taken: float


def joints_loaded_otherwise(result: Result, structure: Structure, springs: dict[str, SpringHistory]) -> Iterator[str]:
    """Warn of springs that yielded under another moment across, each judged at its own largest moment."""
    yielded = {event.name for event in result.yielding}
    changes = []
    for node, joint in structure.joints.items():
        if not structure.layout.is_two_way(node):
            continue
        taken = joint.worked.across
        for part, name in _springs_at(structure, node).items():
            if name in yielded:
                found = _share_across(structure, node, springs, int(np.abs(springs[name].moment).argmax()))
                coupling = joint.worked.couplings[part]
                changes.append(
                    _Change(strength_kept(coupling, found) / strength_kept(coupling, taken), name, found, taken)
                )
    changes = sorted((each for each in changes if abs(each.share - 1) > _STRENGTH_CHANGE), key=lambda each: each.share)
    if changes:
        least = changes[0]
        yield (
            f"{and_more([change.name for change in changes])} had {least.found:.2f} of its joint's moment acting "
            f"across it at its peak, and not {least.taken:.2f}, which makes its strength {least.share:.0%} of what the "
            "run took; two_way = 0 and 1 give the bounds"
        )


def bases_loaded_both_ways(structure: Structure, springs: dict[str, SpringHistory]) -> Iterator[str]:
    """Warn of bases whose two springs, each with its whole strength, were together up to √2 times too strong."""
    excess = {}
    for node in structure.layout.places:
        if node.base and node.base.yield_moment:
            moments = np.abs([springs[each.name].moment for each in structure.layout.in_each_plane(node)])
            excess[node.place] = np.hypot.reduce(moments).max() / max(moments.max(), node.base.yield_moment)
    names = [name for name in sorted(excess, key=lambda name: -excess[name]) if excess[name] > 1 + _STRENGTH_CHANGE]
    if names:
        yield (
            f"{and_more(names)} took moments in both planes whose resultant is {excess[names[0]]:.0%} of its strength "
            "in one; neither plane's spring knows of the other"
        )


def _springs_at(structure: Structure, node: Node) -> dict[str, str]:
    """Return the names of a joint's springs, by side or ``"panel"``."""
    names = {side: end.spring.name for side, end in structure.ends_at(node).items() if end.connection and end.spring}
    return names | {"panel": node.panel_name}


def _share_across(structure: Structure, node: Node, springs: dict[str, SpringHistory], index: int) -> float:
    moments = [abs(_beams_moment(structure, each, springs, index)) for each in structure.layout.in_each_plane(node)]
    own = moments[node.line.axis]
    return float(min(moments[1 - node.line.axis] / own, 1.0)) if own else 1.0


def _beams_moment(structure: Structure, node: Node, springs: dict[str, SpringHistory], index: int) -> float:
    """Return the beams' moment on a joint in its plane, from whichever of each beam's springs is nearest."""
    ends = structure.ends_at(node)
    total = 0.0
    for side in structure.layout.beams_at(node):
        if nearest := next((springs[each.name] for each in ends[side].springs if each.name in springs), None):
            total += nearest.moment[index] * SIDE_SIGNS[side]
    return total
