"""How far each kind of spring can be cycled before it breaks: the amplitude, in rad, that does so in one cycle."""

from typing import Literal, NamedTuple

from .._parts import Beam, Member

FatigueStanding = Literal["recalled", "assumed", "lower bound"]

# C in μ = C·N^(−1/3), for beam ends in Japanese practice.
_BEAM_END = {"scallop": 4.0, "no_scallop": 5.6, "improved": 8.0}
_USUAL_DETAIL = "no_scallop"
# No sound panel of the calibration passes an index of 1 on this before its record ends.
_PANEL_DISTORTION = 0.09


class Endurance(NamedTuple):
    """A spring breaks after N cycles at an amplitude of ``capacity``·N^(−1/3)."""

    capacity: float
    standing: FatigueStanding


def member_endurance(member: Member, yield_rotation: float) -> Endurance:
    """A column has no scallop and no flange's edge, so it takes the curve of the best beam ends."""
    if isinstance(member, Beam):
        return Endurance(_BEAM_END[member.end_detail or _USUAL_DETAIL] * yield_rotation, "recalled")
    return Endurance(_BEAM_END["improved"] * yield_rotation, "assumed")


def span_endurance(yield_rotation: float) -> Endurance:
    """Within its span a beam has no weld."""
    return Endurance(_BEAM_END["improved"] * yield_rotation, "assumed")


def connection_endurance(of_beam: Endurance) -> Endurance:
    """It may turn as far as its beam. By its own yield rotation, a stiff one would break at once."""
    return Endurance(of_beam.capacity, "assumed")


PANEL_ENDURANCE = Endurance(_PANEL_DISTORTION, "lower bound")
