"""Where and in what order springs yield."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_frames import pushed
from support import SPRING, portal


def test_yield_is_placed_between_the_recorded_points():
    """Linear up to yield, so the line from the last elastic point finds it to within the step's kink."""
    result = pushed({"connections.J": SPRING | {"hardening": 0.9}}, 0.02, 0.002)
    first, shear = result.yielding[0], 200 / 1.025 * 2250 / 1460
    assert (first.shear, first.drift) == pytest.approx((shear, shear / result.initial_stiffness), rel=0.002)
    assert first.index == np.ceil(first.drift / 0.002)


def test_a_rounded_law_with_no_hardening_yields_at_one_and_a_half_yield_rotations():
    result = pushed({"connections.J": SPRING | {"hardening": 0, "sharpness": 2}}, 0.02, 0.0001)
    rotation = result.spring("right connection").rotation
    assert np.interp(result.yielding[0].drift, result.drift, rotation) == pytest.approx(1.5 * 0.002, rel=1e-3)


def test_a_spring_that_gravity_has_yielded_comes_first():
    result = bj.run(portal(base="fixed", beam_load=60).changed({"connections.J.yield_moment": 50}))
    assert (result.yielding[0].drift, result.yielding[0].index) == (0, 0)
