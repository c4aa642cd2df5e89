"""One member, fixed at its foot and pushed at its tip."""

import networkx as nx

from .._input import Cantilever
from .layout import Floor, FrameKeys, Layout, Member, MemberEnd, Node, foot_on

_KEYS = FrameKeys(span="length", height="length", weight="axial_load")


def lay_out_cantilever(frame: Cantilever) -> Layout:
    """A beam stands upright too, as it does in many rigs."""
    foot = foot_on(frame.base or "fixed", "base", 0)
    tip = Node("tip", 0, frame.length, "free", weight=frame.axial_load or 0.0)
    is_beam = frame.beam is not None
    name = "beam" if is_beam else "column"
    part = frame.beam if is_beam else frame.column
    assert part is not None

    end = MemberEnd(name)
    graph = nx.DiGraph()
    graph.add_edge(
        foot, tip, bar=Member(name, "column", part, (end, end), storey=0, unit_shear=1.0, upright_beam=is_beam)
    )
    return Layout(graph, (Floor(points=(tip,), control=tip),), _KEYS, frame.p_delta)
