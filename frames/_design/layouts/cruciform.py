"""One joint, with its four members cut at their points of no moment."""

import networkx as nx

from ..._description import Cruciform, pick
from ..layout import SOLE_JOINT, Bar, BarEnd, Floor, FrameKeys, Layout, Point

_KEYS = FrameKeys(span="span", height="height", weight="axial_load")


def lay_out_cruciform(frame: Cruciform) -> Layout:
    """The column is pinned at its foot and pushed at its top, and the beams end on rollers."""
    middle = frame.height / 2
    joint = Point(SOLE_JOINT, 0, middle, panel=frame.panel, panel_name="panel")
    foot = Point("foot", 0, 0, "pinned")
    top = Point("top", 0, frame.height, "free", weight=frame.axial_load)
    left = Point("left", -frame.span / 2, middle, "roller")
    right = Point("right", frame.span / 2, middle, "roller")

    graph = nx.DiGraph()
    graph.add_edge(left, joint, bar=_beam(frame, "left", 0))
    graph.add_edge(joint, right, bar=_beam(frame, "right", 1))
    graph.add_edge(foot, joint, bar=_column(frame, "lower", storey=0))
    graph.add_edge(joint, top, bar=_column(frame, "upper", storey=None))
    return Layout(graph, (Floor(points=(top,), control=top),), _KEYS, frame.p_delta)


def _beam(frame: Cruciform, side: str, index: int) -> Bar:
    """Only the end at the joint has springs, so they take the member's own name."""
    end = BarEnd(f"{side} beam", f"{side} connection", pick(frame.connection, index))
    # The rollers' couple balances the load's: V·span = Q·height.
    return Bar(f"{side} beam", "beam", pick(frame.beam, index), (end, end), unit_shear=-frame.height / frame.span)


def _column(frame: Cruciform, place: str, storey: int | None) -> Bar:
    end = BarEnd(f"{place} column")
    return Bar(f"{place} column", "column", frame.column, (end, end), storey=storey, unit_shear=1.0)
