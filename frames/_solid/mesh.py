"""Bricks for the part of a joint with y ≥ 0 and z ≥ 0; and, if the column is hollow, x ≥ 0. Units: mm.

x runs along the beam from the column's axis, y across it, and z up from the beam's axis. The bricks are cells
of one grid; welds, tapers and haunches are cells whose nodes are then moved onto their slopes.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, product
from math import ceil

import numpy as np

from ...springs._joint import SolidJoint
from ...springs._parts import Tube

Place = tuple[float, float, float]
_CORNERS = ((0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1))
# A slope ends in this share of its width, since a brick cannot end in an edge.
_TOE = 0.1
_SAME_PLACE = 1e-6  # mm


@dataclass
class Mesh:
    """Nodes in mm, the bricks between them, and the nodes at which the rotation is read."""

    nodes: list[Place] = field(default_factory=list)
    bricks: list[tuple[str, tuple[int, ...]]] = field(default_factory=list)
    """Each brick's part, and its nodes counted from 0."""
    contacts: dict[tuple[int, int, int], float] = field(default_factory=dict)
    """The area for each concrete node, the wall's node beside it, and the axis (0 or 1) between them."""
    tips: list[int] = field(default_factory=list)
    """The middle of the diaphragm's front edge, on its outer face; for x > 0 first."""
    side: int = 0
    """The middle of its side edge, on the same face."""


def _lines(stops: list[float], sizes: list[tuple[float, float]], gap: float) -> list[float]:
    """Grid lines through ``stops``, the first of any within ``gap``. ``sizes`` is the cell size at each place."""
    kept: list[float] = []
    for stop in stops:
        if stop >= 0 and all(abs(stop - other) > gap for other in kept):
            kept.append(stop)
    lines = [0.0]
    for a, b in pairwise(sorted(kept)):
        fine = np.linspace(a, b, 41)
        wanted = np.interp((fine[1:] + fine[:-1]) / 2, [at for at, _ in sizes], [size for _, size in sizes])
        cells = np.r_[0, np.cumsum(np.diff(fine) / wanted)]
        count = max(ceil(cells[-1] - 0.25), 1)
        lines += np.interp(np.linspace(0, cells[-1], count + 1)[1:], cells, fine).tolist()
    return lines


def _refined(lines: Sequence[float], refinement: int) -> list[float]:
    return [a + (b - a) * i / refinement for a, b in pairwise(lines) for i in range(refinement)] + [lines[-1]]


def _concrete_lines(lines: list[float], limit: float, spacing: float, refinement: int) -> list[int]:
    """Which of the refined lines the concrete takes. It is elastic and costs most to solve, so only some."""
    kept = [_nearest(lines, limit)]
    for i in range(kept[0] - 1, 0, -1):
        if lines[kept[-1]] - lines[i] >= 0.8 * spacing and lines[i] >= 0.5 * spacing:
            kept.append(i)
    return [round(i * refinement) for i in _refined([0, *kept[::-1]], refinement)]


class _Mesher:
    def __init__(self, joint: SolidJoint, refinement: int) -> None:
        tube, beam = joint.column.shape, joint.beam.shape
        assert isinstance(tube, Tube)
        self.joint, self.beam, self.mesh = joint, beam, Mesh()
        self.numbers: dict[Hashable, int] = {}
        self.outer, self.inner = tube.depth / 2, tube.depth / 2 - tube.thickness
        R, s, level = self.outer, joint.weld, beam.lever_arm / 2
        self.tip, self.edge = R + joint.length, R + joint.side_depth
        self.low, self.high = level - joint.thickness / 2, level + joint.thickness / 2
        self.taper = min(max(joint.taper_start, R + s), self.tip)
        toe, wall = self.tip + joint.haunch_length, [self.inner, R - tube.thickness / 2]
        # Cell sizes are shares of D. A hollow joint has half as much to model, so it can afford smaller ones.
        D, flange_edge = tube.depth * (1 if joint.column.fc else 0.72), beam.width / 2
        ring = min(D / 12, max(joint.side_depth / 4 * D / tube.depth, D / 25))
        front, end, top = max(ring, joint.length / 5), toe + 0.6 * beam.depth, self.high + s + 0.6 * tube.depth
        gap = min(0.2 * ring, tube.thickness / 5)
        stops = [0, R, self.inner, self.tip, R + s, toe, self.taper, end]
        sizes = [
            (0, D / 4),
            (self.inner, D / 22),
            (R, front),
            (self.tip, front),
            (self.tip + 1, D / 18),
            (end, beam.depth / 2),
        ]
        self.xs = _lines([*stops, wall[1]], sizes, gap)
        # The flange at x < 0 bears on the concrete and strains little, so its cells are larger.
        behind = _lines(stops, [(at, 2.2 * size) for at, size in sizes], gap) if joint.column.fc else [0.0]
        # The strain gathers between the flange's edge and the column's corner, so the cells are finest there.
        self.ys = _lines(
            [0, beam.web / 2, R, *wall, self.edge, flange_edge, R + s, flange_edge + joint.haunch_width],
            [
                (0, D / 9),
                (min(flange_edge, self.inner - 1), D / 22),
                (self.inner, D / 26),
                (R, 2 * ring),
                (self.edge, 2 * ring),
            ],
            gap,
        )
        self.zs = _lines(
            [
                0,
                self.low,
                self.high,
                self.low - s,
                self.high + s,
                level - beam.flange / 2,
                level + beam.flange / 2,
                self.high - joint.thickness / 9,
                top,
            ],
            [
                (0, max(D / 2, self.low / 2)),
                (self.low - s, D / 8),
                (self.high, D / 8),
                (self.high + s + 1, D / 14),
                (top, D / 2),
            ],
            gap,
        )
        back, ahead, across, up = (
            _concrete_lines(lines, limit, D / 7.5, refinement)
            for lines, limit in (
                (behind, self.inner),
                (self.xs, self.inner),
                (self.ys, self.inner),
                (self.zs, top),
            )
        )
        behind, self.xs, self.ys, self.zs = (
            _refined(lines, refinement) for lines in (behind, self.xs, self.ys, self.zs)
        )
        middle = len(behind) - 1
        picks = [[middle - i for i in back[:0:-1]] + [middle + i for i in ahead], across, up]
        self.xs = [-x for x in behind[:0:-1]] + self.xs
        grid = (self.xs, self.ys, self.zs)
        for cell in product(*(pairwise(range(len(lines))) for lines in grid)):
            for part in self._parts(*(abs(lines[i] + lines[j]) / 2 for lines, (i, j) in zip(grid, cell, strict=True))):
                self._brick(part, cell)
        for cell in product(*map(pairwise, picks)) if joint.column.fc else ():
            self._brick("concrete", cell)
        surface = _nearest(self.zs, self.high)
        self.mesh.tips = [
            self.numbers[_nearest(self.xs, x), 0, surface] for x in (self.tip, -self.tip)[: 1 + bool(joint.column.fc)]
        ]
        self.mesh.side = self.numbers[middle, len(self.ys) - 1, surface]

    def _parts(self, x: float, y: float, z: float) -> Iterator[str]:
        """What a cell with this centre holds."""
        from_axis = max(x, y)
        if from_axis < self.inner:
            return
        if from_axis < self.outer:
            yield from self._parts_in_tube(x, y, z)
        elif self.low < z < self.high and x < self.tip:
            yield "diaphragm"
        else:
            weld = self.joint.weld
            if from_axis < self.outer + weld and x < self.tip and self.low - weld < z < self.high + weld:
                yield "weld"
            yield from self._parts_in_beam(x, y, z)

    def _parts_in_tube(self, x: float, y: float, z: float) -> Iterator[str]:
        in_panel = x < self.inner and z < self.low - self.joint.weld
        yield "panel" if in_panel else "wall"
        in_outer_half = y > self.outer - (self.outer - self.inner) / 2
        if in_panel and in_outer_half and self.joint.doubler and x < self.joint.doubler[0] / 2:
            yield "doubler"

    def _parts_in_beam(self, x: float, y: float, z: float) -> Iterator[str]:
        beam = self.beam
        in_flange = x > self.tip and abs(z - beam.lever_arm / 2) < beam.flange / 2
        if in_flange and y < beam.width / 2:
            yield "beam"
        elif in_flange and x < self.tip + self.joint.haunch_length and y < beam.width / 2 + self.joint.haunch_width:
            yield "haunch"
        elif x > self.outer and y < beam.web / 2 and z < beam.lever_arm / 2:
            yield "beam"

    def _brick(self, part: str, cell: tuple[tuple[int, int], ...]) -> None:
        corners = [(cell[0][i], cell[1][j], cell[2][k]) for i, j, k in _CORNERS]
        nodes = tuple(self._node(part, *corner) for corner in corners)
        self.mesh.bricks.append((part, nodes))
        if part != "concrete":
            return
        sizes = [lines[j] - lines[i] for lines, (i, j) in zip((self.xs, self.ys, self.zs), cell, strict=True)]
        for (node, corner), axis in product(zip(nodes, corners, strict=True), (0, 1)):
            on_wall = abs(abs(self.mesh.nodes[node][axis]) - self.inner) < _SAME_PLACE
            if on_wall and corner[2]:
                pair = (node, self._node("wall", *corner), axis)
                self.mesh.contacts[pair] = self.mesh.contacts.get(pair, 0) + sizes[1 - axis] * sizes[2] / 4

    def _node(self, part: str, i: int, j: int, k: int) -> int:
        """Parts share the node at a point of the grid, unless they have one of their own there."""
        x = self.xs[i]
        y = self.ys[j]
        z = self.zs[k]
        key: Hashable = (i, j, k)
        beyond_plate = max(z - self.high, self.low - z)
        if part == "concrete":
            key = (part, key)
        elif part == "doubler":
            key, y = self._on_doubler(i, j, k)
        elif part == "weld" and beyond_plate > _SAME_PLACE and max(abs(x), y) > self.outer + _SAME_PLACE:
            key = (part, key)
            x, y = self._on_weld(x, y, beyond_plate)
        else:
            y = self._narrowed(part, x, y)
        if key not in self.numbers:
            self.numbers[key] = len(self.mesh.nodes)
            self.mesh.nodes.append((float(x), float(y), float(z)))
        return self.numbers[key]

    def _on_doubler(self, i: int, j: int, k: int) -> tuple[Hashable, float]:
        """A key and a y. It is the outer half of the wall's cells, mirrored outwards and sized to keep its area."""
        assert self.joint.doubler
        width, thickness, _ = self.joint.doubler
        middle = _nearest(self.ys, (self.outer + self.inner) / 2)
        face = _nearest(self.ys, self.outer)
        meshed = sum(b - a for a, b in pairwise(self.xs) if abs(a + b) / 2 < min(width / 2, self.inner))
        if self.joint.column.fc:
            meshed /= 2  # both sides of the column's axis are there
        share = (j - middle) / (face - middle)
        key = ("doubler", (i, j, k)) if j > middle else (i, face, k)
        return key, self.outer + share * thickness * width / 2 / meshed

    def _on_weld(self, x: float, y: float, beyond_plate: float) -> tuple[float, float]:
        """Drawn in towards the wall, onto the fillet's slope."""
        R = self.outer
        share = max(1 - (1 - _TOE) * beyond_plate / self.joint.weld, _TOE)
        return np.sign(x) * min(abs(x), R + (abs(x) - R) * share), min(y, R + (y - R) * share)

    def _narrowed(self, part: str, x: float, y: float) -> float:
        """Drawn in towards the flange's edge, onto a haunch's or a diaphragm's taper."""
        flange = self.ys[_nearest(self.ys, self.beam.width / 2)]
        if y <= flange:
            return y
        if part == "haunch":
            lost = (1 - _TOE) * (abs(x) - self.tip) / self.joint.haunch_length
        elif part == "diaphragm" and abs(x) > self.taper + _SAME_PLACE:
            at_tip = max((self.joint.end_width / 2 - flange) / (self.edge - flange), _TOE / 2)
            lost = (1 - at_tip) * (abs(x) - self.taper) / max(self.tip - self.taper, _SAME_PLACE)
        else:
            return y
        return flange + (y - flange) * (1 - lost)


def _nearest(lines: list[float], value: float) -> int:
    return min(range(len(lines)), key=lambda i: abs(lines[i] - value))


def make_mesh(joint: SolidJoint, refinement: int = 1) -> Mesh:
    """``refinement`` cuts every brick into that many along each edge."""
    return _Mesher(joint, refinement).mesh
