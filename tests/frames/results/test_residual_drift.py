"""The drift that is left after an earthquake or after cycles."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_frames import shaken
from support import SPRING, portal


def pulse_run(seconds_still=0.0, **analysis):
    model = portal(bj.TimeHistory(record="synthetic", damping=0.05, **analysis), members="hinge")
    ground = np.r_[np.full(50, 3.5), np.zeros(round(100 * seconds_still))]
    return bj.run(model, motion=bj.GroundMotion(ground, 0.01))


@pytest.mark.parametrize("free_vibration", [0, 1.2])
def test_a_frame_that_still_shakes_has_no_residual_drift(free_vibration):
    result = pulse_run(free_vibration=free_vibration)
    assert (result.residual_drift, bj.summary(result)["storeys"][0]["residual_drift_rad"]) == (None, None)
    assert any("longer free_vibration" in text for text in result.warnings)


def test_the_centre_of_the_last_swings_is_where_the_frame_comes_to_rest():
    at_rest = pulse_run(free_vibration=40).storey_drift[-1]
    for result in (pulse_run(free_vibration=8), pulse_run(8, free_vibration=0)):
        assert result.residual_drift == pytest.approx(at_rest, rel=0.03)
        assert not any("free_vibration" in text for text in result.warnings)


def test_a_residual_drift_needs_two_whole_periods_of_still_ground():
    def residual(periods):
        analysis = bj.TimeHistory(record="synthetic", free_vibration=periods * period, time_step=0.002)
        return bj.run(model.changed({"analysis": analysis}), motion=bj.GroundMotion([0, 1e-3, 0], 0.01)).residual_drift

    model = portal(bj.Modal(), floor_weight=100)
    period = bj.run(model).periods[0]
    assert (residual(1.9), residual(2.1)) == (None, pytest.approx([0], abs=1e-7))


def test_residual_drift_is_what_is_left_at_rest():
    analysis = bj.TimeHistory(record="synthetic", damping=0.1, free_vibration=12)
    result = shaken(portal(analysis, members="hinge"), np.full(50, 3.5), 0.01)
    assert abs(result.residual_drift[0]) > 0.01
    assert result.residual_drift[0] == pytest.approx(result.storey_drift[-1, 0], rel=0.01)


def test_a_cyclic_runs_residual_drift_is_where_it_last_unloaded():
    """A bilinear portal unloads along its first stiffness."""
    model = portal(bj.Cyclic(peaks=[0.05, -0.06, 0], step=0.003)).changed({"connections.J": SPRING})
    result = bj.run(model)
    assert result.residual_drift == pytest.approx([-0.06 - result.shear.min() / result.initial_stiffness], rel=0.002)
    assert bj.run(portal()).residual_drift is None
