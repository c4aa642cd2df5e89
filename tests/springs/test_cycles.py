"""Steel in cycles: wear, fatigue, and the default laws of panels and connections, against closed forms."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._opensees.trial import drive
from boxjoint.plugin._validation.mou import fe_model
from boxjoint.springs._core.sheet import Sheet, worded
from boxjoint.springs._hinges.calibrated import calibrated_hinge
from boxjoint.springs._hinges.cyclic_steel import calibration
from boxjoint.springs._hysteresis.damage_state import DamageRule, DamageState
from boxjoint.springs._hysteresis.fatigue import Fatigue
from boxjoint.springs._hysteresis.first_loading import first_loading
from boxjoint.springs._hysteresis.strengths import strength_loss
from support import SPRING, connection

RULE = DamageRule(0.3, buckling_rotation=0.02, decay_rotation=0.1, cyclic_weight=0.25, residual=0.2, stiffness_loss=0.5)


def through(*stops, steps=200):
    return np.interp(np.arange(steps * len(stops) + 1) / steps, range(len(stops) + 1), [0, *stops])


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


def hinge_of(member, axial_ratio=0):
    sheet = Sheet()
    law = calibrated_hinge(member, 1500, axial_ratio * member.squash_load, sheet)
    return law, " ".join(worded(sheet.cautions))


def test_a_boxs_rotations_are_the_manuals():
    column = bj.Column(section="BOX-300x9", fy=362, fu=432)
    (law, warnings), box = hinge_of(column, 0.25), calibration()["box"]
    relative = 300 / 9 * np.sqrt(362 / 205_000) / 1.25
    decay = box["decay_rotation"] * relative ** box["decay_slenderness_exponent"] * 0.75 ** box["decay_axial_exponent"]
    assert law.keys.buckling_rotation == pytest.approx(box["buckling_rotation"] * relative**-4 * 0.75)
    assert (law.keys.decay_rotation, law.keys.cyclic_gain) == pytest.approx((decay, 70 / 362 / 3))
    assert (law.strength, warnings) == (column.plastic_moment(0.25 * column.squash_load), "")
    assert "N/N_y = 0.6" in hinge_of(column, 0.6)[1]
    assert "D/t·√(f_y/E) = 2.1" in hinge_of(bj.Column(section="BOX-300x6", fy=362))[1]


def test_steel_with_little_reserve_hardens_little_unless_it_is_a_cold_formed_box():
    def beyond_plastic(section, fy):
        return hinge_of(bj.Column(section=section, fy=fy, fu=1.06 * fy))[0].keys.asymptote - 1

    box, h_member = (calibration()[part]["asymptote"] - 1 for part in ("box", "h_member"))
    tubes = [beyond_plastic("BCR-300x12", 400), beyond_plastic("BCR-300x12", 800), beyond_plastic("BOX-300x12", 400)]
    assert tubes == pytest.approx([box, box / 5, box / 5])
    assert beyond_plastic("H-300x300x12x22", 400) == pytest.approx(h_member / 5)


def test_filled_and_circular_tubes_say_which_box_they_are_taken_for():
    """At f_y = 235, a circle of D/t = 50 and a box of 36 are both just of class 1."""
    for tube, box, words in [
        (bj.Column(section="BOX-360x10", fy=235, fc=40), "BOX-360x15", "no filled tube"),
        (bj.Column(section="CHS-500x10", fy=235), "BOX-360x10", "no circular tube"),
    ]:
        law, warnings = hinge_of(tube)
        assert law.rule == pytest.approx(hinge_of(bj.Column(section=box, fy=235))[0].rule)
        assert words in warnings


def test_an_h_beams_rotations_are_lignos_and_krawinklers():
    law, warnings = hinge_of(bj.Beam(section="H-533x210x10x15x13", fy=355, fu=497))
    web, flange = 47.7, 7
    θ_p = 0.0865 * web**-0.360 * flange**-0.140 * (1500 / 533) ** 0.340
    θ_pc, Λ = 5.63 * web**-0.565 * flange**-0.800, 495 * web**-1.340 * flange**-0.595
    assert (law.rule[:5], warnings) == (pytest.approx((0.6 * 0.4, θ_p, 0.6 * θ_pc, θ_pc / Λ, 0.4)), "")


def panel_of(section, **column):
    end = bj.BeamEnd(bj.Beam(section="H-500x200x10x16", fy=325))
    return bj.design_joint(bj.Column(section=section, **{"fy": 325} | column), end).panel


DEFAULT_LAWS = {
    "H panel": lambda: panel_of("H-400x400x13x21").law,
    "box panel": lambda: panel_of("BOX-400x16").law,
    "filled panel": lambda: panel_of("BOX-400x16", fc=40).law,
    "exterior": lambda: connection(bj.example("cf2")).law,
    "fitted": lambda: connection(bj.example("cf2"), method="fitted").law,
    "cross": lambda: connection(bj.example("cross_diaphragm")).law,
}


@pytest.mark.parametrize("name", DEFAULT_LAWS)
def test_panels_and_diaphragms_keep_their_first_loading_and_harden_in_cycles_up_to_a_limit(ops, name):
    law = DEFAULT_LAWS[name]()
    rotation = through(*[0.02, -0.02] * 20, steps=80)
    moment = drive(ops, law, rotation)
    assert moment[:81] == pytest.approx(first_loading(law, rotation[:81]), rel=0.004)
    peaks = moment[80::160]
    assert (np.diff(peaks) > 0).all()
    assert (peaks[1] > 1.008 * peaks[0], peaks[-1] < 1.001 * peaks[-2], peaks[-1] < 1.3 * peaks[0]) == (True,) * 3

    # By Masing's rule a reversal would be the first loading at twice its size. Steel's gives way sooner.
    back = np.linspace(0, 6 * law.points[-1][0], 4000).clip(max=0.04)
    reversal = drive(ops, law, np.r_[rotation[:81], 0.02 - back])[81:]
    assert (2 * first_loading(law, back / 2) - (moment[80] - reversal)).max() > 0.02 * moment[80]
    assert (np.diff(reversal) <= 0).all()


@pytest.mark.parametrize("name", DEFAULT_LAWS)
def test_their_loops_do_not_depend_on_the_step(ops, name):
    """With its kinematic hardening inside UVCuniaxial, a panel stuck at no moment on the way back."""
    stops = (0.05, -0.01, 0.06, 0.035, 0.04, -0.06)
    coarse, fine = (drive(ops, DEFAULT_LAWS[name](), through(*stops, steps=steps)) for steps in (20, 2000))
    assert coarse == pytest.approx(fine[::100], abs=1e-6 * fine.max())


def test_a_panel_of_steel_with_more_reserve_hardens_more(ops):
    peaks = [drive(ops, panel_of("BOX-400x16", fu=fu).law, through(*[0.02, -0.02] * 20))[-1] for fu in (450, 520)]
    plastic_moment = 32 * 384 * 0.325 / np.sqrt(3) * 0.484
    assert peaks[0] - peaks[1] == pytest.approx(70 / 325 / 3 * plastic_moment, rel=0.03)


@pytest.mark.parametrize(("side", "sign"), [(0, 1), (1, -1)])
def test_an_offset_panel_has_each_of_its_strengths_at_the_offset(ops, side, sign):
    panel = bj.check(fe_model(9)).joints[0].design.panel
    rotation = through(sign * 0.02, steps=2000)
    shear = drive(ops, panel.law, rotation) / panel.height * 1e3
    assert max(panel.shear_strength) > 1.03 * min(panel.shear_strength)
    assert shear[0] == pytest.approx(0, abs=1e-6)
    assert bj.offset_strength(rotation, shear)[1] == pytest.approx(sign * panel.shear_strength[side], rel=5e-4)


@pytest.mark.parametrize("keys", [{"hardening": 0.03}, {"stiffness": 6e4, "yield_moment": 130}])
def test_a_diaphragm_that_is_given_by_hand_repeats_its_loops(ops, keys):
    peaks = drive(ops, connection(bj.example("cf2"), **keys).law, through(*[0.02, -0.02] * 4))[200::400]
    assert peaks[-1] == pytest.approx(peaks[1], rel=1e-4)


def test_the_calibrated_keys_stand_alone():
    keys = {"calibrated": {"buckling_rotation": 0.02, "decay_rotation": 0.1}}
    with pytest.raises(bj.InputError, match="sharpness: calibrated sets the law already"):
        bj.Spring(**SPRING | keys, sharpness=5)
    with pytest.raises(bj.InputError, match="must yield after"):
        connection(bj.example("cf1").changed({"connections.J": SPRING | keys | {"stiffness": 1e9}}))
