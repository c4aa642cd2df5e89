"""A frame's joint checks in brief, for the terminal and the report."""

from collections import Counter
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from math import inf

from ..frames._design import FrameDesign, PlacedJoint, structure_of
from ..springs._joint import ConnectionDesign


@dataclass(frozen=True)
class FloorRow:
    """Floors in a row that are built alike, with the least of each ratio to the beams."""

    floors: str
    connection_ratio: float | None
    panel_ratio: float | None
    column_ratio: float | None
    yields_first: str


def drawing_of(joint: PlacedJoint) -> object:
    """Equal for joints with the same column, beams, connections and panel."""
    ends = frozenset((joint.design.beams[side], name) for side, name in joint.connection_names.items())
    return joint.design.column, ends, joint.design.panel.stiffness


def floor_rows(design: FrameDesign) -> list[FloorRow]:
    floors: dict[int, list[PlacedJoint]] = {}
    heights = [point.y for point in structure_of(design).joints]
    levels = {height: level for level, height in enumerate(sorted(set(heights)), 1)}
    for height, joint in zip(heights, design.joints, strict=True):
        floors.setdefault(levels[height], []).append(joint)

    def likeness(level: int) -> object:
        return [(drawing_of(j), j.yields_first, [check.passed for check in j.all_checks]) for j in floors[level]]

    rows = []
    for _, group in groupby(sorted(floors), likeness):
        alike = list(group)
        joints = [joint for level in alike for joint in floors[level]]
        firsts = Counter(joint.yields_first or "none" for joint in joints)
        rows.append(
            FloorRow(
                floors="–".join(dict.fromkeys([str(alike[0]), str(alike[-1])])),
                connection_ratio=_least([c.strength_ratio for j in joints for c in j.design.connections.values()]),
                panel_ratio=_least([joint.panel_to_beam_ratio for joint in joints]),
                column_ratio=_least([joint.column_to_beam_ratio for joint in joints]),
                yields_first=", ".join(f"{kind} ({count})" for kind, count in firsts.most_common()),
            )
        )
    return rows


def _least(ratios: list[float | None]) -> float | None:
    return min((ratio for ratio in ratios if ratio is not None), default=None)


def worst_joints(design: FrameDesign) -> list[PlacedJoint]:
    """The worst joint under each failed rule, then the worst of each other drawing. Interior joints win ties."""

    def rank(joint: PlacedJoint, rule: str = "") -> tuple[float, int]:
        margins = [check.value / check.limit for check in joint.all_checks if rule in ("", check.rule)]
        return round(min(margins, default=inf), 9), -len(joint.design.beams)

    worst = [min(design.joints, key=partial(rank, rule=failed.rule)) for failed in design.failed_checks]
    worst = list({joint.name: joint for joint in worst}.values())
    drawings = {drawing_of(joint) for joint in worst}
    for joint in sorted(design.joints, key=rank):
        if drawing_of(joint) not in drawings:
            drawings.add(drawing_of(joint))
            worst.append(joint)
    return worst


def what_governs(connection: ConnectionDesign) -> str:
    limit, yield_force = connection.flange_limit, connection.yield_force
    if limit and yield_force and limit < yield_force:
        return f"the beam's flange, which breaks at {limit:,.0f} kN, before the joint reaches its own strengths"
    return connection.governing
