"""A plane joint in a user's model is made of elements alone. Lengths are in mm from the panel's centre.

With no constraint of its own it cannot chain with the user's, and it is right under every constraint handler.
"""

import math
from typing import Any

from ...frames._components import haunch_pieces, rigid_panel
from ...springs._joint import SIDE_SIGNS, WorkedJoint
from ...springs._sections import HSection, cross_section, shear_modulus
from .user_model import UserModel

# Rigid members are this much stiffer than the members: within 0.1 % of rigid, and well conditioned.
_STIFF = 200.0
_PINNED_AT_ITS_END = ("-release", 2)


class Parallelogram:
    """A ``Parallelogram`` is four stiff sides, pinned at the corners, with a shear spring. Making one builds it."""

    def __init__(self, user_model: UserModel, joint: WorkedJoint, origin: tuple[float, ...], p_delta: bool) -> None:
        self._model = user_model
        self._joint = joint
        self._origin = origin
        self._places: dict[int, tuple[float, float]] = {}
        self._linear = user_model.shared("geomTransf", "Linear")
        self._upright = user_model.shared("geomTransf", "PDelta") if p_delta else self._linear

        self.top = self._node(0, joint.design.panel.height / 2)
        self.bottom = self._node(0, -joint.design.panel.height / 2)
        self.middles: dict[str, int] = {}
        """Each side has this node at its middle."""
        self.tips: dict[str, int] = {}
        """Each side's beam begins at this node."""
        self.springs: dict[str, int] = {}
        """Each spring that is not rigid has its element here, by "left", "right" or "panel"."""
        for side in SIDE_SIGNS:
            self._side(side)
        self._panel_spring()

    def _side(self, side: str) -> None:
        panel = self._joint.design.panel
        x = SIDE_SIGNS[side] * panel.width / 2
        low = self._node(x, -panel.height / 2)
        middle = self._node(x, 0)
        high = self._node(x, panel.height / 2)
        self._rigid(low, middle, self._upright)
        self._rigid(middle, high, self._upright)
        self._rigid(self.bottom, low, self._linear, *_PINNED_AT_ITS_END)
        self._rigid(self.top, high, self._linear, *_PINNED_AT_ITS_END)
        self.middles[side] = middle
        if side not in self._joint.design.beams:
            return

        face = middle
        if rise := self._joint.beam_axis(side):
            face = self._node(x, rise)
            self._rigid(low, face, self._linear)
        self.tips[side] = self._beam_end(side, face)

    def _beam_end(self, side: str, node: int) -> int:
        """Build outwards from the column's face: the spring, the rigid diaphragm and the elastic haunch."""
        sign = SIDE_SIGNS[side]
        beam = self._joint.design.beams[side]
        capacity = self._joint.capacities[side]
        if law := self._joint.design.connections[side].law:
            outer = self._beside(node, 0)
            # Left to right on both sides, so that sagging is positive.
            left, right = (node, outer) if side == "right" else (outer, node)
            self.springs[side] = self._model.connect(left, right, law)
            node = outer
        if capacity.length:
            outer = self._beside(node, sign * capacity.length)
            self._rigid(node, outer, self._linear)
            node = outer
        for piece in haunch_pieces(beam, capacity):
            outer = self._beside(node, sign * piece.length)
            self._haunch(node, outer, beam.E, piece.shape)
            node = outer
        return node

    def _panel_spring(self) -> None:
        panel = self._joint.design.panel
        options = ["-mat", self._model.rotational(panel.law or rigid_panel(panel)), "-dir", 3]
        if self._model.rayleigh:
            options.append("-doRayleigh")
        link = self._model.new("element", "twoNodeLink", self.top, self.middles["right"], *options)
        if panel.law:
            self.springs["panel"] = link

    def _node(self, dx: float, dy: float) -> int:
        x, y = self._origin
        node = self._model.node(x + dx * self._model.mm, y + dy * self._model.mm)
        self._places[node] = (dx, dy)
        return node

    def _beside(self, node: int, distance: float) -> int:
        dx, dy = self._places[node]
        return self._node(dx + distance, dy)

    def _rigid(self, start: int, end: int, transformation: int, *options: Any) -> None:
        design = self._joint.design
        sections = [cross_section(member) for member in (design.column, *design.beams.values())]
        EA = max(section.axial_stiffness for section in sections)
        EI = max(section.bending_stiffness for section in sections)
        # Stiffness goes with length, so that a short member does not spoil the conditioning.
        length = math.dist(self._places[start], self._places[end])
        factor = _STIFF * length / design.panel.height * 2 / design.column.E
        E, area, inertia = self._model.section(design.column.E, factor * EA, factor * EI)
        self._model.new("element", "elasticBeamColumn", start, end, area, E, inertia, transformation, *options)

    def _haunch(self, start: int, end: int, modulus: float, shape: HSection) -> None:
        E, area, inertia = self._model.section(modulus, shape.area, shape.inertia)
        shear_area = area * shape.shear_area / shape.area
        section = (E, shear_modulus(E), area, inertia, shear_area)
        self._model.new("element", "ElasticTimoshenkoBeam", start, end, *section, self._linear)
