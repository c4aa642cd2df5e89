"""A regular grid of storeys and bays. Names count from 1, and indices from 0."""

from itertools import accumulate, pairwise

import networkx as nx

from ....springs._parts import GRAVITY, MM_PER_M
from ..._description import MultiStorey, pick
from ..layout import Bar, BarEnd, Floor, FrameKeys, Layout, Point

_KEYS = FrameKeys(span="bays", height="storeys", weight="floor_weight", line_load="beam_load", mass="floor_weight")


def lay_out_multistorey(frame: MultiStorey) -> Layout:
    """It is pushed by the joint nearest the middle of its roof."""
    xs = [0.0, *accumulate(frame.bays)]
    below = [Point(f"base, line {line + 1}", x, 0, frame.base) for line, x in enumerate(xs)]
    graph = nx.DiGraph()
    floors = []
    for storey, y in enumerate(accumulate(frame.storeys)):
        joints = [_joint(frame, storey, line, x, y) for line, x in enumerate(xs)]
        for line, joint in enumerate(joints):
            graph.add_edge(below[line], joint, bar=_column(frame, storey, line))
        for bay, (left, right) in enumerate(pairwise(joints)):
            graph.add_edge(left, right, bar=_beam(frame, storey, bay))
        middle = joints[len(frame.bays) // 2]
        floors.append(Floor(tuple(joints), middle, pick(frame.leaning_weight, storey)))
        below = joints
    return Layout(graph, tuple(floors), _KEYS, frame.p_delta, results_by_storey=True)


def _joint(frame: MultiStorey, storey: int, line: int, x: float, y: float) -> Point:
    bays_beside = [bay for bay in (line - 1, line) if 0 <= bay < len(frame.bays)]
    *_, width = accumulate(frame.bays)
    share = sum(frame.bays[bay] for bay in bays_beside) / 2 / width
    weight = pick(frame.floor_weight, storey)
    if frame.floor_mass is None:
        # The floor brings the leaning weight's inertia to every joint. On one alone it would stretch the beams.
        leaning = pick(frame.leaning_weight, storey)
        on_beams = sum(pick(frame.beam_load, storey, bay) * frame.bays[bay] / MM_PER_M for bay in bays_beside)
        mass = ((weight + leaning) * share + on_beams / 2) / GRAVITY
    else:
        mass = pick(frame.floor_mass, storey) * share

    name = f"floor {storey + 1}, line {line + 1}"
    panel = pick(frame.panel, storey, line)
    return Point(name, x, y, weight=weight * share, mass=mass, panel=panel, panel_name=f"panel, {name}")


def _column(frame: MultiStorey, storey: int, line: int) -> Bar:
    name = f"column, storey {storey + 1}, line {line + 1}"
    ends = (BarEnd(f"{name}, foot"), BarEnd(f"{name}, top"))
    return Bar(name, "column", pick(frame.column, storey, line), ends, storey=storey)


def _beam(frame: MultiStorey, storey: int, bay: int) -> Bar:
    place = f"floor {storey + 1}, bay {bay + 1}"

    def end(side: str, line: int) -> BarEnd:
        connection = pick(frame.connection, storey, line)
        return BarEnd(f"beam, {place}, {side} end", f"connection, {place}, {side} end", connection)

    ends = (end("left", bay), end("right", bay + 1))
    line_load = pick(frame.beam_load, storey, bay)
    return Bar(f"beam, {place}", "beam", pick(frame.beam, storey, bay), ends, line_load=line_load)
