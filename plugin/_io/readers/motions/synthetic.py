"""The bundled ground motion is generated, and is no real earthquake."""

import numpy as np

from .....springs._core import GRAVITY
from .series import Series

_DT = 0.01
_POINTS = 2001
_PEAK = 0.35  # g
_FREQUENCIES = (0.2, 15, 297)  # from, to in Hz, and how many
# Kanai and Tajimi's ground, in rad/s, with four times the square of its damping of 0.6; and a filter of slow waves.
_GROUND = 12.0
_DAMPING_TERM = 1.44
_SLOWEST = 2.5
# The envelope rises until the first time, in s, and decays after the second at this rate.
_RISEN = 2
_DECAYS_FROM = 9
_DECAY = 0.3


def synthetic_series(component: int = 1) -> Series:
    """Return 20 s of Kanai–Tajimi sines under an envelope, scaled to 0.35 g. Component 2 has other phases."""
    time = np.arange(_POINTS) * _DT
    ω = 2 * np.pi * np.linspace(*_FREQUENCIES)
    ratio = (ω / _GROUND) ** 2
    kanai_tajimi = (1 + _DAMPING_TERM * ratio) / ((1 - ratio) ** 2 + _DAMPING_TERM * ratio)
    power = kanai_tajimi * ω**4 / (ω**4 + _SLOWEST**4)
    # Phases from a formula, not a random generator, so that no library's release can change the record.
    phases = 2 * np.pi * (np.arange(len(ω)) ** 2 * np.sqrt(1 + component) % 1)
    envelope = np.minimum(time / _RISEN, 1) ** 2 * np.exp(-_DECAY * np.maximum(time - _DECAYS_FROM, 0))
    values = envelope * (np.sin(np.outer(time, ω) + phases) @ np.sqrt(power))
    return Series(values * _PEAK * GRAVITY / np.abs(values).max(), "m/s2", _DT)
