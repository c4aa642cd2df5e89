"""The named loading protocols, against their standards."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from rigs import cantilever, subassembly


def amplitudes(**keys):
    model = cantilever(members="elastic").changed({"analysis": bj.Cyclic(step=0.01, **keys)})
    return [cycle.deformation[0] for cycle in bj.run(model).cycles]


def test_aisc_341():
    """Section K2.4b."""
    start = [0.00375] * 6 + [0.005] * 6 + [0.0075] * 6 + [0.01] * 4 + [0.015] * 2
    assert amplitudes(protocol="aisc341", max_drift=0.06) == [*start, *np.repeat([0.02, 0.03, 0.04, 0.05, 0.06], 2)]
    assert amplitudes(protocol="aisc341", max_drift=0.018) == start


def test_fema_461():
    """Table 2-1."""
    table = [0.048, 0.068, 0.095, 0.133, 0.186, 0.260, 0.364, 0.510, 0.714, 1.0]
    assert np.divide(amplitudes(protocol="fema461", max_drift=0.04), 0.04) == pytest.approx(
        np.repeat(table, 2), abs=6e-4
    )


@pytest.mark.parametrize(
    "keys", [{"cycles": 3}, {"increment": 0.01}, {"amplitudes": [0.01]}, {"peaks": [0.01]}, {"max_drift": 0.003}]
)
def test_a_named_protocol_takes_no_other(keys):
    with pytest.raises(bj.InputError, match=r"remove one|begins at 0\.00375"):
        bj.Cyclic(protocol="aisc341", **keys)


def test_only_a_single_member_goes_past_a_drift_of_a_fifth():
    assert bj.run(cantilever().changed({"analysis": bj.Cyclic(peaks=[0.3], step=0.01)})).drift[-1] == 0.3
    with pytest.raises(bj.InputError, match=r"analysis\.peaks = 0\.3: give a number from -0\.2 to 0\.2"):
        subassembly("roof").changed({"analysis": bj.Cyclic(peaks=[0.3])})


def test_cycles_are_refused_once_their_four_legs_each_pass_half_a_million_steps():
    with pytest.raises(bj.InputError, match="over 500,000 steps; give fewer cycles"):
        bj.Cyclic(amplitudes=[0.01] * 126, cycles=1000)
