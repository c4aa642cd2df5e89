"""A building's floor has its weight and its mass spread over its bays and beams. Units: mm, kN and t."""

from collections import defaultdict
from collections.abc import Iterator
from math import dist
from typing import NamedTuple

import networkx as nx
import numpy as np

from ...springs._core import GRAVITY, MM_PER_M, InputError
from .._input import entries, pick
from .grid import Grid, Place


class FloorMass(NamedTuple):
    """A floor's ``weights`` hold ``floor_weight`` alone, since the beams carry their own loads."""

    weights: dict[Place, float]
    masses: dict[Place, float]
    centre: tuple[float, float]
    inertia: float
    """It is about that centre, in t·m²."""


class _Piece(NamedTuple):
    """A ``_Piece`` is a bay or a beam, over which an ``amount`` lies evenly."""

    corners: list[Place]
    amount: float


def floor_mass(grid: Grid, storey: int) -> FloorMass:
    """Spread a floor's weight and mass. A mass that is given lies as the loads do, or evenly if there are none."""
    frame = grid.frame
    bays = _bays(grid, storey)
    weight = pick(frame.floor_weight, storey)
    of_bays = [bay._replace(amount=weight * bay.amount) for bay in bays]
    loads = [*of_bays, *_beam_loads(grid, storey)]
    total = sum(piece.amount for piece in loads)
    mass = total / GRAVITY if frame.floor_mass is None else pick(frame.floor_mass, storey)
    shares = [piece._replace(amount=piece.amount / total) for piece in loads] if total else bays

    (x, y), gyration = _centre_and_gyration(grid, shares)
    centre = (x + pick(frame.eccentricity_x, storey), y + pick(frame.eccentricity_y, storey))
    for key, at, lines in zip(("eccentricity_x", "eccentricity_y"), centre, (grid.xs, grid.ys), strict=True):
        if not 0 <= at <= lines[-1]:
            remedy = f"it puts the mass of floor {storey + 1} outside the building; give less, in mm"
            raise InputError(remedy, f"frame.{key}", pick(getattr(frame, key), storey))
    inertia = pick(frame.floor_inertia, storey) or mass * gyration / MM_PER_M**2
    return FloorMass(_on_places(grid, of_bays, 1.0), _on_places(grid, shares, mass), centre, inertia)


def doubts_about_floors(grid: Grid) -> Iterator[str]:
    """Warn of a bay with an open edge, which may be a notch, and of a floor whose parts only beams join."""
    storeys = range(len(grid.levels))
    bays = [bay for storey in storeys for bay in grid.open_bays(storey)]
    if bays and grid.frame.floor_bays is None:
        first, *_, last = bays[0]
        others = f" (and {len(bays) - 1} more)" if len(bays) > 1 else ""
        yield (
            f"the bay from {first.name} to {last.lines}{others} has no beam along an outer edge, and is taken to have "
            "a floor, with its weight and mass; say with floor_bays which bays have one, or give floor_bays = true"
        )
    if apart := [str(storey + 1) for storey in storeys if not nx.is_connected(_joined(grid.floored_bays(storey)))]:
        yield f"floor {', '.join(apart)}: only beams join its parts, and they are still tied as one rigid floor"


def _joined(bays: list[list[Place]]) -> nx.Graph:
    return nx.Graph([(first, other) for first, *others in bays for other in others])


def _bays(grid: Grid, storey: int) -> list[_Piece]:
    """Return the floored bays, with their shares of the floor's area."""
    bays = grid.floored_bays(storey)
    if not bays and grid.frame.floor_bays is not None and not any(entries(pick(grid.frame.floor_bays, storey))):
        raise InputError(f"it leaves floor {storey + 1} no bay; give it one", "frame.floor_bays")
    if not bays:
        remedy = f"floor {storey + 1} has no bay with a beam at each corner; give it one, or take it out of storeys"
        raise InputError(remedy, "frame.beam_x")
    _require_one_floor(grid, storey, bays)
    areas = [grid.frame.bays_x[first.i] * grid.frame.bays_y[first.j] for first, *_ in bays]
    total = sum(areas)
    return [_Piece(corners, area / total) for corners, area in zip(bays, areas, strict=True)]


def _require_one_floor(grid: Grid, storey: int, bays: list[list[Place]]) -> None:
    joined = _joined(bays)
    joined.add_edges_from(corners for corners, _ in _beam_loads(grid, storey))
    parts = sorted(min(part) for part in nx.connected_components(joined))
    if len(parts) > 1:
        apart = f"floor {storey + 1} is in separate parts, at {parts[0].lines} and at {parts[1].lines}"
        raise InputError(f"{apart}, which one rigid floor would tie together; join them by a beam", "frame.beam_x")


def _beam_loads(grid: Grid, storey: int) -> Iterator[_Piece]:
    for place in grid.places(storey):
        for axis in (0, 1):
            if grid.beam(place, axis) is not None:
                ends = [place, place.beside(axis, 1)]
                yield _Piece(ends, grid.of_beam("beam_load", place, axis) * dist(*map(grid.in_plan, ends)) / MM_PER_M)


def _centre_and_gyration(grid: Grid, shares: list[_Piece]) -> tuple[list[float], float]:
    """Return the centre, and the radius of gyration squared. A piece's own is its diagonal squared over 12."""
    amounts = np.array([piece.amount for piece in shares])
    first, last = (np.array([grid.in_plan(piece.corners[index]) for piece in shares]) for index in (0, -1))
    middles = (first + last) / 2
    centre = amounts @ middles
    return centre.tolist(), float(amounts @ ((middles - centre) ** 2 + (last - first) ** 2 / 12).sum(axis=1))


def _on_places(grid: Grid, pieces: list[_Piece], factor: float) -> dict[Place, float]:
    found: dict[Place, float] = defaultdict(float)
    for corners, amount in pieces:
        for corner in corners:
            for place, share in _held_by(grid, corner):
                found[place] += factor * amount / len(corners) * share
    return found


def _held_by(grid: Grid, place: Place) -> list[tuple[Place, float]]:
    """Return the place itself, or else the ends of a beam that passes it, with their shares by the lever rule."""
    if not grid.is_passed(place):
        return [(place, 1.0)]
    axis = 0 if grid.beams_at(place, 0) else 1
    ends = [grid.next_stop(place, axis, step) for step in (-1, 1)]
    span = dist(*map(grid.in_plan, ends))
    return [(end, 1 - dist(grid.in_plan(end), grid.in_plan(place)) / span) for end in ends]
