"""A named loading protocol gives each amplitude, in rad, with its number of cycles."""

from itertools import count, takewhile
from typing import Literal

from ...springs._core import InputError

Protocol = Literal["aisc341", "fema461"]

# AISC 341, section K2.4b. After these it goes on in steps of 0.01 rad, with two cycles at each.
_AISC_START = ((0.00375, 6), (0.005, 6), (0.0075, 6), (0.01, 4), (0.015, 2))
# FEMA 461, section 2.2: ten amplitudes, each this many times the last, with two cycles at each.
_FEMA_GROWTH = 1.4
_FEMA_AMPLITUDES = 10
_CYCLES = 2
_ROUNDING = 1e-9


def named_protocol(name: Protocol, max_drift: float) -> list[tuple[float, int]]:
    """List a protocol. AISC's amplitudes are fixed, and end by ``max_drift``. FEMA's are scaled to end on it."""
    if name == "fema461":
        return [(max_drift / _FEMA_GROWTH**below, _CYCLES) for below in reversed(range(_FEMA_AMPLITUDES))]
    limit = max_drift + _ROUNDING
    later = takewhile(lambda amplitude: amplitude <= limit, (percent / 100 for percent in count(2)))
    levels = [level for level in _AISC_START if level[0] <= limit] + [(amplitude, _CYCLES) for amplitude in later]
    if not levels:
        raise InputError(f"AISC 341 begins at {_AISC_START[0][0]} rad; give at least that", "max_drift", max_drift)
    return levels
