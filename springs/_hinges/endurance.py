"""Each kind of spring has curves of low-cycle fatigue, given by the amplitude in rad that they allow for one cycle."""

from math import cos, pi, sin
from typing import Literal, NamedTuple

from .._hysteresis import FATIGUE_EXPONENT, FatigueCurve
from .._sections import Beam, SteelMember, Tube

FatigueStanding = Literal["recalled", "assumed", "lower bound", "given"]

# C in μ = C·N^(−1/3): the design curves for beam ends in Japanese practice, which are lower bounds.
_BEAM_END = {"scallop": 4.0, "no_scallop": 5.6, "improved": 8.0}
_USUAL_DETAIL = "no_scallop"
# The curves through the tests have C = 5, 7 and 10. Other springs are assumed to have the same margin.
_TESTS_OVER_DESIGN = 1.25
# No sound panel of the calibration passes an index of 1 on this before its record ends.
_PANEL_DISTORTION = 0.09
# Fatigue is counted at so many points round half of a circular tube. Between two, the index is at most 2.5 % low.
_POINTS_ON_A_CIRCLE = 12


class Endurance(NamedTuple):
    """An ``Endurance`` is a design curve that allows (capacity/amplitude)^exponent cycles."""

    capacity: float
    standing: FatigueStanding
    exponent: float = FATIGUE_EXPONENT

    @property
    def test_capacity(self) -> float:
        """The test curve, by which a spring breaks, has this capacity. A curve that is given serves as both."""
        return self.capacity * (1 if self.standing == "given" else _TESTS_OVER_DESIGN)


def _given(curve: FatigueCurve, yield_rotation: float) -> Endurance:
    return Endurance(curve.rotation or (curve.ductility or 0) * yield_rotation, "given", curve.exponent)


def member_endurance(member: SteelMember, yield_rotation: float) -> Endurance:
    """Return a member's end's curve. A column has no scallop or flange's edge, so it takes the best beam ends'."""
    if member.fatigue:
        return _given(member.fatigue, yield_rotation)
    if isinstance(member, Beam):
        return Endurance(_BEAM_END[member.end_detail or _USUAL_DETAIL] * yield_rotation, "recalled")
    return Endurance(_BEAM_END["improved"] * yield_rotation, "assumed")


def span_endurance(of_ends: Endurance, yield_rotation: float) -> Endurance:
    """Return a beam's curve within its span. With no weld there it is the best beam ends', or its own if better."""
    capacity = _BEAM_END["improved"] * yield_rotation
    return of_ends if of_ends.standing == "given" and of_ends.capacity > capacity else Endurance(capacity, "assumed")


def connection_endurance(curve: FatigueCurve | None, yield_rotation: float, of_beam: Endurance) -> Endurance:
    """Return a connection's curve, by default its beam's. By its own yield rotation a stiff one would break at once."""
    if curve:
        return _given(curve, yield_rotation)
    return of_beam if of_beam.standing == "given" else of_beam._replace(standing="assumed")


def panel_endurance(curve: FatigueCurve | None, yield_rotation: float) -> Endurance:
    """Return the curve of a panel's shear distortion."""
    return _given(curve, yield_rotation) if curve else Endurance(_PANEL_DISTORTION, "lower bound")


def strained_points(tube: Tube, capacities: tuple[float, float], heading: float) -> list[tuple[float, float]]:
    """Return the factors on a column's rotations along x and along y, for each point at which fatigue is counted.

    Their sum is judged by the first plane's capacity. A box's points are its corners. A circle's lie evenly, with one
    at the ``heading``, which is in rad.
    """
    if tube.circular:
        angles = (heading + pi * point / _POINTS_ON_A_CIRCLE for point in range(_POINTS_ON_A_CIRCLE))
        return [(cos(angle), sin(angle)) for angle in angles]
    along_x, along_y = capacities
    return [(1.0, along_x / along_y), (1.0, -along_x / along_y)]
