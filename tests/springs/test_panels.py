import math

import boxjoint.plugin as bj
import pytest
from boxjoint.plugin._validation.mou import fe_model
from hypothesis import given
from hypothesis import strategies as st

G = 205_000 / 2.6
END = bj.BeamEnd(bj.Beam(section="H-500x200x10x16", fy=325))


def panel(section, axial_load=0, keys=None, **column):
    return bj.design_joint(bj.Column(section=section, fy=325, **column), END, panel=keys, axial_load=axial_load).panel


@given(st.floats(6, 40), st.floats(0, 0.9))
def test_hollow_box_follows_the_aij_formula(t, n):
    found = panel(f"BOX-400x{t}", n * 4 * t * (400 - t) * 0.325)
    strength = 2 * t * (400 - t) * 0.325 / math.sqrt(3) * math.sqrt(1 - n**2)
    assert found.shear_strength == pytest.approx((strength, strength))
    assert (found.yield_shear[0], found.stiffness) == pytest.approx((strength * 8 / 9, G * 2 * t * (400 - t) / 1e3))


def test_circular_panel_has_half_the_area_and_yields_at_a_quarter_pi():
    found, strength = panel("CHS-400x16"), math.pi * 16 * 384 / 2 * 0.325 / math.sqrt(3)
    assert (found.shear_strength[0], found.yield_shear[0]) == pytest.approx((strength, strength * math.pi / 4))


def test_doublers_add_their_area_on_both_webs():
    doubled = panel("BOX-400x16", keys=bj.Panel(doubler=bj.Doubler(width=300, thickness=9, fy=400)))
    assert doubled.shear_strength[0] - panel("BOX-400x16").shear_strength[0] == pytest.approx(5400 * 0.4 / math.sqrt(3))


def test_h_column_follows_krawinkler():
    """V_p = V_y·(1 + 3·b_cf·t_cf²/(d_b·d_c·t_p))."""
    found, yielding = panel("H-400x400x13x21"), 0.55 * 0.325 * 400 * 13
    assert found.yield_shear[0] == pytest.approx(yielding)
    assert found.shear_strength[0] == pytest.approx(yielding * (1 + 3 * 400 * 21**2 / (484 * 400 * 13)))


def test_without_confinement_a_filled_panel_is_the_sum_of_table_13s_terms():
    found = bj.check(fe_model(6).changed({"frame.panel.confinement": False})).joints[0].design.panel
    assert found.shear_strength[0] == pytest.approx(2093 + 789, rel=0.002)


def test_filled_stiffness_is_near_mous_table_6():
    assert bj.check(fe_model(6)).joints[0].design.panel.stiffness == pytest.approx(1_212_000, rel=0.05)


def test_the_weaker_direction_pulls_the_deep_beams_lower_flange():
    right, left = (
        bj.check(fe_model(9).changed({"frame.beam": beams})).joints[0].design.panel
        for beams in (["shallow", "deep"], ["deep", "shallow"])
    )
    assert right.shear_strength[0] < right.shear_strength[1]
    assert (right.mechanism, left.shear_strength) == (("P_A", "P_B"), right.shear_strength[::-1])


def test_offset_beams_on_an_uncovered_connection_say_so():
    design = bj.check(fe_model(9).changed({"frame.connection": "rigid"}))
    assert design.joints[0].design.panel.mechanism == ("E", "E")
    assert any("upper bound" in text for text in design.warnings)
