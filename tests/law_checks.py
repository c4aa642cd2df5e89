"""Paths of rotation, and the closed forms that laws must follow along them."""

import numpy as np
import pytest
from boxjoint.frames._opensees.trial import drive

CAPPING = {"plastic_rotation": 0.02, "post_capping_rotation": 0.1, "energy_capacity": 1.5}


def through(*stops, steps=200):
    return np.interp(np.arange(steps * len(stops) + 1) / steps, range(len(stops) + 1), [0, *stops])


def menegotto(x, hardening, sharpness):
    """Moment over strength, at x yield rotations."""
    return hardening * x + (1 - hardening) * x / (1 + np.abs(x) ** sharpness) ** (1 / sharpness)


def assert_smooth(ops, law, stiffness, strength, hardening, sharpness, bauschinger):
    """Menegotto and Pinto's curve, to six yield rotations and round.

    After a reversal it is stretched to where the elastic line meets the far hardening line. In SteelMPF the exponent
    falls from the second reversal on, by bauschinger·ξ/(1 + ξ); here the plastic excursion ξ is 5.
    """
    x = through(6, -6, 6)
    found = drive(ops, law, x * strength / stiffness) / strength
    assert found[:201] == pytest.approx(menegotto(x[:201], hardening, sharpness))
    for start, exponent in ((200, sharpness), (400, sharpness * (1 - bauschinger * 5 / 6))):
        leg = slice(start, start + 201)
        drop = (found[start] - hardening * x[start]) / (1 - hardening) + np.sign(x[start])
        expected = found[start] + drop * menegotto((x[leg] - x[start]) / drop, hardening, exponent)
        assert found[leg] == pytest.approx(expected, abs=1e-4)
