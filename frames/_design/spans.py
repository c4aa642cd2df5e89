"""A loaded beam between its end hinges: the load that collapses it, and where it hinges. Units: mm, kN/m and kN·m."""

from math import sqrt
from typing import NamedTuple

from ...springs._core import MM_PER_M
from .._layout import Member
from .structure import FrameEnd, FrameMember, SpanHinge

# A beam gets a hinge in its span once the moment there would pass its end's by this share.
_WORTH_A_HINGE = 0.01
# Two that are nearer than this share of the span are one.
_SAME_PLACE = 0.01


class Span(NamedTuple):
    """``strength`` is the beam's plastic moment."""

    bar: Member
    ends: tuple[FrameEnd, FrameEnd]
    clear: float
    strength: float

    def to_the_peak(self, hogging: float) -> float:
        """From an end with this moment to where the load has turned it into the plastic one: w·a²/2 = M_p + M."""
        return sqrt(2 * (self.strength + hogging) / self.bar.line_load) * MM_PER_M

    @property
    def collapses(self) -> bool:
        """With two fixed ends, that is at w·L² = 16·M_p."""
        if not self.bar.line_load:
            return False
        return sum(self.to_the_peak(0.0 if end.pinned else self.strength) for end in self.ends) < self.clear


def span_hinges(span: Span) -> tuple[SpanHinge, ...]:
    """Where the moment peaks when the frame sways one way or the other, and the far end has yielded in hogging."""
    if not span.bar.line_load:
        return ()
    start, end = span.ends
    places = {}
    for side, near, far in (("left", start, end), ("right", end, start)):
        inwards = span.clear - span.to_the_peak(_hogging_strength(far, span.strength))
        excess = span.bar.line_load * (max(inwards, 0) / MM_PER_M) ** 2 / 2
        if not near.pinned and excess > _WORTH_A_HINGE * span.strength:
            places[f"{side} span"] = inwards if near is start else span.clear - inwards
    if len(places) == 2 and places["right span"] - places["left span"] < _SAME_PLACE * span.clear:
        places = {"midspan": sum(places.values()) / 2}
    return tuple(SpanHinge(f"{span.bar.name}, {name}", start.hinge_offset + x) for name, x in places.items())


def _hogging_strength(end: FrameEnd, of_beam: float) -> float:
    if end.pinned:
        return 0.0
    return min(end.spring.yield_moment, of_beam) if end.spring else of_beam


def falls_without(beam: FrameMember, failed: set[str]) -> bool:
    """Whether plastic statics lets it carry its load no longer, once the springs of these names take no moment."""
    at_ends = [{end.names.hinge_name, end.names.connection_name} & failed for end in beam.ends]
    in_span = [along - beam.ends[0].hinge_offset for name, along in beam.span_hinges if name in failed]
    if not (beam.bar.line_load and (any(at_ends) or in_span)):
        return False
    span = Span(beam.bar, beam.ends, beam.clear_length, beam.strength)
    left, right = (0.0 if gone or end.pinned else beam.strength for end, gone in zip(beam.ends, at_ends, strict=True))
    if span.to_the_peak(left) + span.to_the_peak(right) < span.clear:
        return True
    # At a hinge that has failed, the ends' moments alone have to balance the load's.
    return any(
        beam.bar.line_load * x * (span.clear - x) / 2 / MM_PER_M**2 > left + (right - left) * x / span.clear
        for x in in_span
    )
