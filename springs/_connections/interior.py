"""An interior diaphragm is welded inside a box, level with each flange. No paper here has its formula (N, mm, MPa)."""

from typing import Literal

from .._core import Sheet, SizeOrZero, SteelStress, Thickness
from .._sections import Graded
from .._solid import InnerPlate
from .base import Capacity, Connection, ConnectionType, Dimension, Drawing, Site
from .two_way import PLATE


class InteriorDiaphragm(Connection, Graded):
    """An ``InteriorDiaphragm`` is a plate inside a hollow or filled box. The flange is welded to the wall in front.

    Args:
        thickness: t_d, in mm.
        opening: The diameter of a hole in its middle, in mm. Default 0, for none.
        fy: The plate's yield stress, in MPa. By default the grade's.
        grade: Such as ``"SN490B"``, ``"A992"`` or ``"S355"``, for the strengths that are not given. By default none.
        overstrength: A factor on the grade's strengths. By default 1.
        fu: Its tensile strength, in MPa. By default the grade's, or 165 above ``fy``.
        method: ``"fitted"``, the default, for the formula fitted to the solid model; or ``"solid"`` for that model.
        stiffness: K_j, in kN·m/rad. By default it is calculated.
        yield_moment: jM_y, in kN·m. By default it is calculated.
        hardening: Post-yield over elastic stiffness. By default the spring follows the method's curve, and this
            only stops it from hardening and rounding in cycles.
        fatigue: A ``FatigueCurve``. By default its beam's is assumed.
    """

    type: Literal["interior_diaphragm"] = "interior_diaphragm"
    thickness: Thickness
    opening: SizeOrZero = 0.0
    fu: SteelStress | None = None
    method: Literal["fitted", "solid"] = "fitted"


def _calculate(plate: InteriorDiaphragm, site: Site, sheet: Sheet) -> Capacity:
    tube = site.tube(plate.type)
    site.require_opening_within(plate.opening, tube)
    site.require_flange_within(tube.depth, "the column")
    inner_face = tube.inside / 2
    hole = Dimension("opening", plate.opening, (-plate.opening / 2, 0), (plate.opening / 2, 0))
    drawing = Drawing(
        outline=((inner_face, 0), (inner_face, inner_face), (0, inner_face)),
        thickness=plate.thickness,
        opening=plate.opening,
        dimensions=(hole,) if plate.opening else (),
    )
    joint = site.solid_joint(plate.thickness, plate.fy, plate.fu, inner_plate=InnerPlate(plate.opening))
    return Capacity(drawing=drawing, solid_joint=joint)


TYPE = ConnectionType(InteriorDiaphragm, _calculate, coupling=PLATE)
