"""Responses, written by OpenSees's own binary recorders: far faster than asking for them at each step."""

from collections.abc import Hashable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ...springs._parts import Array
from .._building import BuiltFrame, BuiltMember
from .._design import Point
from .._engine import EngineError

# How many numbers a recorded section gives.
_WIDTHS = {"connection": 2, "hinge": 2, "span": 2, "fibre": 4}


class _Channel(NamedTuple):
    key: Hashable
    tag: int
    width: int


class Recording:
    """Starts the recorders. After ``read``, each response has a row for each step that was kept, in kN and m."""

    def __init__(self, ops: Any, built: BuiltFrame, folder: Path) -> None:
        self._ops = ops
        self._folder = folder
        self._files: list[list[_Channel]] = []
        self._values: dict[Hashable, Array] = {}

        points = [_Channel(point, built.nodes[point], 1) for point in built.layout.swaying_points]
        self._start("Node", points, "-dof", 1, "disp")
        feet = [_Channel(("foot", element), element, 2) for element, _ in built.columns]
        self._start("Element", feet, "-dof", 1, 2, "globalForce")
        panels = [_Channel(("panel", element), element, 2) for _, element in built.panels]
        self._start("Element", panels, "defoANDforce")
        for index in range(max(len(member.stations) for member in built.members)):
            self._start_sections(built.members, index)
        ends = [_Channel(("ends", element), element, 3) for _, element, _ in built.members]
        self._start("Element", ends, "basicDeformation")
        if built.layout.is_determinate:
            forces = [_Channel(("forces", element), element, 3) for _, element, _ in built.members]
            self._start("Element", forces, "basicForce")
        ops.record()

    def _start_sections(self, members: list[BuiltMember], index: int) -> None:
        sections = [
            _Channel(("section", element, index), element, _WIDTHS[stations[index].role])
            for _, element, stations in members
            if index < len(stations) and stations[index].role in _WIDTHS
        ]
        self._start("Element", sections, "section", str(index + 1), "forceAndDeformation")

    def _start(self, kind: str, channels: list[_Channel], *response: Any) -> None:
        if not channels:
            return
        path = self._folder / str(len(self._files))
        tags = [channel.tag for channel in channels]
        self._ops.recorder(kind, "-binary", str(path), "-node" if kind == "Node" else "-ele", *tags, *response)
        self._files.append(channels)

    def read(self, rows: list[int], commits: int) -> None:
        """End the recording, and keep these ``rows`` of all that converged."""
        self._ops.remove("recorders")
        for number, channels in enumerate(self._files):
            path = self._folder / str(number)
            row = np.dtype([("values", "f8", (sum(channel.width for channel in channels),)), ("newline", "u1")])
            # A misspelt response records nothing, and a full disk records less, both without a word.
            if path.stat().st_size != (commits + 1) * row.itemsize:
                raise EngineError(f"OpenSees did not record every step; is the disk of {self._folder} full?")
            table = np.fromfile(path, row)["values"][rows]
            start = 0
            for key, _, width in channels:
                self._values[key] = table[:, start : start + width]
                start += width

    def sway(self, point: Point) -> Array:
        """Of a floor's point, along x."""
        return self._values[point][:, 0]

    def foot_shear(self, column: int) -> Array:
        """The force along x that a column puts on what is below it."""
        return -self._values["foot", column][:, 0]

    def compression(self, column: int) -> Array:
        """At a column's foot."""
        return self._values["foot", column][:, 1]

    def panel(self, link: int) -> Array:
        """Two rows: the distortion and the moment."""
        return self._values["panel", link].T

    def section(self, element: int, index: int) -> Array:
        """A spring's rotation and moment as two rows; or a fibre section's strain, curvature, force and moment."""
        return self._values["section", element, index].T

    def deformations(self, element: int) -> Array:
        """Three columns: the stretch of the element's chord, and each end's anticlockwise rotation against it."""
        return self._values["ends", element]

    def end_moment(self, element: int, end: int) -> Array:
        """Anticlockwise on the element. It is recorded where the layout is determinate."""
        return self._values["forces", element][:, 1 + end]
