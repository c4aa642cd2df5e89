"""The plan's cells are raised into bricks. Lengths are in mm.

x runs along the beam from the column's axis, y across it, and z up from the beam's axis. The eighth in which all three
are positive is meshed, and mirrored where a load case has less symmetry.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core import Array
from .drawing import SolidJoint
from .element import IN_PLAN, NODES, mirrored_order
from .geometry import Cell, Plan
from .grid import apart, graded, spans

Part = Literal["wall", "panel", "doubler", "diaphragm", "weld", "flange", "haunch", "web", "concrete"]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

BEAM_PARTS = ("flange", "haunch", "web")
# The tube is modelled this many widths past the diaphragm.
_COLUMN_STUB = 0.75
# Layers thinner than this share of the flange are left out.
_THINNEST = 0.02
_DECIMALS = 5  # of a mm, to which two nodes are one
_OFF_ROUND = 1.234567e-6  # mm, so that a drawing's round numbers do not lie where rounding turns


class Brick(NamedTuple):
    """A ``Brick`` holds its twenty nodes' places, and the ξ of any faces that bear on concrete."""

    part: Part
    places: Array
    in_tube: bool = False
    wet: tuple[int, ...] = ()


@dataclass(frozen=True)
class Mesh:
    """A ``Mesh`` is made of twenty-node bricks. Where a slope ends in an edge, a brick has one node several times."""

    nodes: Array
    bricks: Indices
    parts: NDArray[np.str_]
    in_tube: Mask
    """This marks the bricks that are in the place of the tube's wall or its doublers."""
    wet_faces: tuple[tuple[int, int], ...]
    """Each face that bears on concrete is given by its brick and its ξ."""

    @property
    def places(self) -> Array:
        """These are the x, y and z of each brick's nodes."""
        return self.nodes[self.bricks]


@dataclass(frozen=True)
class _Levels:
    """``_Levels`` holds the heights of the drawing's edges."""

    middle: float
    plate: float
    """The diaphragm reaches this far either side of ``middle``. The flange, weld and sleeve are measured alike."""
    flange: float
    weld: float
    sleeve: float
    top: float


def make_mesh(joint: SolidJoint, refinement: int = 1, *, pulled: bool = False, mirrors: str = "") -> Mesh:
    """Mesh a joint. ``refinement`` cuts every brick into that many along each edge.

    A ``pulled`` joint is one flange and its diaphragm, centred on z = 0. ``mirrors`` names the axes on whose negative
    side it is meshed too; there is no beam at x < 0.
    """
    plan = Plan(joint, refinement)
    levels = _levels(plan, pulled)
    layers = spans(_heights(plan, levels), refinement)
    bricks = [brick for cell, layer in product(plan.cells(), layers) for brick in _raised(plan, levels, cell, layer)]
    if joint.column.fc:
        bricks += _concrete(plan, levels)
    if "z" in mirrors:
        bricks += [_mirrored(brick, axis=2) for brick in bricks]
    if "x" in mirrors:
        bricks += [_mirrored(brick, axis=0) for brick in bricks if brick.part not in BEAM_PARTS]
    return _joined(bricks, filled=bool(joint.column.fc))


def _levels(plan: Plan, pulled: bool) -> _Levels:
    joint = plan.joint
    middle = 0.0 if pulled else plan.beam.lever_arm / 2
    plate = joint.thickness / 2
    flange = plan.beam.flange / 2
    if abs(flange - plate) < _THINNEST * flange:
        plate = flange
    sleeve = joint.inner_plate.sleeve[1] / 2 if joint.inner_plate and joint.inner_plate.sleeve else 0.0
    top = middle + max(plate + plan.weld, flange, sleeve) + _COLUMN_STUB * 2 * plan.face
    return _Levels(middle, plate, flange, plate + plan.weld, sleeve, top)


def _heights(plan: Plan, levels: _Levels) -> list[float]:
    reaches = (levels.plate, levels.flange, levels.weld, levels.sleeve or levels.plate)
    edges = [levels.middle + sign * reach for reach, sign in product(reaches, (1, -1))]
    stops = apart([0.0, levels.top, *(edge for edge in edges if edge > 0)], _THINNEST * levels.flange / 2)
    # The wall folds just past the welds' toes, and one brick is enough for each layer between them.
    reach = max(levels.weld, levels.flange)
    spots = [(levels.middle - reach, 0.8 * plan.fine), (levels.middle + reach, 0.8 * plan.fine)]
    within = [stop for stop in stops if abs(stop - levels.middle) < reach + _THINNEST * levels.flange]
    below = graded([stop for stop in stops if stop <= within[0]], spots)
    above = graded([stop for stop in stops if stop >= within[-1]], spots)
    return sorted({*below, *within, *above})


def _raised(plan: Plan, levels: _Levels, cell: Cell, layer: tuple[float, float]) -> Iterator[Brick]:
    """Yield the brick that a cell holds in a layer, if any."""
    low, high = layer
    part = _part(plan, levels, cell, (low + high) / 2)
    if part is None:
        return
    z = low + (high - low) * (NODES[:, 2] + 1) / 2
    points = cell.points[IN_PLAN]
    if part == "weld":
        assert cell.roots is not None
        roots = cell.roots[IN_PLAN]
        on_slope = np.clip((levels.weld - np.abs(z - levels.middle)) / plan.weld, 0, 1)
        points = roots + (points - roots) * on_slope[:, None]
    beside_plate = abs((low + high) / 2 - levels.middle) < levels.plate and plan.joint.inner_plate is not None
    wet = () if beside_plate else cell.wet
    yield Brick(part, np.column_stack([points, z]), cell.region in ("wall", "doubler"), wet)


def _part(plan: Plan, levels: _Levels, cell: Cell, z: float) -> Part | None:
    from_flange = abs(z - levels.middle)
    if cell.region == "wall":
        return _part_of_wall(plan, levels, cell, z)
    if cell.region == "doubler":
        return "doubler" if z < levels.middle - levels.weld else None
    if cell.region == "sleeve":
        return "diaphragm" if from_flange < max(levels.sleeve, levels.plate) else None
    if cell.region in ("inner_plate", "weld", "outer_plate") and from_flange < levels.plate:
        return "diaphragm"
    if cell.region == "flange" and from_flange < levels.flange:
        return "flange"
    if cell.region == "haunch" and from_flange < levels.flange:
        return "haunch"
    if cell.region != "inner_plate" and z < levels.middle and cell.points[:, 1].mean() < plan.beam.web / 2:
        return "web"
    return "weld" if cell.region == "weld" and from_flange < levels.weld else None


def _part_of_wall(plan: Plan, levels: _Levels, cell: Cell, z: float) -> Part:
    """Return a wall cell's part. The tube's side is "panel", but for its corners and where a diaphragm bends it."""
    x, y = cell.points.mean(axis=0)
    clear_of_plate = abs(z - levels.middle) > levels.weld and x < plan.flat + plan.wall / 2
    if levels.middle and cell.on_side and (clear_of_plate or x < plan.face / 2):
        return "panel"
    arms = plan.joint.inner_plate.arms if plan.joint.inner_plate else None
    in_the_way = not arms or (not cell.on_side and y < arms[0] / 2)
    return "diaphragm" if plan.joint.cuts_wall and in_the_way and abs(z - levels.middle) < levels.plate else "wall"


def _concrete(plan: Plan, levels: _Levels) -> Iterator[Brick]:
    """Yield a prism of concrete, through any inner plate. It is elastic and only props the steel, so it is coarse."""
    inside = plan.face - plan.wall
    across = spans([0.0, 0.6 * inside, inside], plan.refinement)
    heights = spans(graded([0.0, levels.top], [(levels.middle, inside / 4)]), plan.refinement)
    for box in product(across, across, heights):
        low, high = np.array(box).T
        yield Brick("concrete", low + (high - low) * (NODES + 1) / 2)


def _mirrored(brick: Brick, axis: int) -> Brick:
    """Mirror a brick. Its ξ stays as it is in the steel, where it names the wet faces, and along x in the concrete."""
    turned = axis if axis == 2 or brick.part == "concrete" else 1
    places = brick.places[mirrored_order(turned)] * np.where(np.arange(3) == axis, -1, 1)
    return brick._replace(places=places)


def _joined(bricks: list[Brick], filled: bool) -> Mesh:
    """Join bricks into a mesh. They share the nodes that are at one place, but the concrete has its own."""
    places = np.concatenate([brick.places for brick in bricks])
    parts = np.array([brick.part for brick in bricks])
    keys = np.column_stack([np.round(places + _OFF_ROUND, _DECIMALS), np.repeat(parts == "concrete", len(NODES))])
    _, first, numbers = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    return Mesh(
        nodes=places[first],
        bricks=numbers.reshape(len(bricks), -1),
        parts=parts,
        in_tube=np.array([brick.in_tube for brick in bricks]),
        wet_faces=tuple((index, face) for index, brick in enumerate(bricks) for face in brick.wet if filled),
    )
