"""The connections' laws as OpenSees runs them, against their closed forms."""

from dataclasses import replace

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._opensees.trial import drive
from law_checks import assert_smooth, menegotto, through
from support import SPRING, connection


def test_a_connection_with_no_stiffness_hardens_to_its_ultimate_moment_over_the_assumed_rotation(ops):
    """The manual: rigid, a straight line over 0.02 rad, then half of M_y for each rad, which mostly saturates."""
    design = connection(bj.example("side_plate"))
    M_y, M_u = design.yield_moment, design.ultimate_moment
    moment = drive(ops, design.law, through(2.1e-5, 0.01, 0.0201, 0.1201))
    top = M_u + 0.05 * M_y - 0.45 * M_y * (0.12 - 0.2 * (1 - np.exp(-0.12 / 0.2)))
    assert moment[200::200] == pytest.approx([M_y, (M_y + M_u) / 2, M_u, top], abs=0.002 * M_y)


def test_without_its_cyclic_rules_that_connection_is_reversed_by_masings_rule(ops):
    design = connection(bj.example("side_plate"))
    M_y, M_u = design.yield_moment, design.ultimate_moment
    moment = drive(ops, replace(design.law, cycling=None), through(2.1e-5, 0.01, 0.0201, 0.1201, 0.1, -0.1201))
    top = M_u + 0.05 * M_y
    assert moment[200::200] == pytest.approx([M_y, (M_y + M_u) / 2, M_u, top, top - M_y - M_u, -top], abs=0.002 * M_y)


@pytest.mark.parametrize(("keys", "slope"), [({"hardening": 0}, 0), ({"hardening": 0.1, "stiffness": 1e6}, 1e5)])
def test_hardening_given_to_such_a_connection(ops, keys, slope):
    design = connection(bj.example("side_plate"), **keys)
    moment = drive(ops, design.law, through(0.01, 0.02))
    assert (moment[400] - moment[200]) / 0.01 == pytest.approx(slope, abs=0.0011 * design.yield_moment)
    with pytest.raises(bj.InputError, match="give stiffness too"):
        connection(bj.example("side_plate"), hardening=0.1)


def test_a_yield_moment_given_above_the_ultimate_one_is_warned_of_and_nearly_flat(ops):
    design = connection(bj.example("side_plate"), yield_moment=2000)
    assert design.yield_force == pytest.approx(2000 / 0.484)
    assert any("above the calculated ultimate" in text for text in design.warnings)
    assert drive(ops, design.law, through(0.1))[-1] == pytest.approx(2010 + 180 * (1 - np.exp(-0.5)), rel=0.001)
    assert not any("above" in text for text in connection(bj.example("side_plate"), yield_moment=500).warnings)


def test_the_exterior_diaphragms_law_is_the_manuals(ops):
    """Exponent 5, an asymptote at 1.47·jM_y, and 3 % hardening; followed in straight lines unless that is given."""
    design = connection(bj.example("cf1"), hardening=0.03)
    strength = 1.47 * design.yield_moment
    assert_smooth(ops, design.law, design.stiffness, strength, 0.03, 5, 0)
    x = through(6, steps=600)
    found = drive(ops, connection(bj.example("cf1")).law, x * strength / design.stiffness) / strength
    assert found == pytest.approx(menegotto(x, 0.03, 5), rel=0.007)
    assert 1.47 * bj.tangent_third_point(x, found)[1] == pytest.approx(1.35, abs=0.01)


def test_a_moment_in_the_wrong_unit_is_warned_of():
    assert (
        "bare moments" in connection(bj.example("cf1").changed({"connections.J": SPRING}), yield_moment=3e5).warnings[0]
    )
    assert connection(bj.example("cf1").changed({"connections.J": SPRING}), yield_moment=2e5).warnings == ()
