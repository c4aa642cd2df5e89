"""A plane frame is a grid of storeys and bays, perhaps with gaps. Names count from 1, and indices from 0."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from statistics import median
from typing import NamedTuple

from ...springs._core import GRAVITY, MM_PER_M, InputError
from .._input import MultiStorey, pick
from .graph import Floor, Member, MemberEnd, Node, foot_on
from .layout import FrameKeys, Layout

_KEYS = FrameKeys(span="bays", height="storeys", weight="floor_weight", line_load="beam_load", mass="floor_weight")
_LEFT = 0
_RIGHT = 1
_SAME_PLACE = 1e-3  # mm


class _Run(NamedTuple):
    """One member covers these bays or storeys. It goes on through a place where nothing else meets it."""

    first: int
    last: int


class _Grid:
    """A ``_Grid`` names the member at each place. One that is left out, or is off the grid, is None."""

    def __init__(self, frame: MultiStorey) -> None:
        self.frame = frame
        self.xs = [0.0, *accumulate(frame.bays)]
        self.ys = list(accumulate(frame.storeys))

    def column(self, storey: int, line: int) -> str | None:
        return pick(self.frame.column, storey, line) if storey < len(self.ys) else None

    def beam(self, storey: int, bay: int) -> str | None:
        return pick(self.frame.beam, storey, bay) if 0 <= bay < len(self.frame.bays) else None

    def load(self, storey: int, bay: int) -> float:
        load: float = pick(self.frame.beam_load, storey, bay)
        return load

    def has_column(self, storey: int, line: int) -> bool:
        """Say whether there is a column below or above this floor."""
        return self.column(storey, line) is not None or self.column(storey + 1, line) is not None

    def connection(self, storey: int, line: int, side: int) -> str | None:
        """Return the connection on one side of a joint, or None for a pin. With no column, beams are continuous."""
        return pick(self.frame.connection, storey, line, side) if self.has_column(storey, line) else "rigid"

    def beams(self, storey: int) -> list[_Run]:
        runs: list[_Run] = []
        for bay in range(len(self.frame.bays)):
            if self.beam(storey, bay) is None:
                continue
            same = self.beam(storey, bay - 1) == self.beam(storey, bay) and not self.has_column(storey, bay)
            goes_on = same and self.load(storey, bay - 1) == self.load(storey, bay)
            runs.append(_Run(runs.pop().first if goes_on else bay, bay))
        return runs

    def column_under(self, storey: int, line: int) -> _Run:
        first = storey
        while first and self.passes(first - 1, line):
            first -= 1
        return _Run(first, storey)

    def passes(self, storey: int, line: int) -> bool:
        """Say whether one column goes on through this floor, with no beam there."""
        no_beam = self.beam(storey, line - 1) is None and self.beam(storey, line) is None
        return no_beam and self.column(storey, line) == self.column(storey + 1, line)


def lay_out_multistorey(frame: MultiStorey) -> Layout:
    """Lay out a plane frame, which is pushed by its roof's middle joint or by the mean of the two."""
    grid = _Grid(frame)
    levels = [{line: _foot(grid, line) for line in range(len(grid.xs))}]
    nodes = []
    members = []
    on_floors = []
    for storey in range(len(grid.ys)):
        runs = grid.beams(storey)
        level = dict(_nodes(grid, storey, runs))
        for line, node in level.items():
            if grid.column(storey, line) is not None:
                run = grid.column_under(storey, line)
                members.append(_column(grid, run, line, (levels[run.first][line], node)))
                nodes.append(members[-1].start)
            nodes.append(node)
        beams = [_beam(grid, storey, run, level) for run in runs]
        if not beams:
            remedy = f"floor {storey + 1} has no beam; give it one, or take the floor out of storeys"
            raise InputError(remedy, "frame.beam")
        members += beams
        on_floors.append(list(dict.fromkeys(end.node for beam in beams for end in beam.ends)))
        levels.append(level)
    layout = Layout(tuple(members), _floors(frame, on_floors), _KEYS, frame.p_delta, tuple(nodes), True)
    return replace(layout, doubts=tuple(_untied_floors(layout)))


def _foot(grid: _Grid, line: int) -> Node:
    foot = foot_on(pick(grid.frame.base, line), f"base, line {line + 1}", grid.xs[line])
    return replace(foot, grid=(0, line + 1))


def _untied_floors(layout: Layout) -> Iterator[str]:
    """Warn of floors that an omitted beam has cut in two."""
    cut = [floor for floor in layout.floors if any("right" not in layout.around(node) for node in floor.nodes[:-1])]
    if cut:
        numbers = ", ".join(str(layout.floors.index(floor) + 1) for floor in cut)
        yield (
            f"floor {numbers}: no beam ties its parts, so each sways by itself; storey drifts and collapse are judged "
            f"at {cut[0].control_name}, and modes in which the parts move apart are passed over"
        )


def _floors(frame: MultiStorey, on_floors: list[list[Node]]) -> tuple[Floor, ...]:
    """Return the floors. Each is measured under the middle of the roof's joints, or as near as it reaches."""
    middle = median(node.x for node in on_floors[-1])
    floors = []
    for storey, nodes in enumerate(on_floors):
        least = min(abs(node.x - middle) for node in nodes)
        first, *others = (node for node in nodes if abs(node.x - middle) < least + _SAME_PLACE)
        leaning = pick(frame.leaning_weight, storey)
        floors.append(Floor(tuple(nodes), first, leaning, second_control=next(iter(others), None)))
    return tuple(floors)


def _nodes(grid: _Grid, storey: int, beams: list[_Run]) -> Iterator[tuple[int, Node]]:
    """Yield the nodes of a floor at which a member ends, each after its line."""
    width = sum(grid.xs[run.last + 1] - grid.xs[run.first] for run in beams)
    for line in range(len(grid.xs)):
        beside = {_RIGHT if run.first == line else _LEFT: run for run in beams if line in (run.first, run.last + 1)}
        if beside or (grid.has_column(storey, line) and not grid.passes(storey, line)):
            yield line, _node(grid, storey, line, beside, width)


def _node(grid: _Grid, storey: int, line: int, beams: dict[int, _Run], floor_width: float) -> Node:
    frame = grid.frame
    spans = {run: sum(frame.bays[run.first : run.last + 1]) for run in beams.values()}
    share = sum(spans.values()) / 2 / floor_width if spans else 0.0
    weight = pick(frame.floor_weight, storey)
    if frame.floor_mass is None:
        # The floor brings the leaning weight's inertia to every joint. On one alone it would stretch the beams.
        leaning = pick(frame.leaning_weight, storey)
        on_beams = sum(grid.load(storey, run.first) * span / MM_PER_M for run, span in spans.items())
        mass = ((weight + leaning) * share + on_beams / 2) / GRAVITY
    else:
        mass = pick(frame.floor_mass, storey) * share

    name = f"floor {storey + 1}, line {line + 1}"
    node = Node(name, grid.xs[line], grid.ys[storey], weight=weight * share, mass=mass, grid=(storey + 1, line + 1))
    takes_moment = any(grid.connection(storey, line, side) is not None for side in beams)
    if not (takes_moment and grid.has_column(storey, line)):
        return replace(node, support="plain")
    return replace(node, panel=pick(frame.panel, storey, line), panel_name=f"panel, {name}")


def _counted(word: str, run: _Run) -> str:
    return f"{word} {run.first + 1}" if run.first == run.last else f"{word}s {run.first + 1} to {run.last + 1}"


def _column(grid: _Grid, run: _Run, line: int, nodes: tuple[Node, Node]) -> Member:
    foot = MemberEnd(nodes[0], f"column, storey {run.first + 1}, line {line + 1}, foot")
    top = MemberEnd(nodes[1], f"column, storey {run.last + 1}, line {line + 1}, top")
    name = f"column, {_counted('storey', run)}, line {line + 1}"
    part = grid.column(run.first, line) or ""
    return Member(name, "column", part, (foot, top), storeys=range(run.first, run.last + 1))


def _beam(grid: _Grid, storey: int, run: _Run, level: dict[int, Node]) -> Member:
    def end(name: str, bay: int, line: int, side: int) -> MemberEnd:
        connection = grid.connection(storey, line, side)
        place = f"floor {storey + 1}, bay {bay + 1}, {name} end"
        return MemberEnd(
            level[line], f"beam, {place}", f"connection, {place}", connection or "rigid", connection is None
        )

    ends = (end("left", run.first, run.first, _RIGHT), end("right", run.last, run.last + 1, _LEFT))
    name = f"beam, floor {storey + 1}, {_counted('bay', run)}"
    return Member(name, "beam", grid.beam(storey, run.first) or "", ends, grid.load(storey, run.first))
