"""What a connection asks of the solid model, and the curve that it gets back."""

from collections.abc import Callable
from dataclasses import dataclass

from ..._parts import NMM_PER_KNM, Beam, Column, InputError, Multilinear, Sheet, slope_between

# A point is no corner if the slope after it is over this share of the slope before.
_STRAIGHT = 0.999


@dataclass(frozen=True)
class SolidJoint:
    """A joint's drawing, in mm and MPa. The plan's x runs along the beam from the column's axis."""

    column: Column
    beam: Beam
    thickness: float
    fy: float
    fu: float | None
    weld: float
    side_depth: float
    """How far the diaphragm stands out from the column's side."""
    length: float
    """How far it stands out from the column's face."""
    end_width: float
    """Its width where the beam meets it."""
    taper_start: float
    """The x at which it begins to narrow from its full width to ``end_width``."""
    haunch_width: float = 0.0
    haunch_length: float = 0.0
    doubler: tuple[float, float, float] | None = None
    """Width, thickness and yield stress of the plate on each web."""


@dataclass(frozen=True)
class SolidCurve:
    """The solid model's moment–rotation curve, in kN·m and rad, and its mesh at the last step."""

    rotation: tuple[float, ...]
    moment: tuple[float, ...]
    stiffness: float
    yield_moment: float
    reached_yield: bool
    nodes: tuple[tuple[float, ...], ...]
    bricks: tuple[tuple[int, ...], ...]
    plastic_strain: tuple[float, ...]

    def law(self, stiffness: float, yield_moment: float) -> Multilinear:
        """The curve's concave hull, stretched to a stiffness and yield moment that override its own."""
        moment_scale = yield_moment / self.yield_moment
        rotation_scale = moment_scale * self.stiffness / stiffness
        points = [(rotation * rotation_scale, moment * moment_scale) for rotation, moment in self._hull()]
        return Multilinear(tuple(points[1:]), slope_between(points[-2], points[-1]))

    def _hull(self) -> list[tuple[float, float]]:
        hull = [(0.0, 0.0), (self.rotation[1], self.moment[1])]
        for point in zip(self.rotation[2:], self.moment[2:], strict=True):
            while len(hull) > 1 and slope_between(hull[-1], point) > _STRAIGHT * slope_between(hull[-2], hull[-1]):
                hull.pop()
            hull.append(point)
        return hull


SolidSolver = Callable[[SolidJoint], SolidCurve]


def solved(joint: SolidJoint, solver: SolidSolver | None, sheet: Sheet) -> SolidCurve:
    """The drawing's curve, with its steps and warnings put on the sheet."""
    if solver is None:
        remedy = "the solid model needs OpenSees; use boxjoint.plugin's check, run or add_joint"
        raise InputError(remedy, "connection.method", "solid")
    room = min(joint.side_depth, joint.length, (joint.beam.shape.lever_arm - joint.thickness) / 2)
    if joint.weld >= room:
        remedy = f"the weld is larger than its place; give less than {room:g} mm"
        raise InputError(remedy, "connection.weld", joint.weld)

    curve = solver(joint)
    sheet.cite("the solid model", "derived")
    sheet.step("Stiffness", "K_j: first slope of the curve", curve.stiffness * NMM_PER_KNM, "N·mm/rad")
    force = curve.yield_moment * NMM_PER_KNM / joint.beam.shape.lever_arm
    sheet.step("Yield force", "P_y: where the tangent falls to a third", force, "N")
    if not curve.reached_yield:
        sheet.warn("the solid model's tangent never fell to a third; its last moment stands as the yield moment")
    if curve.yield_moment > joint.column.plastic_moment():
        sheet.warn("the column yields in bending before this connection does, which lowers the solid model's curve")
    if joint.column.shape.corner_radius:
        sheet.warn("the solid model has square corners, and leaves the column's corner radius out")
    return curve
