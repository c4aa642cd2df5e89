"""The calibrated law of members' ends, against the manual's equations and Lignos and Krawinkler's."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.springs._core.sheet import Sheet, worded
from boxjoint.springs._hinges.calibrated import calibrated_hinge
from boxjoint.springs._hinges.cyclic_steel import calibration
from support import SPRING, connection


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


def test_the_calibrated_keys_stand_alone():
    keys = {"calibrated": {"buckling_rotation": 0.02, "decay_rotation": 0.1}}
    with pytest.raises(bj.InputError, match="sharpness: calibrated sets the law already"):
        bj.Spring(**SPRING | keys, sharpness=5)
    with pytest.raises(bj.InputError, match="must yield after"):
        connection(bj.example("cf1").changed({"connections.J": SPRING | keys | {"stiffness": 1e9}}))
