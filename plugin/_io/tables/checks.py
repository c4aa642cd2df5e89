"""The terminal and the report show a frame's joint checks in brief."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from math import inf, isclose

from ....frames._design import FrameDesign, PlacedJoint, structure_of
from ....springs._connections import ConnectionDesign
from .display import Display

# Margins that agree to this many decimals are a tie.
_TIE = 9


@dataclass(frozen=True)
class FloorRow:
    """A ``FloorRow`` stands for successive floors that are built alike, with the least of each ratio to the beams."""

    floors: str
    connection_ratio: float | None
    panel_ratio: float | None
    column_ratio: float | None
    yields_first: str
    at_45: tuple[float | None, ...] = ()
    """A building has the three ratios again, for a sway at 45°."""

    @property
    def ratios(self) -> tuple[float | None, ...]:
        return (self.connection_ratio, self.panel_ratio, self.column_ratio, *self.at_45)


def _drawing_of(joint: PlacedJoint) -> object:
    """Return a key that is equal for joints with the same column, beams, connections and panel."""
    ends = frozenset((joint.design.beams[side], name) for side, name in joint.connection_names.items())
    return joint.design.column, ends, joint.design.panel.stiffness


def _likeness(joint: PlacedJoint) -> object:
    return _drawing_of(joint), joint.yields_first, [check.passed for check in joint.all_checks]


def floor_rows(design: FrameDesign) -> list[FloorRow]:
    """Return a row for each run of like floors, from the lowest floor up."""
    by_height: dict[float, list[PlacedJoint]] = {}
    levels = {node.name: node.y for node in structure_of(design).joints}
    for joint in design.joints:
        by_height.setdefault(joint.z or levels[joint.name], []).append(joint)
    layout = structure_of(design).layout
    heights = [floor.y for floor in layout.floors] if layout.results_by_storey else sorted(by_height)
    floors = {number: by_height.get(height, []) for number, height in enumerate(heights, 1)}

    rows = []
    for _, group in groupby(floors, key=lambda number: list(map(_likeness, floors[number]))):
        numbers = list(group)
        name = str(numbers[0]) if len(numbers) == 1 else f"{numbers[0]}–{numbers[-1]}"
        rows.append(_floor_row(name, [joint for number in numbers for joint in floors[number]], layout.axes))
    return rows


def _floor_row(name: str, joints: list[PlacedJoint], axes: int) -> FloorRow:
    connections = [connection for joint in joints for connection in joint.design.connections.values()]
    planes = [plane for joint in joints for plane in in_each_plane(joint)]
    diagonals = [joint.at_45 for joint in joints if joint.at_45]
    keys = ("strength_ratio", "panel_to_beam_ratio", "column_to_beam_ratio") if axes == 2 else ()
    firsts = Counter(joint.yields_first or "none" for joint in joints)
    return FloorRow(
        floors=name,
        connection_ratio=least_given(connection.strength_ratio for connection in connections),
        panel_ratio=least_given(joint.panel_to_beam_ratio for joint in planes),
        column_ratio=least_given(joint.column_to_beam_ratio for joint in planes),
        yields_first=", ".join(f"{kind} ({count})" for kind, count in firsts.most_common()) or "no joint",
        at_45=tuple(least_given(getattr(each, key) for each in diagonals) for key in keys),
    )


def in_each_plane(joint: PlacedJoint) -> list[PlacedJoint]:
    """Return a building's joint as each of its frames has it, or a plane frame's joint as it is."""
    return list(joint.planes.values()) or [joint]


def least_given(values: Iterable[float | None]) -> float | None:
    """Return the least of the values that are not None."""
    return min((value for value in values if value is not None), default=None)


def worst_joints(design: FrameDesign) -> list[PlacedJoint]:
    """Return the worst joint under each failed rule, and then the worst of each other drawing."""
    worst = {}
    for failed in design.failed_checks:
        joint = min(design.joints, key=partial(_rank, rule=failed.rule))
        worst[joint.name] = joint
    drawings = {_drawing_of(joint) for joint in worst.values()}
    for joint in sorted(design.joints, key=_rank):
        if _drawing_of(joint) not in drawings:
            drawings.add(_drawing_of(joint))
            worst[joint.name] = joint
    return list(worst.values())


def _rank(joint: PlacedJoint, rule: str = "") -> tuple[float, int]:
    """Rank a joint by its least margin, under one rule or under all. Interior joints win ties."""
    margins = [check.value / check.limit for check in joint.all_checks if rule in ("", check.rule)]
    return round(min(margins, default=inf), _TIE), -len(joint.design.beams)


def what_governs(connection: ConnectionDesign, units: Display) -> str:
    """Say what limits a connection's strength."""
    limit = connection.flange_limit
    if limit and connection.yield_force and limit < connection.yield_force:
        force = units.text(limit, "kN", ",.0f")
        return f"the beam's flange, which breaks at {force}, before the joint reaches its own strengths"
    return connection.governing


def other_formulas(connection: ConnectionDesign, units: Display) -> list[str]:
    """Return a line each for the paper's formula and the fitted one, if it differs from what the spring has."""
    lines = []
    for name, K_j, jM_y in (
        ("the paper's formula", connection.formula_stiffness, connection.formula_yield_moment),
        ("the fitted formula", connection.fitted_stiffness, connection.fitted_yield_moment),
    ):
        pairs = ((K_j, connection.stiffness), (jM_y, connection.yield_moment))
        if any(value and not isclose(value, used or 0) for value, used in pairs):
            values = [f"K_j = {units.text(K_j, 'kN·m/rad', ',.0f')}"] if K_j else []
            values += [f"jM_y = {units.text(jM_y, 'kN·m', ',.1f')}"] if jM_y else []
            shares = " and ".join(f"{used / value:.2f}" for value, used in pairs if value and used)
            lines.append(f"by {name}: {', '.join(values)}; the spring has {shares} times that")
    return lines
