"""A two-way joint goes into a three-dimensional model that the user is building with plain OpenSeesPy."""

from dataclasses import dataclass, field
from typing import Literal

from ...frames._layout import AXES, SIDES
from ...frames._opensees import quiet
from ...springs._core import LOAD, InputError, Measure, keys_under
from ...springs._joint import BeamEnd, JointDesign, WorkedJoint, work_out_joint
from ...springs._panels import Panel
from ...springs._sections import Column, Tube, turned
from .linked_joint import LinkedJoint
from .plane import AddedConnection, coordinates
from .user_model import Units, UserModel

_SHARE = Measure("", 0, 1)
_ONE_WAY = (
    "the springs are as strong as under a sway along x or y alone; a sway at 45° takes a tenth to three tenths from "
    "that, so give two_way = 1 for it, or 0 to confirm"
)


@dataclass(frozen=True)
class AddedJoint3D:
    """An ``AddedJoint3D`` gives the tags of a two-way joint's nodes in your model.

    Attributes:
        top: The node for the column above, and for gravity loads.
        bottom: The node for the column below.
        x_minus: The node for the beam on the −x side, where its diaphragm and haunch end. None if there is no beam.
        x_plus: The node for the beam on the +x side, or None.
        y_minus: The node for the beam on the −y side, or None.
        y_plus: The node for the beam on the +y side, or None.
        floor: The node at the panels' centre, for mass, lateral load and ``rigidDiaphragm``.
        springs: An ``AddedConnection`` for ``"panel_x"``, ``"panel_y"`` and each side, where they are not rigid.
        designs: The ``JointDesign`` of each plane that has a beam, by ``"x"`` and ``"y"``. Left is the minus side.
        warnings: The warnings of both planes, and of the two together.
    """

    top: int
    bottom: int
    x_minus: int | None
    x_plus: int | None
    y_minus: int | None
    y_plus: int | None
    floor: int
    springs: dict[str, AddedConnection]
    designs: dict[str, JointDesign] = field(repr=False)
    warnings: tuple[str, ...]

    def responses(self) -> dict[str, tuple[float, float]]:
        """Return each spring's present rotation in rad and its moment, with the signs of ``add_joint`` in its plane."""
        return {name: spring.response() for name, spring in self.springs.items()}


def add_joint_3d(
    x: float,
    y: float,
    z: float,
    column: Column,
    x_minus: BeamEnd | None = None,
    x_plus: BeamEnd | None = None,
    y_minus: BeamEnd | None = None,
    y_plus: BeamEnd | None = None,
    *,
    units: Units,
    panel: Panel | Literal["rigid"] | None = None,
    axial_load: float | str = 0.0,
    two_way: float | None = None,
    p_delta: bool = True,
    rayleigh: bool = True,
) -> AddedJoint3D:
    """Put a panel in each plane, and a spring for each beam, into the open model of ``-ndm 3 -ndf 6``, with z up.

    Args:
        x: The x of the panels' centre, in the model's units.
        y: The y of the panels' centre, in the model's units.
        z: The z of the panels' centre, in the model's units. It is on the axis of each plane's deeper beam.
        column: The ``Column``, with its depth along x.
        x_minus: The ``BeamEnd`` on the −x side. By default none, but a joint needs one of the four.
        x_plus: The ``BeamEnd`` on the +x side. By default none.
        y_minus: The ``BeamEnd`` on the −y side. By default none.
        y_plus: The ``BeamEnd`` on the +y side. By default none.
        units: The model's units: ``"N-mm"``, ``"N-m"``, ``"kN-mm"``, ``"kN-m"`` or ``"kip-in"``.
        panel: A ``Panel``, or ``"rigid"``. By default it is worked out from the column.
        axial_load: The column's compression, in kN. It lowers the panels' strength, and applies no load. Default 0.
        two_way: From 0 to 1: the springs are as strong as with this share of their moment acting across too. By
            default 0, with a warning.
        p_delta: Whether P-Δ acts over the panels' height. Default True.
        rayleigh: Whether the springs take part in stiffness-proportional damping. Default True.
    """
    origin = coordinates(x=x, y=y, z=z)
    load = LOAD.argument("axial_load", axial_load)
    across = 0.0 if two_way is None else _SHARE.argument("two_way", two_way)
    with quiet() as ops:
        user_model = UserModel(ops, units, rayleigh, "add_joint_3d")
        planes = _worked_planes(column, [(x_minus, x_plus), (y_minus, y_plus)], panel, load, across)
        joint = LinkedJoint(user_model, planes, origin, p_delta)
        user_model.run(ops)
    warnings = [warning for worked in planes.values() for warning in worked.design.warnings]
    if two_way is None and len(planes) == 2 and any(any(worked.couplings.values()) for worked in planes.values()):
        warnings.append(_ONE_WAY)
    return AddedJoint3D(
        top=joint.top,
        bottom=joint.bottom,
        **{side: joint.tips.get(side) for sides in SIDES for side in sides.values()},
        floor=joint.sides,
        springs={name: AddedConnection(element) for name, element in joint.springs.items()},
        designs={AXES[axis]: worked.design for axis, worked in planes.items()},
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _worked_planes(
    column: Column,
    ends: list[tuple[BeamEnd | None, BeamEnd | None]],
    panel: Panel | Literal["rigid"] | None,
    axial_load: float,
    across: float,
) -> dict[int, WorkedJoint]:
    axes = [axis for axis, pair in enumerate(ends) if any(pair)]
    if not axes:
        raise InputError("a joint needs a beam; give x_minus, x_plus, y_minus or y_plus", "x_minus", None)
    if 1 in axes and not isinstance(column.shape, Tube):
        raise InputError(
            "an H column has a panel only along x; give a tube, or no beam along y", "column", column.section
        )
    planes = {}
    for axis in axes:
        names = {
            f"{own}_{part}": f"{side}.{part}" for own, side in SIDES[axis].items() for part in ("beam", "connection")
        }
        with keys_under(**names):
            in_plane = turned(column) if axis else column
            planes[axis] = work_out_joint(in_plane, *ends[axis], panel, axial_load, across * (len(axes) - 1))
    return planes
