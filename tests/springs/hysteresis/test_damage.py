"""A spring's damage state and its fatigue, against closed forms and ASTM E1049."""

import numpy as np
import pytest
from boxjoint.springs._hysteresis.damage_state import DamageRule, DamageState
from boxjoint.springs._hysteresis.fatigue import Fatigue
from boxjoint.springs._hysteresis.strengths import strength_loss
from law_checks import through

RULE = DamageRule(0.3, buckling_rotation=0.02, decay_rotation=0.1, cyclic_weight=0.25, residual=0.2, stiffness_loss=0.5)


@pytest.mark.parametrize("steps", [1, 50])
def test_wear_counts_new_ground_in_full_and_old_ground_by_its_weight(steps):
    """Out to 0.01, then to −0.03 and back to 0: 0.03 rad is new, and the other 0.05 counts for a quarter."""
    wear = DamageState(RULE)
    for plastic in through(0.01, -0.03, 0, steps=steps):
        wear.move_to(plastic)
    buckled = 0.2 + 0.8 * np.exp(-(0.03 + 0.05 / 4 - 0.02) / 0.1)
    assert (wear.strength, wear.stiffness) == pytest.approx(((1.3 - 0.3 * np.exp(-0.4)) * buckled, buckled**0.5))


def test_wear_under_a_higher_axial_force_comes_sooner_and_faster():
    wear = DamageState(RULE._replace(cyclic_gain=0))
    wear.move_to(0.01)  # half of the way to buckling
    wear.move_to(0.02, buckling_scale=0.5, decay_scale=0.25)
    assert wear.strength == pytest.approx(0.2 + 0.8 * np.exp(-0.005 / 0.025))


@pytest.mark.parametrize("steps", [1, 7])
def test_fatigue_counts_the_rainflow_example_of_astm_e1049(steps):
    """Its ranges are 3, 6 and 9 for half a cycle each, 4 for one and a half, and 8 for one."""
    fatigue = Fatigue(2.0, 3, -2)
    indices = [fatigue.move_to(point) for point in through(-2, 1, -3, 5, -1, 3, -4, 4, -2, steps=steps)[steps:]]
    counts = {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}
    assert indices[-1] == pytest.approx(sum(count * (size / 2 / 2.0) ** 3 for size, count in counts.items()))
    assert (np.diff(indices) >= -1e-12).all()


def test_a_loss_is_seen_only_where_the_curve_is_pushed_as_hard_as_at_its_peak():
    x = np.array([0, 0.01, 0.02, 0.0, -0.01, 0.0, 0.012, 0.02, 0.03])
    y = np.array([0, 9, 10, -5, -7, 2, 6, 8.1, 7.9])
    assert np.flatnonzero(strength_loss(x, y)).tolist() == [8]
    assert np.flatnonzero(strength_loss(-x, -y)).tolist() == [8]
