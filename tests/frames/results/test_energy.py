"""The energy that a frame dissipates, against the work of its loads."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from support import building


@pytest.mark.parametrize("pattern", ["triangular", "uniform"])
def test_a_cycles_energy_is_the_work_of_the_floor_forces(pattern):
    """Energy balance: the springs dissipate it. And a closed loop's is the area of every storey's loop."""
    analysis = bj.Cyclic(amplitudes=[0.025], cycles=2, step=0.001, pattern=pattern)
    result = bj.run(building(analysis, storeys=[4000, 3600, 3600]))
    assert sum(cycle.energy for cycle in result.cycles) == pytest.approx(sum(result.dissipated.values()), rel=0.01)

    sway, shear, last = result.storey_drift[100:] * [4, 3.6, 3.6], result.storey_shear[100:], result.cycles[1]
    work = np.trapezoid(shear, sway, axis=0).sum()
    strain = sum(shear[tip] @ sway[tip] for tip in (25, 75)) / 2
    assert (last.energy, last.equivalent_damping) == pytest.approx((work, work / (2 * np.pi * strain)), rel=0.01)


def test_fibre_columns_that_stay_elastic_under_overturning_dissipate_nothing_and_are_not_squashed():
    result = bj.run(building(bj.Pushover(max_drift=0.003), storeys=[3600] * 6, bays=[3000], members="fibre"))
    stored = result.shear[-1] * result.drift[-1] * 21.6 / 2
    assert abs(result.dissipated["column"]) < 1e-3 * stored
    assert not any("squash" in text for text in result.warnings)
