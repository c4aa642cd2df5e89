"""Frames that collapse under gravity, under a push and in an earthquake."""

import boxjoint.plugin as bj
import pytest
from support import SPRING, building, portal


def test_collapse_under_a_push_is_reported():
    result = bj.run(
        portal(bj.Pushover(max_drift=0.15), floor_weight=3000, p_delta=True).changed(
            {"connections.J": SPRING | {"hardening": 0}}
        )
    )
    assert (result.status, result.collapsed) == ("stopped", True)
    assert result.drift[-1] == pytest.approx(2 * 200 * 6 / 5.6 / 4 / 3000, abs=0.001)  # where W·R uses up the strength


def test_collapse_in_an_earthquake_is_reported():
    result = bj.run(portal(bj.TimeHistory(record="synthetic", scale=10), members="hinge", p_delta=True))
    assert result.collapsed
    assert "storey 1 passes a drift of 0.1" in result.reason


def test_frames_that_cannot_carry_gravity_say_so():
    result = bj.run(portal(leaning_weight=50_000, p_delta=True))
    assert (result.collapsed, "cannot carry its gravity load" in result.reason) == (True, True)
    for keys in ({"floor_weight": 50_000}, {"beam_load": 900}):
        with pytest.raises(bj.InputError, match="cannot carry its gravity load"):
            bj.check(building(**keys))
