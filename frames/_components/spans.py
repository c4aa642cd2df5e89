"""Plastic statics says where a loaded beam hinges within its span, and when it falls. Units: mm, kN/m and kN·m."""

from math import sqrt

from ...springs._core import MM_PER_M
from ...springs._hinges import span_endurance
from .structure import FrameEnd, FrameMember, FrameSpring, SpanHinge

# A beam gets a hinge in its span once the moment there would pass its end's by this share.
_WORTH_A_HINGE = 0.01
# Two that are nearer than this share of the span are one.
_SAME_PLACE = 0.01


def _to_the_peak(beam: FrameMember, hogging: float) -> float:
    """Return the distance a from an end with this moment M to the plastic moment in sagging: w·a²/2 = M_p + M."""
    return sqrt(2 * (beam.strength.positive + hogging) / beam.placed.line_load) * MM_PER_M


def collapses(beam: FrameMember) -> bool:
    """Say whether a beam's load makes it a mechanism. With two fixed ends, that is at w·L² = 8·(M_p⁺ + M_p⁻)."""
    return bool(beam.placed.line_load) and _falls(beam, _end_moments(beam, set()))


def _falls(beam: FrameMember, end_moments: list[float]) -> bool:
    return sum(_to_the_peak(beam, moment) for moment in end_moments) < beam.clear_length


def _end_moments(beam: FrameMember, failed: set[str]) -> list[float]:
    is_free = [end.pinned or any(spring.name in failed for spring in end.springs) for end in beam.ends]
    return [0.0 if free else beam.strength.negative for free in is_free]


def span_hinges(beam: FrameMember) -> tuple[SpanHinge, ...]:
    """Put hinges where the moment peaks when the frame sways either way, and the far end has yielded in hogging."""
    if not beam.placed.line_load:
        return ()
    start, end = beam.ends
    clear = beam.clear_length
    places = {}
    for side, near, far in (("left", start, end), ("right", end, start)):
        inwards = clear - _to_the_peak(beam, _hogging_strength(beam, far))
        excess = beam.placed.line_load * (max(inwards, 0) / MM_PER_M) ** 2 / 2
        if not near.pinned and excess > _WORTH_A_HINGE * beam.strength.positive:
            places[f"{side} span"] = inwards if near is start else clear - inwards
    if len(places) == 2 and places["right span"] - places["left span"] < _SAME_PLACE * clear:
        places = {"midspan": sum(places.values()) / 2}
    return tuple(_span_hinge(beam, f"{beam.name}, {name}", start.hinge_offset + x) for name, x in places.items())


def _span_hinge(beam: FrameMember, name: str, along: float) -> SpanHinge:
    nodes = (beam.placed.start, beam.placed.end)
    endurance = span_endurance(beam.endurance, beam.steel_yield_rotation)
    spring = FrameSpring(
        name, "beam", beam.hinge, beam.strength, nodes, beam.inwards(0, along), endurance, in_span=True
    )
    return SpanHinge(spring, along)


def _hogging_strength(beam: FrameMember, end: FrameEnd) -> float:
    return 0.0 if end.pinned else min(spring.strength.negative for spring in end.springs)


def falls_without(beam: FrameMember, failed: set[str]) -> bool:
    """Say whether a beam can no longer carry its load, once the springs of these names take no moment."""
    load = beam.placed.line_load
    if not (load and any(spring.name in failed for spring in beam.springs)):
        return False
    left, right = _end_moments(beam, failed)
    clear = beam.clear_length
    in_span = [along - beam.ends[0].hinge_offset for spring, along in beam.span_hinges if spring.name in failed]
    # At a hinge that has failed, the ends' moments alone have to balance the load's.
    is_unbalanced = any(load * x * (clear - x) / 2 / MM_PER_M**2 > left + (right - left) * x / clear for x in in_span)
    return is_unbalanced or _falls(beam, [left, right])
