"""Laboratory tests show how steel behaves in cycles, in members, panels and connections alike."""

import tomllib
from functools import cache
from importlib.resources import files

from .._hysteresis import HARDENING_TRAVEL, Cycling, Saturating
from .._sections import SteelMember, Tube

# Cycles raise the strength by this share of the way from f_y to f_u. A rolled member's flanges start from their
# yield plateau, and gain more. Both were chosen with the records in view, which hardly give f_u.
_CYCLIC_SHARE = 1 / 3
_CYCLIC_SHARE_OF_FLANGES = 0.6
# Where f_u is not given, f_u/f_y − 1 is taken as (a/f_y)^b, with these a, in MPa, and b.
_COLD_FORMED = (130, 1.4)
_HOT_ROLLED = (200, 1.75)
_LARGEST_RESERVE = 0.75
# The tested panels and beams are of mild steel, with at least this f_u/f_y − 1.
_MILD_RESERVE = 0.3


@cache
def calibration() -> dict[str, dict[str, float]]:
    """Return the numbers that ``benchmarks/calibrated/fit.py`` finds, for ``box``, ``h_member`` and ``panel``."""
    return tomllib.loads(files(__package__).joinpath("calibration.toml").read_text("utf-8"))


def steel_reserve(fy: float, fu: float | None, cold_formed: bool = False) -> float:
    """Return a steel's reserve of strength, f_u/f_y − 1."""
    stress, exponent = _COLD_FORMED if cold_formed else _HOT_ROLLED
    reserve = fu / fy - 1 if fu else (stress / fy) ** exponent
    return float(min(reserve, _LARGEST_RESERVE))


def member_reserve(member: SteelMember) -> float:
    """Return f_u/f_y − 1 of a beam or a column. A tube is taken as cold-formed."""
    return steel_reserve(member.fy, member.fu, isinstance(member.shape, Tube))


def share_of_mild_hardening(member: SteelMember) -> float:
    """Return a member's share of the tested hardening. Steel with less reserve hardens less, in proportion."""
    return min(member_reserve(member) / _MILD_RESERVE, 1)


def cyclic_gain(member: SteelMember) -> float:
    """Return the share by which plastic travel raises a member's strength in the end."""
    return member_reserve(member) * (_CYCLIC_SHARE if isinstance(member.shape, Tube) else _CYCLIC_SHARE_OF_FLANGES)


def steel_in_cycles(strength: float, reserve: float) -> Cycling:
    """Return what cycles do to a panel or a connection whose yield moment is ``strength``."""
    isotropic = Saturating(_CYCLIC_SHARE * reserve * strength, HARDENING_TRAVEL)
    return Cycling(isotropic, calibration()["panel"]["bauschinger_travel"])
