"""Responses, written by OpenSees's own binary recorders: far faster than asking for them at each step."""

from collections.abc import Hashable
from pathlib import Path
from typing import Any

import numpy as np

from ...springs._parts import Array
from .._building import BuiltFrame
from .._engine import EngineError


class Recording:
    """Starts the recorders. After ``read``, ``recording[key]`` has a row for each step that was kept."""

    def __init__(self, ops: Any, built: BuiltFrame, folder: Path) -> None:
        self._ops, self._folder = ops, folder
        self._files: list[list[tuple[Hashable, int]]] = []
        self._values: dict[Hashable, Array] = {}
        moving = [(point, node) for point, node in built.nodes.items() if point.level]
        self._start("Node", [(("sway", point), node, 1) for point, node in moving], "-dof", 1, "disp")
        self._start("Element", [(("foot", tag), tag, 2) for _, tag in built.columns], "-dof", 1, 2, "globalForce")
        self._start("Element", [(("panel", tag), tag, 2) for _, tag in built.panels], "defoANDforce")
        for index in range(max(len(found) for _, _, found in built.members)):
            sections = [
                (("section", tag, index), tag, 4 if found[index].role == "fibre" else 2)
                for _, tag, found in built.members
                if index < len(found) and found[index].role != "elastic"
            ]
            self._start("Element", sections, "section", str(index + 1), "forceAndDeformation")
        cruciform = [] if built.design._layout.floors else [tag for _, tag, _ in built.members]
        self._start("Element", [(("basicDeformation", tag), tag, 3) for tag in cruciform], "basicDeformation")
        ops.record()

    def _start(self, kind: str, wanted: list[tuple[Any, int, int]], *response: Any) -> None:
        if wanted:
            path, flag = self._folder / str(len(self._files)), "-node" if kind == "Node" else "-ele"
            self._ops.recorder(kind, "-binary", str(path), flag, *(tag for _, tag, _ in wanted), *response)
            self._files.append([(key, width) for key, _, width in wanted])

    def read(self, rows: list[int], commits: int) -> None:
        self._ops.remove("recorders")
        for number, columns in enumerate(self._files):
            path, total = self._folder / str(number), sum(width for _, width in columns)
            row = np.dtype([("values", "f8", (total,)), ("newline", "u1")])
            # A misspelt response records nothing, and a full disk records less, both without a word.
            if path.stat().st_size != (commits + 1) * row.itemsize:
                raise EngineError(f"OpenSees did not record every step; is the disk of {self._folder} full?")
            table, start = np.fromfile(path, row)["values"][rows], 0
            for key, width in columns:
                self._values[key] = table[:, start : start + width]
                start += width

    def __getitem__(self, key: Hashable) -> Array:
        return self._values[key]
