"""A view of the deformed frame marks each spring that has yielded."""

from collections.abc import Callable
from math import dist
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ...frames._design import structure_of
from ...frames._layout import Node
from ...frames._results import Result
from ...springs._core import Array
from ...springs._joint import Kind
from .style import colour_of, legend_below

# Each kind's marker, and how many of their sizes it stands from its node.
_MARKERS: dict[Kind, tuple[str, float]] = {
    "beam": ("D", 2.8),
    "connection": ("o", 1.35),
    "panel": ("s", 0),
    "column": ("^", 1.4),
    "base": ("v", 0),
}
_OF_OTHER_KINDS = ("P", 0)


def mark_yielded(
    axes: Axes, result: Result, on_page: Callable[[Node], Array], size: float, points: Callable[..., float]
) -> None:
    """Draw the markers, ``size`` points large, and their legend. ``points`` measures the way between two nodes."""
    springs = structure_of(result.design).springs
    places: dict[Kind, list[Array]] = {kind: [] for kind in _MARKERS}
    for event in result.yielding:
        spring = springs[event.name]
        near, far = spring.nodes
        if spring.in_span:
            share = dist(spring.place, (near.x, near.y)) / dist((far.x, far.y), (near.x, near.y))
        else:
            share = 0.0 if near is far else _MARKERS.get(spring.kind, _OF_OTHER_KINDS)[1] * size / points(near, far)
        places.setdefault(spring.kind, []).append((1 - share) * on_page(near) + share * on_page(far))
    for kind, found in places.items():
        if found:
            marker, _ = _MARKERS.get(kind, _OF_OTHER_KINDS)
            style: dict[str, Any] = {"color": colour_of(kind), "markersize": size, "markeredgewidth": 0}
            axes.plot(*np.transpose(found), marker, label=f"{kind} yielded", clip_on=False, **style)
    legend_below(axes, len(_MARKERS))
