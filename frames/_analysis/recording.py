"""Responses, written by OpenSees's own binary recorders: far faster than asking for them at each step."""

import os
import shutil
from collections.abc import Hashable
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import numpy as np

from ...springs._core import Array, EngineError
from .._assembly import BuiltFrame, BuiltMember, BuiltPanel, Station
from .._layout import Floor, Node
from .._opensees import Address
from .building_modes import FLOOR_DOFS

# What is kept of a section's numbers in its plane, where it has just those.
_WIDTHS = {"connection": 2, "hinge": 2, "span": 2, "fibre": 4}
# A section of fibres in space gives its strain, two curvatures and twist, and then their four forces.
_IN_SPACE = 8
_OF_FIBRES = ([0, 1, 4, 5], [0, 2, 4, 6])


class _Channel(NamedTuple):
    key: Hashable
    tag: int
    width: int


def in_its_plane(member: BuiltMember, basic: Array) -> Array:
    """An element's basic forces or deformations, along the last axis, as a plane frame's three.

    A building's column has its stretch counted in its first plane, and its twist in that place in the second.
    """
    return basic[..., [5, 3, 4]] * [1, -1, -1] if member.across else basic[..., :3]


class Recording:
    """Starts the recorders. After ``read``, each response has a row for each step that was kept, in kN and m."""

    def __init__(self, ops: Any, built: BuiltFrame, folder: Path) -> None:
        self._ops = ops
        self._folder = folder
        self._is_spatial = built.layout.is_spatial
        self._files: list[list[_Channel]] = []
        self._opened: list[BinaryIO] = []
        self._values: dict[Hashable, Array] = {}

        points = [] if self._is_spatial else built.layout.swaying_points
        nodes = [*built.floor_nodes.items(), *((point, built.nodes[point]) for point in points)]
        moving = FLOOR_DOFS if self._is_spatial else (1,)
        self._start("Node", [_Channel(key, node, len(moving)) for key, node in nodes], "-dof", *moving, "disp")
        forces = (1, 2, 3) if self._is_spatial else (1, 2)
        feet = [_Channel(("foot", element), element, len(forces)) for element, _ in built.columns]
        self._start("Element", feet, "-dof", *forces, "globalForce")
        for number in (1, 2):
            panels = [_Channel(panel, panel.element, 2) for panel in built.panels if panel.material == number]
            self._start("Element", panels, *Address(0, "material", number).response)
        for index in range(max(len(member.stations) for member in built.members)):
            self._start_sections(built.members, index)
        elements = [member.element for member in built.members if not member.across]
        basic = 6 if self._is_spatial else 3
        self._start("Element", [_Channel(("ends", each), each, basic) for each in elements], "basicDeformation")
        if built.layout.is_determinate:
            self._start("Element", [_Channel(("forces", each), each, basic) for each in elements], "basicForce")
        ops.record()
        self._take_the_files()

    def _take_the_files(self) -> None:
        """Files that are open and have no name go with the process, however that ends. Windows keeps their names."""
        self._opened = [(self._folder / str(number)).open("rb") for number in range(len(self._files))]
        shutil.rmtree(self._folder, ignore_errors=True)

    def close(self) -> None:
        """End the recording, and give its space on the disk back."""
        self._ops.remove("recorders")
        for file in self._opened:
            file.close()

    def _is_in_space(self, station: Station) -> bool:
        return station.two_way or (self._is_spatial and station.role == "fibre")

    def _start_sections(self, members: list[BuiltMember], index: int) -> None:
        widths = {
            element: _IN_SPACE if self._is_in_space(stations[index]) else _WIDTHS[stations[index].role]
            for _, element, stations, _ in members
            if index < len(stations) and stations[index].role in _WIDTHS
        }
        sections = [_Channel(("section", element, index), element, width) for element, width in widths.items()]
        self._start("Element", sections, *Address(0, "section", index + 1).response)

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
        for file, channels in zip(self._opened, self._files, strict=True):
            row = np.dtype([("values", "f8", (sum(channel.width for channel in channels),)), ("newline", "u1")])
            # A misspelt response records nothing, and a full disk records less, both without a word.
            if os.fstat(file.fileno()).st_size != (commits + 1) * row.itemsize:
                raise EngineError(f"OpenSees did not record every step; is the disk of {self._folder} full?")
            # By columns, since each response is then read by itself.
            table = np.asfortranarray(np.fromfile(file, row)["values"][rows])
            start = 0
            for key, _, width in channels:
                self._values[key] = table[:, start : start + width]
                start += width

    def sway(self, point: Node) -> Array:
        """Of a plane frame's floor's point."""
        return self._values[point][:, 0]

    def floor_motion(self, floor: Floor) -> Array:
        """A column for its sway; or three for a building's: its centre of mass along x and y, and its twist."""
        return self._values[floor]

    def foot_shears(self, column: int) -> Array:
        """The force that a column puts on what is below it: a column for x, and in a building one for y."""
        return -self._values["foot", column][:, :-1]

    def compression(self, column: int) -> Array:
        """At a column's foot."""
        return self._values["foot", column][:, -1]

    def panel(self, panel: BuiltPanel) -> Array:
        """Two rows: the distortion and the moment."""
        return self._values[panel].T[::-1]

    def section(self, member: BuiltMember, index: int) -> Array:
        """A spring's rotation and moment as two rows; or a fibre section's strain, curvature, force and moment."""
        station = member.stations[index]
        values = self._values["section", member.element, index].T
        if self._is_in_space(station):
            kept = _OF_FIBRES[member.across]
            values = values[kept if station.role == "fibre" else kept[1::2]]
        if member.across:
            # It bends the other way about its own y, and its stretch is counted in the first plane.
            values = values * ([[0], [-1], [0], [-1]] if station.role == "fibre" else -1)
        if station.borrowed:
            rotation, moment = values
            values = np.array([rotation - station.borrowed * moment, moment])
        return values

    def axial_forces(self, member: BuiltMember) -> list[Array]:
        """In each of a member's sections that yield along its axis. Statics makes them equal."""
        return [
            self._values["section", member.element, index][:, _OF_FIBRES[0][2] if self._is_in_space(station) else 2]
            for index, station in enumerate(member.stations)
            if station.role == "fibre" or (station.role == "hinge" and member.member.fibre_hinges)
        ]

    def deformations(self, member: BuiltMember) -> Array:
        """Three columns: the stretch of the element's chord, and each end's anticlockwise rotation against it."""
        return in_its_plane(member, self._values["ends", member.element])

    def end_moment(self, element: int, end: int) -> Array:
        """Anticlockwise on the element. It is recorded where the layout is determinate."""
        return self._values["forces", element][:, 1 + end]
