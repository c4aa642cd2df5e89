"""A flange is pulled out of its joint, as in a tensile test."""

from dataclasses import dataclass, field

from .._core import N_PER_KN, Array
from .._hysteresis import tangent_third_point
from .drawing import SolidJoint


@dataclass(frozen=True, eq=False)
class FlangePull:
    """A ``FlangePull`` is the solid model's curve of a diaphragm between two pulled flanges, from ``pull_flange``.

    Attributes:
        displacement: That of a flange's cut end from the column's axis, in mm. It holds the flange's own stretch.
        force: The force in each flange, in kN.
        stiffness: The first slope, in kN/mm.
        yield_force: Where the tangent has fallen to a third of that, in kN. None if it never does.
    """

    displacement: Array = field(repr=False)
    force: Array = field(repr=False)
    stiffness: float
    yield_force: float | None


def pull_solid(joint: SolidJoint, refinement: int) -> FlangePull:
    """Analyse a pulled flange. That takes a second or two, so it is not cached."""
    from .analysis import analyse_pull

    displacement, force = analyse_pull(joint, refinement)
    force /= N_PER_KN
    point = tangent_third_point(displacement, force)
    return FlangePull(displacement, force, float(force[1] / displacement[1]), point[1] if point else None)
