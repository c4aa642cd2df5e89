"""Each panel's strength and stiffness, by hand from its source's formula."""

import math

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.plugin._validation.mou import fe_model
from hypothesis import given
from hypothesis import strategies as st
from support import G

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


def pull_out(plate, shallow_arm, step):
    """The least force of Mou and Matsuo's Eq. 3, with Eq. 4 and with Eq. 5 as the manual reads them, on a grid.

    The tube is BOX-400x12 of 295 MPa, and the flange 250 wide.
    """
    thickness, depth, length, weld, angle = plate
    x, κ = np.meshgrid(np.linspace(2, 192, 600), np.linspace(0.2, 8, 600))
    slope, h, d = math.tan(math.radians(angle)), shallow_arm - thickness - weld, 388
    ring = np.sqrt((4 * (x + 6 - 75) ** 2 + length**2) / 3) + 2 * (1 + slope) * depth / math.sqrt(3 + 12 * slope**2)
    shared = (thickness + 2 * weld) / x + 2 / math.pi * np.log(κ) ** 2
    wall_a = shared + math.pi / 2 + (194 / x - 1) / κ + (d - x) / (2 * h)
    wall_a += (h + 194**2 / h) / (2 * x) + (h / (194 - x) + (194 - x) / h) / 2
    wall_b = shared + math.pi + (d - 2 * x) * (0.25 / step + 0.5 / (κ * x))
    wall_b += (np.log(step / x) + 2 * np.log(step / x) ** 2) / math.pi
    return [(ring * thickness * 325 + wall * 144 * 295).min() for wall in (wall_a, wall_b)]


@pytest.mark.parametrize(
    ("keys", "plate"),
    [
        ({"type": "tapered_diaphragm", "length": 122, "fu": 490}, (22, 50, 122, 11, 30)),
        ({"type": "exterior_diaphragm", "weld": 8}, (22, 50, 50, 8, 0)),
    ],
)
def test_a_hollow_offset_panel_has_its_least_mechanism_both_ways(keys, plate):
    changes = {
        "columns.C": {"section": "BOX-400x12", "fy": 295},
        "beams.shallow.section": "H-400x250x12x22",
        "connections.J": {"thickness": 22, "depth": 50, "fy": 325} | keys,
    }
    found = bj.check(fe_model(9).changed(changes)).joints[0].design.panel
    pulls, whole = pull_out(plate, 378, 200), 24 * 388 * 295 / math.sqrt(3)
    steps = {step.symbol: step.value for step in found.steps}
    assert [steps["F_A"], steps["F_B"]] == pytest.approx(pulls, rel=1e-4)
    least = min(whole, (whole * 378 + min(pulls) * 200) / 578) / 1e3
    assert found.shear_strength == pytest.approx((least, least), rel=1e-4)


def test_one_plate_takes_both_flanges_where_the_step_is_within_its_thickness():
    def has_offset(depth):
        model = fe_model(9).changed({"beams.shallow.section": f"H-{depth}x250x12x22"})
        return any(step.symbol == "F_A" for step in bj.check(model).joints[0].design.panel.steps)

    assert [has_offset(578), has_offset(577)] == [False, True]


def test_a_filled_circular_panel_adds_an_unconfined_arch_in_the_square_of_equal_area():
    side = 368 * math.sqrt(math.pi) / 2
    arch = side / 2 * (math.hypot(side, 484) - 484) * 0.040
    assert panel("CHS-400x16", fc=40).shear_strength[0] == pytest.approx(panel("CHS-400x16").shear_strength[0] + arch)
