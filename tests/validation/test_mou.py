"""Filled panels against the tables of Mou et al."""

import boxjoint.plugin as bj
import pytest
from boxjoint.plugin._validation.mou import fe_model


def test_without_confinement_a_filled_panel_is_the_sum_of_table_13s_terms():
    found = bj.check(fe_model(6).changed({"frame.panel.confinement": False})).joints[0].design.panel
    assert found.shear_strength[0] == pytest.approx(2093 + 789, rel=0.002)


def test_filled_stiffness_is_near_mous_table_6():
    assert bj.check(fe_model(6)).joints[0].design.panel.stiffness == pytest.approx(1_212_000, rel=0.05)
