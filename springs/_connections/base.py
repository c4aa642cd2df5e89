"""A connection type is made of its description, the place where it sits, and what its formulas give."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

from .._core import Check, Description, Hardening, InputError, Moment, RotationalStiffness, Sheet
from .._hysteresis import Backbone, Bilinear, FatigueCurve, Law, Multilinear
from .._sections import Beam, Column, Tube
from .._solid import InnerPlate, OuterPlate, SolidJoint

# Assumed plastic rotation, in rad, from the yield to the ultimate moment; no source gives one.
_ULTIMATE_ROTATION = 0.02
# Beyond its strength such a spring gains this share of its yield moment per rad,
_FINAL_SLOPE = 0.5
# but is at least this many times softer than it was at first.
_LEAST_SOFTENING = 100


class Connection(Description):
    """Every type of connection is a ``Connection``. ``stiffness`` and ``yield_moment`` override calculated values."""

    type: str
    stiffness: RotationalStiffness | None = None
    yield_moment: Moment | None = None
    hardening: Hardening | None = None
    fatigue: FatigueCurve | None = None


@dataclass(frozen=True)
class Site:
    """A ``Site`` is a beam's end. Its ``reach`` is from the column's face to the beam's point of no moment, in mm."""

    column: Column
    beam: Beam
    reach: float | None = None
    doubler: tuple[float, float] = (0.0, 0.0)
    """The plates on the panel's webs have this area, and this width."""
    across: float = 0.0
    """The beams of the other plane bring this many times the moment of this one."""

    def tube(self, connection: str, circular_too: bool = False, rectangular_too: bool = False) -> Tube:
        """Return the column's tube. Refuse any other column, in the name of that type of ``connection``."""
        shape = self.column.shape
        if not isinstance(shape, Tube) or (shape.circular and not circular_too):
            wanted = "a box or circular" if circular_too else "a box"
            remedy = f"this type needs {wanted} column, not {self.column.section}; use 'spring' or 'rigid'"
            raise InputError(remedy, "connection.type", connection)
        if shape.rectangular and not rectangular_too:
            remedy = (
                f"its formulas are for square boxes, not {self.column.section}; use 'spring', 'rigid', or a "
                "through_diaphragm by 'current_practice'"
            )
            raise InputError(remedy, "connection.type", connection)
        return shape

    def require_flange_within(self, limit: float, what: str) -> None:
        """Refuse a flange wider than ``limit`` mm."""
        if self.beam.shape.width > limit:
            remedy = f"the flange is wider than {what}; give a width of at most {limit:g} mm"
            raise InputError(remedy, "beam.section", self.beam.section)

    def require_opening_within(self, opening: float, tube: Tube) -> None:
        """Refuse a hole that reaches the wall."""
        inside = min(tube.inside, tube.width - 2 * tube.thickness)
        if opening >= inside:
            remedy = f"the opening is wider than the tube's inside; give less than {inside:g} mm"
            raise InputError(remedy, "connection.opening", opening)

    def solid_joint(
        self,
        thickness: float,
        fy: float,
        fu: float | None,
        outer_plate: OuterPlate | None = None,
        inner_plate: InnerPlate | None = None,
        cuts_wall: bool = False,
    ) -> SolidJoint:
        """Return the solid model's drawing of this beam end with such a diaphragm."""
        return SolidJoint(self.column, self.beam, thickness, fy, fu, outer_plate, inner_plate, cuts_wall, *self.doubler)


@dataclass(frozen=True)
class OutsidePlate:
    """An ``OutsidePlate`` is a diaphragm outside the tube, as Mou and Matsuo's Eq. 3 sees it (mm, MPa, degrees)."""

    thickness: float
    depth: float
    length: float
    angle: float
    weld: float
    fy: float
    flange_width: float
    tested_shape: bool


class Dimension(NamedTuple):
    """A ``Dimension`` shows the value of a key on the plan, by a line between two (x, y) in mm."""

    key: str
    value: float
    start: tuple[float, float]
    end: tuple[float, float]
    is_angle: bool = False


@dataclass(frozen=True)
class Drawing:
    """A ``Drawing`` is what the report draws of a connection, in mm. x runs along the beam from the column's axis."""

    outline: tuple[tuple[float, float], ...] = ()
    """The outline is the diaphragm's in one quadrant, from the beam's axis round to the column's side."""
    thickness: float = 0.0
    opening: float = 0.0
    side_plate_thickness: float = 0.0
    eccentricity: float = 0.0
    dimensions: tuple[Dimension, ...] = ()
    through: bool = False
    """This is true if the plate passes through the tube."""


@dataclass(frozen=True)
class Capacity:
    """A ``Capacity`` holds what a type's formulas give, in N and mm. Its forces are those in one beam flange."""

    yield_force: float | None = None
    ultimate_force: float | None = None
    stiffness: float | None = None
    """The stiffness is K_j, in N·mm/rad."""
    governing: str = ""
    flange_limit: float | None = None
    length: float = 0.0
    """The beam begins this far from the column's face. The frame takes that length as rigid."""
    haunch_length: float = 0.0
    haunch_width: float = 0.0
    plate: OutsidePlate | None = None
    """The mechanisms of an offset panel pull this plate out of the wall."""
    solid_joint: SolidJoint | None = None
    """The solid model would mesh this joint. It is None if that model does not cover the drawing."""
    curve: Backbone | None = None
    """The spring follows this curve, in place of the type's law."""
    drawing: Drawing = field(default_factory=Drawing)


def law_up_to_ultimate(connection: Connection, stiffness: float, yield_moment: float, ultimate: float | None) -> Law:
    """Return the usual law, in kN·m and rad: straight to yield, on to any ultimate moment, then nearly flat."""
    if connection.hardening is not None and connection.stiffness is not None:
        return Bilinear(stiffness, yield_moment, connection.hardening)
    if connection.hardening:
        remedy = "it is a share of the stiffness, which this type lacks; give stiffness too"
        raise InputError(remedy, "connection.hardening", connection.hardening)
    if connection.hardening == 0:
        return Bilinear(stiffness, yield_moment, 0.0)

    final_slope = min(_FINAL_SLOPE * yield_moment, stiffness / _LEAST_SOFTENING)
    if ultimate is None or ultimate <= yield_moment + final_slope * _ULTIMATE_ROTATION:
        return Bilinear(stiffness, yield_moment, final_slope / stiffness)
    yield_rotation = yield_moment / stiffness
    ultimate_rotation = ultimate / stiffness + _ULTIMATE_ROTATION
    # The backbone has to stay concave.
    final_slope = min(final_slope, (ultimate - yield_moment) / ultimate_rotation / 2)
    return Multilinear(((yield_rotation, yield_moment), (ultimate_rotation, ultimate)), final_slope)


_Keys = TypeVar("_Keys", bound=Connection)


@dataclass(frozen=True)
class ConnectionType(Generic[_Keys]):
    """A ``ConnectionType`` pairs a description with the functions that work it out."""

    description: type[_Keys]
    calculate: Callable[[_Keys, Site, Sheet], Capacity]
    """This function writes its steps and warnings on the sheet."""
    law: Callable[[_Keys, float, float, float | None], Law] = law_up_to_ultimate
    """This function takes the stiffness, the yield moment and any ultimate moment, in kN·m and rad."""
    ultimate_check: Callable[[float, float], Check] | None = None
    """This function makes the type's own design rule from jM_u and jM_bp."""
    coupling: float = 0.0
    """The coupling is the c of ``two_way``, on a box column."""
    must_outlast_beam: bool = False
    """This is true if Oba et al.'s rule, that the beam yields first, is meant for the type."""
