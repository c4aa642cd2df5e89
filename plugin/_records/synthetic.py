"""The bundled ground motion, which is no earthquake."""

import numpy as np

from ...springs._parts import GRAVITY
from .series import Series


def synthetic_series() -> Series:
    """20 s of sines with a Kanai–Tajimi spectrum under an envelope, scaled to 0.35 g."""
    time, omega = np.arange(2001) * 0.01, 2 * np.pi * np.linspace(0.2, 15, 297)
    ratio = (omega / 12.0) ** 2
    power = (1 + 1.44 * ratio) / ((1 - ratio) ** 2 + 1.44 * ratio) * omega**4 / (omega**4 + 2.5**4)
    # Phases from a formula, not a random generator, so that no library's release can change the record.
    phases = 2 * np.pi * (np.arange(len(omega)) ** 2 * np.sqrt(2) % 1)
    envelope = np.minimum(time / 2, 1) ** 2 * np.exp(-0.3 * np.maximum(time - 9, 0))
    values = envelope * (np.sin(np.outer(time, omega) + phases) @ np.sqrt(power))
    return Series(values * 0.35 * GRAVITY / np.abs(values).max(), "m/s2", 0.01)
