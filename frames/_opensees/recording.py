"""OpenSees's own binary recorders write the responses, which is far faster than asking for them at each step."""

import os
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ...springs._core import Array, EngineError


class Channel(NamedTuple):
    """A ``Channel`` is one response of a ``"Node"`` or an ``"Element"``, which has ``width`` numbers."""

    kind: str
    tag: int
    response: tuple[Any, ...]
    width: int


class Reading(NamedTuple):
    """A ``Reading`` picks some of a channel's numbers, and gives each a sign."""

    channel: Channel
    columns: tuple[int, ...]
    signs: tuple[int, ...]

    def picking(self, *columns: int, signs: tuple[int, ...] = ()) -> "Reading":
        """Return the reading of just these of its numbers, with any further ``signs`` on them."""
        further = signs or (1,) * len(columns)
        both = tuple(self.signs[column] * sign for column, sign in zip(columns, further, strict=True))
        return Reading(self.channel, tuple(self.columns[column] for column in columns), both)

    def of(self, values: Array) -> list[Array]:
        """Pick its numbers from an array that has the channel's along its last axis."""
        picked = (values[..., column] for column in self.columns)
        return [each if sign == 1 else sign * each for each, sign in zip(picked, self.signs, strict=True)]


class Recording:
    """Making one starts the recorders. After ``read``, it gives each reading's histories, in kN and m."""

    def __init__(self, ops: Any, channels: Iterable[Channel], folder: Path) -> None:
        self._ops = ops
        self._folder = folder
        self._values: dict[Channel, Array] = {}
        alike: dict[tuple[str, tuple[Any, ...]], list[Channel]] = {}
        for channel in dict.fromkeys(channels):
            alike.setdefault((channel.kind, channel.response), []).append(channel)
        paths = [folder / str(number) for number in range(len(alike))]
        for path, ((kind, response), group) in zip(paths, alike.items(), strict=True):
            tags = [channel.tag for channel in group]
            ops.recorder(kind, "-binary", str(path), "-node" if kind == "Node" else "-ele", *tags, *response)
        ops.record()

        # Files that are open and have no name go with the process, however that ends. Windows keeps their names.
        self._files = {path.open("rb"): group for path, group in zip(paths, alike.values(), strict=True)}
        shutil.rmtree(folder, ignore_errors=True)

    def close(self) -> None:
        """End the recording, and give its space on the disk back."""
        self._ops.remove("recorders")
        for file in self._files:
            file.close()

    def read(self, rows: list[int], commits: int) -> None:
        """End the recording, and keep these ``rows`` of all that converged."""
        self._ops.remove("recorders")
        for file, channels in self._files.items():
            row = np.dtype([("values", "f8", (sum(channel.width for channel in channels),)), ("newline", "u1")])
            # A misspelt response records nothing, and a full disk records less, both without a word.
            if os.fstat(file.fileno()).st_size != (commits + 1) * row.itemsize:
                raise EngineError(f"OpenSees did not record every step; is the disk of {self._folder} full?")
            # By columns, since each response is then read by itself.
            table = np.asfortranarray(np.fromfile(file, row)["values"][rows])
            start = 0
            for channel in channels:
                self._values[channel] = table[:, start : start + channel.width]
                start += channel.width

    def __getitem__(self, reading: Reading) -> list[Array]:
        return reading.of(self._values[reading.channel])
