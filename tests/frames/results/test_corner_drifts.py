"""The drifts of a building's columns, which its twist carries further than its centre."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_frames import shear_building
from support import fault, grid_building, two_components


def test_the_worst_corner_is_the_one_that_the_twist_carries_furthest():
    result = bj.run(shear_building(bj.Pushover(max_drift=0.002), eccentricity_y=1500, members="elastic"))
    twist, drift = result.plan.twist[-1, 0], result.drift[-1]
    assert twist < 0 and result.plan.worst_corner[1] == 9000
    assert result.plan.corner_drift[-1, 0] == pytest.approx(np.hypot(drift - twist * 3 / 4, twist * 6 / 4))


def test_a_corner_that_passes_the_collapse_drift_is_a_collapse():
    shaking = bj.TimeHistory(record="synthetic", scale=3, free_vibration=0, collapse_drift=0.008)
    result = bj.run(grid_building(shaking, eccentricity_y=2500), motion=two_components())
    assert result.collapsed and np.abs(result.storey_drift).max() < 0.008
    assert result.plan.corner_drift[:-1].max() < 0.008 < result.plan.corner_drift[-1].max()


@pytest.mark.slow
def test_a_column_that_a_mezzanine_does_not_touch_drifts_over_its_whole_length():
    """The roof's far corner moves by R·H and by the twist, and its column runs from the ground to the roof."""
    model = fault("mezzanine_corner_drift").changed({"frame.members": "elastic", "analysis.scale": 1})
    model = model.changed({"frame.floor_weight": [50, 1200]})  # so light a mezzanine does not drift most
    result = bj.run(model, motion=two_components(1)[0])
    plan = result.plan
    far = np.hypot(*(plan.drift + plan.twist[:, -1:] * [-3600, 18_000] / 8000).T)
    assert (plan.worst_corner[0], plan.corner_drift.max()) == (36_000, pytest.approx(far.max(), rel=0.01))
    assert result.storey_drift[:, 1] == pytest.approx(result.drift)
    # A limit just above that is not reached, and one just below it is.
    limits = (share * plan.corner_drift.max() for share in (1.02, 0.98))
    runs = (bj.run(model.changed({"analysis.collapse_drift": each}), motion=two_components(1)[0]) for each in limits)
    assert [each.collapsed for each in runs] == [False, True]
