"""What a connection asks of the solid model, and the curve that it gets back."""

from collections.abc import Callable
from dataclasses import dataclass

from ..._parts import Beam, Column, InputError, Multilinear, Sheet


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
        up = yield_moment / self.yield_moment
        along = up * self.stiffness / stiffness
        hull = [(0.0, 0.0), (self.rotation[1], self.moment[1])]
        for point in zip(self.rotation[2:], self.moment[2:], strict=True):
            while len(hull) > 1 and _slope(hull[-1], point) > 0.999 * _slope(hull[-2], hull[-1]):
                hull.pop()
            hull.append(point)
        points = [(rotation * along, moment * up) for rotation, moment in hull]
        return Multilinear(tuple(points[1:]), _slope(points[-2], points[-1]))


def _slope(a: tuple[float, float], b: tuple[float, float]) -> float:
    return (b[1] - a[1]) / (b[0] - a[0])


SolidSolver = Callable[[SolidJoint], SolidCurve]


def solved(joint: SolidJoint, solver: SolidSolver | None, sheet: Sheet) -> SolidCurve:
    if solver is None:
        remedy = "the solid model needs OpenSees; use boxjoint.plugin's check, run or add_joint"
        raise InputError(remedy, "connection.method", "solid")
    room = min(joint.side_depth, joint.length, (joint.beam.shape.lever_arm - joint.thickness) / 2)
    if joint.weld >= room:
        raise InputError(
            f"the weld is larger than its place; give less than {room:g} mm", "connection.weld", joint.weld
        )
    curve = solver(joint)
    sheet.cite("the solid model", "derived")
    sheet.step("Stiffness", "K_j: first slope of the curve", curve.stiffness * 1e6, "N·mm/rad")
    force = curve.yield_moment * 1e6 / joint.beam.shape.lever_arm
    sheet.step("Yield force", "P_y: where the tangent falls to a third", force, "N")
    if not curve.reached_yield:
        sheet.warn("the solid model's tangent never fell to a third; its last moment stands as the yield moment")
    if curve.yield_moment > joint.column.plastic_moment():
        sheet.warn("the column yields in bending before this connection does, which lowers the solid model's curve")
    if joint.column.shape.corner_radius:
        sheet.warn("the solid model has square corners, and leaves the column's corner radius out")
    return curve
