"""A building's members and floors are found by their places on its grid. Names count from 1, and indices from 0."""

from collections.abc import Iterator
from itertools import accumulate, product
from typing import Any, NamedTuple

from .._input import AS_ITS_JOINTS, Building, pick
from .graph import AXES, GridLine


class Place(NamedTuple):
    """A ``Place`` is on the floor above a storey, or on the ground if that is −1. A beam is where it starts."""

    storey: int
    i: int
    j: int

    def beside(self, axis: int, steps: int) -> "Place":
        return self._replace(j=self.j + steps) if axis else self._replace(i=self.i + steps)

    def above(self, steps: int = 1) -> "Place":
        return self._replace(storey=self.storey + steps)

    @property
    def numbers(self) -> tuple[int, ...]:
        return self.storey + 1, self.i + 1, self.j + 1

    @property
    def lines(self) -> str:
        return f"X{self.i + 1} Y{self.j + 1}"

    @property
    def name(self) -> str:
        return f"base, {self.lines}" if self.storey < 0 else f"floor {self.storey + 1}, {self.lines}"


class Grid:
    """A ``Grid`` names the member at each place. One that is left out, or is off the grid, is None."""

    def __init__(self, frame: Building) -> None:
        self.frame = frame
        self.xs = [0.0, *accumulate(frame.bays_x)]
        self.ys = [0.0, *accumulate(frame.bays_y)]
        self.levels = list(accumulate(frame.storeys))
        self._beams: dict[tuple[Place, int], list[Place]] = {}

    def places(self, storey: int) -> Iterator[Place]:
        """Yield a floor's places, row by row."""
        return (Place(storey, i, j) for j, i in product(range(len(self.ys)), range(len(self.xs))))

    def holds(self, place: Place) -> bool:
        return 0 <= place.storey < len(self.levels) and 0 <= place.i < len(self.xs) and 0 <= place.j < len(self.ys)

    def in_plan(self, place: Place) -> tuple[float, float]:
        return self.xs[place.i], self.ys[place.j]

    def line(self, place: Place, axis: int) -> GridLine:
        return GridLine(axis, self.in_plan(place)[1 - axis], f"X{place.i + 1}" if axis else f"Y{place.j + 1}")

    def of_joint(self, key: str, place: Place) -> Any:
        return pick(getattr(self.frame, key), place.storey, place.j, place.i)

    def of_beam(self, key: str, place: Place, axis: int) -> Any:
        line_and_bay = (place.i, place.j) if axis else (place.j, place.i)
        return pick(getattr(self.frame, f"{key}_{AXES[axis]}"), place.storey, *line_and_bay)

    def column(self, place: Place) -> str | None:
        """Return the name of the column under a place."""
        return self.of_joint("column", place) if self.holds(place) else None

    def has_column(self, place: Place) -> bool:
        """Say whether there is a column under a place or above it."""
        return self.column(place) is not None or self.column(place.above()) is not None

    def beam(self, place: Place, axis: int) -> str | None:
        return self.of_beam("beam", place, axis) if self.holds(place) and self.holds(place.beside(axis, 1)) else None

    def beams_at(self, place: Place, axis: int) -> list[Place]:
        """Return the beams that end or start at a place."""
        if (place, axis) not in self._beams:
            starts = (place.beside(axis, -1), place)
            self._beams[place, axis] = [start for start in starts if self.beam(start, axis) is not None]
        return self._beams[place, axis]

    def is_on_floor(self, place: Place) -> bool:
        return bool(self.beams_at(place, 0) or self.beams_at(place, 1))

    def connection(self, joint: Place, beam: Place, axis: int) -> str | None:
        """Return a connection's name, or None if the beam is pinned. With no column, the beams are continuous."""
        if not self.has_column(joint):
            return "rigid"
        own = self.of_beam("connection", beam, axis)
        name: str | None = self.of_joint("connection", joint) if own is AS_ITS_JOINTS else own
        return name

    def is_passed(self, place: Place) -> bool:
        """Say whether nothing ends at a place, though one column or one beam may go on through it."""
        if not self.is_on_floor(place):
            return self.column(place) == self.column(place.above())
        axes = [axis for axis in (0, 1) if self.beams_at(place, axis)]
        if self.has_column(place) or len(axes) == 2:
            return False
        beams = self.beams_at(place, *axes)
        kinds = {(self.beam(beam, *axes), self.of_beam("beam_load", beam, *axes)) for beam in beams}
        return len(beams) == 2 and len(kinds) == 1

    def next_stop(self, place: Place, axis: int, step: int) -> Place:
        """Return where the beam ends that leaves a place this way."""
        place = place.beside(axis, step)
        return self.next_stop(place, axis, step) if self.is_passed(place) else place

    def floored_bays(self, storey: int) -> list[list[Place]]:
        """Return the corners of each bay that has a beam at all four, unless ``floor_bays`` leaves it out."""
        bays = ([at, at.beside(0, 1), at.beside(1, 1), at.beside(0, 1).beside(1, 1)] for at in self.places(storey))
        return [
            corners
            for corners in bays
            if all(map(self.is_on_floor, corners))
            and pick(self.frame.floor_bays, storey, corners[0].j, corners[0].i) is not False
        ]

    def open_bays(self, storey: int) -> list[list[Place]]:
        """Return the floored bays that have an edge with no beam, and no floor beyond it."""
        bays = {corners[0]: corners for corners in self.floored_bays(storey)}
        return [
            corners
            for at, corners in bays.items()
            if any(
                self.beam(at.beside(1 - axis, edge), axis) is None and at.beside(1 - axis, 2 * edge - 1) not in bays
                for axis, edge in product((0, 1), repeat=2)
            )
        ]
