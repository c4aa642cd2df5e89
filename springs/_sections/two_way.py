"""Fibres give the plastic moment, in any direction, of a tube that is bent both ways. Units are mm, kN and kN·m."""

from functools import lru_cache
from itertools import pairwise
from math import hypot, pi
from typing import NamedTuple, TypeVar

import numpy as np

from .._core import N_PER_KN, NMM_PER_KNM, Array
from .members import SteelMember, cross_section
from .sections import Outline, Tube

_Member = TypeVar("_Member", bound=SteelMember)

_RAYS_IN_A_SECTOR = 40
# The plastic moment is found with this many fibres along half a side, and this many rings of concrete.
_FINE = 12
_NEUTRAL_AXES = np.linspace(0, pi / 2, 31)


class Fibres(NamedTuple):
    """``Fibres`` holds each fibre's centre, measured from the column's axis, and its area."""

    along_depth: Array
    along_width: Array
    area: Array


@lru_cache(maxsize=256)
def turned(member: _Member) -> _Member:
    """Return a rectangular box with its depth and width exchanged, or any other member as it is."""
    shape = member.shape
    if not (isinstance(shape, Tube) and shape.rectangular):
        return member
    sizes = "x".join(f"{size:f}".rstrip("0").rstrip(".") for size in (shape.width, shape.depth, shape.thickness))
    if shape.inner_radius is not None:
        return member.model_copy(update={"section": f"HFRHS-{sizes}"})
    return member.model_copy(update={"section": f"BOX-{sizes}", "corner_radius": shape.corner_radius})


def wall_fibres(tube: Tube, count: int) -> Fibres:
    """Return the fibres of a tube's wall, with ``count`` of them along each half of a side."""
    angles, steps = _rays(tube, count)
    outer = _reach(tube.outline(0), angles)
    return _sectors(angles, steps, [_reach(tube.outline(tube.thickness), angles), outer])


def fill_fibres(tube: Tube, count: int, rings: int) -> Fibres:
    """Return the concrete's fibres, in rings of equal area, with ``count`` along each half of a side."""
    angles, steps = _rays(tube, count)
    wall = _reach(tube.outline(tube.thickness), angles)
    return _sectors(angles, steps, [wall * share for share in np.sqrt(np.linspace(0, 1, rings + 1))])


def _rays(tube: Tube, count: int) -> tuple[Array, Array]:
    """Return the angles of rays through a quarter, and the angle that each stands for, with a row for each sector."""
    along_side = np.linspace(0, 1, count * _RAYS_IN_A_SECTOR + 1)
    to_corner = np.arctan2(along_side * tube.width, tube.depth)
    edges = np.r_[to_corner, np.arctan2(tube.width, along_side[-2::-1] * tube.depth)]
    return np.reshape((edges[1:] + edges[:-1]) / 2, (2 * count, -1)), np.diff(edges).reshape(2 * count, -1)


def _reach(outline: Outline, angles: Array) -> Array:
    """Return the distance from the axis to the outline, along each ray."""
    cos = np.cos(angles)
    sin = np.sin(angles)
    to_side = np.minimum(outline.depth / 2 / cos, outline.width / 2 / sin)
    a = outline.depth / 2 - outline.radius  # of the corner's centre
    b = outline.width / 2 - outline.radius
    abreast = a * cos + b * sin
    to_arc = abreast + np.sqrt((abreast**2 - a**2 - b**2 + outline.radius**2).clip(0))
    return np.where((to_side * cos > a) & (to_side * sin > b), to_arc, to_side)


def _sectors(angles: Array, steps: Array, reaches: list[Array]) -> Fibres:
    """Return the fibres between each two of the ``reaches``, in all four quarters."""
    rows = []
    for inner, outer in pairwise(reaches):
        area = ((outer**2 - inner**2) / 2 * steps).sum(axis=1)
        moment = (outer**3 - inner**3) / 3 * steps
        y = (moment * np.cos(angles)).sum(axis=1) / area
        z = (moment * np.sin(angles)).sum(axis=1) / area
        rows += [(up * y, across * z, area) for up in (1, -1) for across in (1, -1)]
    return Fibres(*map(np.concatenate, zip(*rows, strict=True)))


class PlasticFibres(NamedTuple):
    """``PlasticFibres`` is a section as steel that is equally strong both ways, about ``centre`` kN of compression.

    Concrete, whose stress lies between 0 and f_c, is ±f_c/2 about a compression of f_c/2.
    """

    fibres: Fibres
    centre: float


@lru_cache(maxsize=256)
def plastic_fibres(column: SteelMember, count: int, fill_count: int, rings: int) -> PlasticFibres:
    """Return a column's plastic fibres. The counts are those of ``wall_fibres`` and ``fill_fibres``."""
    tube = column.shape
    assert isinstance(tube, Tube)
    steel = wall_fibres(tube, count)
    fill = cross_section(column).fill
    if not fill.fc:
        return PlasticFibres(steel, 0.0)
    concrete = fill_fibres(tube, fill_count, rings)
    as_steel = concrete._replace(area=concrete.area * fill.fc / 2 / column.fy)
    together = Fibres(*map(np.concatenate, zip(steel, as_steel, strict=True)))
    return PlasticFibres(together, fill.region.area * fill.fc / 2 / N_PER_KN)


@lru_cache(maxsize=4096)
def _yield_surface(column: SteelMember, compression: float) -> tuple[Array, Array]:
    """Return the two moments, by rigid-plastic stress blocks, as the neutral axis turns through a quarter."""
    (y, z, area), centre = plastic_fibres(column, _FINE, _FINE, _FINE)
    order = np.argsort(-np.outer(np.cos(_NEUTRAL_AXES), y) - np.outer(np.sin(_NEUTRAL_AXES), z), axis=1)
    compressed = (area.sum() + (compression - centre) * N_PER_KN / column.fy) / 2
    before = np.cumsum(area[order], axis=1) - area[order]
    forces = 2 * column.fy * np.clip(compressed - before, 0, area[order])
    return (forces * y[order]).sum(axis=1) / NMM_PER_KNM, (forces * z[order]).sum(axis=1) / NMM_PER_KNM


def plastic_moment_towards(column: SteelMember, compression: float, in_plane: float, across: float) -> float:
    """Return the resultant at which a tube is plastic, when its two moments are in this proportion."""
    first, second = _yield_surface(column, compression)
    size = hypot(in_plane, across)
    # The surface is convex, so the ray leaves it through the nearest of its tangents.
    cos = np.cos(_NEUTRAL_AXES)
    sin = np.sin(_NEUTRAL_AXES)
    towards = (abs(in_plane) * cos + abs(across) * sin) / size
    return float(1 / np.max(towards / (first * cos + second * sin)))
