"""Rectangular boxes, against closed forms."""

import math

import boxjoint.plugin as bj
import pytest

RECTANGLE = bj.Column(section="BOX-500x300x20", fy=325)
BEAM = bj.Beam(section="BH-520x200x10x20", fy=325, fu=490)


def test_a_rectangular_box_and_its_panel_match_closed_forms():
    found = RECTANGLE.shape
    expected = (500 * 300 - 460 * 260, (300 * 500**3 - 260 * 460**3) / 12, (300 * 500**2 - 260 * 460**2) / 4)
    assert (found.area, found.inertia, found.plastic_modulus) == pytest.approx(expected)
    steel = 2 * 20 * 480 * 325 / math.sqrt(3) / 1e3
    assert bj.design_joint(RECTANGLE, bj.BeamEnd(BEAM)).panel.shear_strength[0] == pytest.approx(steel)
    filled = bj.design_joint(bj.Column(section="BOX-500x300x20", fy=325, fc=40), bj.BeamEnd(BEAM))
    arch = 260 / 2 * (math.hypot(460, 500) - 500) * 40 / 1e3
    assert filled.panel.shear_strength[0] == pytest.approx(steel + arch)
    assert "filled rectangular" in filled.warnings[0]


def test_a_rectangular_box_takes_only_the_formulas_that_allow_it():
    plate = {"thickness": 22, "overhang": 25, "opening": 0, "fy": 325, "fu": 490}
    end = bj.BeamEnd(BEAM, bj.ThroughDiaphragm(**plate, method="current_practice"))
    assert bj.design_joint(RECTANGLE, end).connections["left"].yield_force == pytest.approx(350 * 22 * 325 / 1e3)
    for other in (bj.ThroughDiaphragm(**plate), bj.ExteriorDiaphragm(thickness=40, depth=90, fy=325)):
        with pytest.raises(bj.InputError, match="for square boxes"):
            bj.design_joint(RECTANGLE, bj.BeamEnd(BEAM, other))
