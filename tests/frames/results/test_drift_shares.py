"""The split of a frame's drift among its parts."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from irregular_frames import IRREGULAR
from support import building


@pytest.mark.slow
@pytest.mark.parametrize(
    "analysis", [bj.Cyclic(amplitudes=[0.02], cycles=1), bj.TimeHistory(record="synthetic", free_vibration=0)]
)
def test_a_buildings_drift_is_the_sum_of_its_parts(analysis):
    result = bj.run(building(analysis, **IRREGULAR, connection=[["J", "J", ["J", "pinned"], "pinned"], "J", "J"]))
    assert set(result.drift_parts) == {"beam", "connection", "panel", "column", "base"}
    assert sum(result.drift_parts.values()) == pytest.approx(result.drift, abs=1e-4 * np.abs(result.drift).max())


def test_each_parts_share_of_an_elastic_buildings_drift_is_its_sensitivity():
    """Castigliano: making a part 1 % more flexible adds 1 % of its share."""
    push = bj.Pushover(max_drift=0.001, pattern=[0, 1])
    model = building(push, p_delta=False, floor_weight=0, members="elastic", base={"stiffness": 8e4})
    model = model.changed({"connections.J": {"type": "spring", "stiffness": 2e5, "yield_moment": 1e4}})
    result = bj.run(model)
    for kind, softer in (
        ("base", {"frame.base.stiffness": 8e4 / 1.01}),
        ("connection", {"connections.J.stiffness": 2e5 / 1.01}),
    ):
        gain = result.initial_stiffness / bj.run(model.changed(softer)).initial_stiffness - 1
        assert result.drift_parts[kind][-1] / 0.001 == pytest.approx(100 * gain, rel=0.01)
