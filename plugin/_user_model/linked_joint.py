"""A two-way joint in a user's model is made of elements alone. Lengths are in mm from the panels' centre.

Its *core* turns with the columns' ends and its *sides* with the beams', as in a frame's joint. Here stiff links do
what constraints do there, so it cannot chain with the user's, and is right under every constraint handler.
"""

from ...frames._components import (
    ABOUT_ITS_Y,
    ABOUT_ITS_Z,
    ALONG,
    DOFS,
    PLANES,
    SHEAR,
    SHEAR_ACROSS,
    TWIST,
    UP,
    haunch_pieces,
    rigid_panel,
)
from ...frames._layout import AXES, SIDES
from ...springs._core import MM_PER_M, N_PER_KN, NMM2_PER_KNM2
from ...springs._hysteresis import Elastic
from ...springs._joint import SIDE_SIGNS, WorkedJoint
from ...springs._sections import HSection, cross_section, shear_modulus
from .user_model import UserModel

# A link is this much stiffer than the stiffest member would be over the panel's height.
_STIFF = 1e3
_AS_A_COUPLE = ("-pDelta", 0.0, 0.0, 0.0, 0.0)


class LinkedJoint:
    """A ``LinkedJoint`` builds itself when it is made. ``planes`` holds the joint of each axis that has beams."""

    def __init__(
        self, user_model: UserModel, planes: dict[int, WorkedJoint], origin: tuple[float, ...], p_delta: bool
    ) -> None:
        self._model = user_model
        self._planes = planes
        self._origin = origin
        self._reach = max(joint.design.panel.height for joint in planes.values()) / 2
        members = [each for joint in planes.values() for each in (joint.design.column, *joint.design.beams.values())]
        EI = max(cross_section(member).bending_stiffness for member in members) / NMM2_PER_KNM2
        height = 2 * self._reach / MM_PER_M
        self._against_turning = user_model.rotational(Elastic(_STIFF * EI / height))
        self._against_moving = user_model.translational(_STIFF * 12 * EI / height**3)

        self.springs: dict[str, int] = {}
        """Each spring that is not rigid has its element here."""
        self._core = self._node()
        self.sides = self._node()
        self._panels()
        self.top = self._column_end(1, p_delta)
        self.bottom = self._column_end(-1, p_delta)
        self.tips = {
            SIDES[axis][side]: self._beam_end(axis, side)
            for axis, joint in planes.items()
            for side in joint.design.beams
        }
        """Each side's beam begins at this node."""

    def _node(self, axis: int = 0, along: float = 0.0, up: float = 0.0) -> int:
        offsets = (0.0, along, up) if axis else (along, 0.0, up)
        place = (at + self._model.mm * offset for at, offset in zip(self._origin, offsets, strict=True))
        return self._model.node(*place)

    def _stiff(self, *directions: int) -> dict[int, int]:
        return {each: self._against_turning if each >= TWIST else self._against_moving for each in directions}

    def _panels(self) -> None:
        """Build each plane's panel spring. A plane with no beam has no panel, and is held."""
        held = [plane.turn for axis, plane in enumerate(PLANES) if axis not in self._planes]
        self._model.link(
            "zeroLength", (self._core, self.sides), self._stiff(ALONG, SHEAR, SHEAR_ACROSS, *held, ABOUT_ITS_Z)
        )
        for axis, joint in self._planes.items():
            panel = joint.design.panel
            spring = {ABOUT_ITS_Z: self._model.rotational(panel.law or rigid_panel(panel))}
            options = (*self._model.facing(90.0 * axis), "-doRayleigh", int(self._model.rayleigh))
            link = self._model.link("zeroLength", (self._core, self.sides), spring, *options)
            if panel.law:
                self.springs[f"panel_{AXES[axis]}"] = link

    def _column_end(self, sign: int, p_delta: bool) -> int:
        """Build a column's end. Beyond the lower of two panels, it bends and shears as it would in that plane alone."""
        end = self._node(up=sign * self._reach)
        carrying = self._stiff(ALONG, SHEAR, SHEAR_ACROSS, TWIST)
        turning = self._stiff(ABOUT_ITS_Y, ABOUT_ITS_Z)
        stubs = [0.0, 0.0]
        for axis, joint in self._planes.items():
            stubs[axis] = self._reach - joint.design.panel.height / 2
            if stub := stubs[axis] / MM_PER_M:
                section = cross_section(joint.design.column)
                bending = Elastic(section.bending_stiffness / NMM2_PER_KNM2 / stub)
                shearing = section.shear_stiffness / N_PER_KN / stub
                turning[(ABOUT_ITS_Z, ABOUT_ITS_Y)[axis]] = self._model.rotational(bending)
                carrying[(SHEAR, SHEAR_ACROSS)[axis]] = self._model.translational(shearing)
        levers = ("-shearDist", *(stub / self._reach for stub in stubs))
        along_x = ("-orient", 1.0, 0.0, 0.0)
        self._model.link(
            "twoNodeLink", (end, self.sides), carrying, *levers, *(_AS_A_COUPLE if p_delta else ()), *along_x
        )
        self._model.link("twoNodeLink", (end, self._core), turning, *along_x)
        return end

    def _beam_end(self, axis: int, side: str) -> int:
        """Build from the axis outwards: the face, any rise to a shallow beam, the spring, diaphragm and haunch."""
        joint = self._planes[axis]
        along = SIDE_SIGNS[side] * joint.design.panel.width / 2
        node = self._node(axis, along)
        options = ("-shearDist", 0.0, 0.0, "-orient", *UP)
        self._model.link("twoNodeLink", (node, self._core), self._stiff(SHEAR), *options)
        self._model.link(
            "twoNodeLink", (node, self.sides), self._stiff(*(each for each in DOFS if each != SHEAR)), *options
        )
        if rise := joint.beam_axis(side):
            node = self._rigidly(node, self._node(axis, along, rise), PLANES[axis].normal)
        if law := joint.design.connections[side].law:
            outer = self._node(axis, along, rise)
            # Along the axis on both sides, so that sagging is positive.
            ends = (node, outer) if side == "right" else (outer, node)
            self.springs[SIDES[axis][side]] = self._model.connect(*ends, law, 90.0 * axis)
            node = outer
        capacity = joint.capacities[side]
        if capacity.length:
            along += SIDE_SIGNS[side] * capacity.length
            node = self._rigidly(node, self._node(axis, along, rise), UP)
        for piece in haunch_pieces(joint.design.beams[side], capacity):
            along += SIDE_SIGNS[side] * piece.length
            node = self._haunch(node, self._node(axis, along, rise), axis, joint.design.beams[side].E, piece.shape)
        return node

    def _rigidly(self, start: int, end: int, across: tuple[float, ...]) -> int:
        self._model.link("twoNodeLink", (start, end), self._stiff(*DOFS), "-orient", *across)
        return end

    def _haunch(self, start: int, end: int, axis: int, modulus: float, shape: HSection) -> int:
        """Build a piece of a haunch. Being short, it is taken to be as stiff sideways and in twist as in its plane."""
        E, area, inertia = self._model.section(modulus, shape.area, shape.inertia)
        shear_area = shape.shear_area * self._model.mm**2
        section = (E, shear_modulus(E), area, inertia, inertia, inertia, shear_area, shear_area)
        transformation = self._model.shared("geomTransf", "Linear", *PLANES[axis].normal)
        self._model.new("element", "ElasticTimoshenkoBeam", start, end, *section, transformation)
        return end
