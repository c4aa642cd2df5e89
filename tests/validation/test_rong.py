"""The solid model against the tensile tests of Rong et al."""

import boxjoint.plugin as bj
import pytest
from boxjoint.plugin._validation import rong


@pytest.mark.slow
@pytest.mark.parametrize("name", ["TR3", "TR5"])
def test_a_pulled_flange_yields_as_rong_et_al_measured(name):
    specimen = rong.SPECIMENS[name]
    assert bj.pull_flange(rong.model_of(specimen)).yield_force == pytest.approx(specimen.yield_test, rel=0.05)
