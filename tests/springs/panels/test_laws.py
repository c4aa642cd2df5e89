"""The panels' laws as OpenSees runs them, against their closed forms."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._opensees.trial import drive
from law_checks import CAPPING, assert_smooth, through
from support import G


def panel_of(section, keys=None, **column):
    end = bj.BeamEnd(bj.Beam(section="H-500x200x10x16", fy=325))
    return bj.design_joint(bj.Column(section=section, fy=325, **column), end, panel=keys).panel


def test_a_hollow_panel_with_its_hardening_given_is_smooth(ops):
    """Exponent 14, of which plastic cycles take 0.85 away."""
    stiffness, strength = G * 32 * 384 * 0.484e-3, 32 * 384 * 0.325 / np.sqrt(3) * 0.484
    assert_smooth(ops, panel_of("BOX-400x16", bj.Panel(hardening=0.02)).law, stiffness, strength, 0.02, 14, 0.85)


@pytest.mark.parametrize(("hardening", "tolerance"), [(None, 5e-4), (0.04, 1e-4)])
def test_a_filled_panels_law_has_its_strength_at_the_offset(ops, hardening, tolerance):
    """Mou and Matsuo read Q_p at a 0.35 % offset, and yield at 0.875 of it."""
    panel, rotation = panel_of("BOX-400x16", bj.Panel(hardening=hardening), fc=40), through(0.02, steps=2000)
    shear = drive(ops, panel.law, rotation) / 0.484
    assert bj.offset_strength(rotation, shear)[1] == pytest.approx(panel.shear_strength[0], rel=tolerance)
    assert panel.yield_shear[0] == pytest.approx(0.875 * panel.shear_strength[0])
    concrete = 0.17 * 4700 * np.sqrt(40) / 2.4 * 368**2
    assert panel.stiffness == pytest.approx((G * 32 * 384 + concrete) / 1e3)


def test_an_h_panel_with_its_hardening_given_is_krawinklers_three_lines(ops):
    panel = panel_of("H-400x400x13x21", bj.Panel(doubler=bj.Doubler(width=300, thickness=6, fy=235), hardening=0.02))
    V_y, K_e, K_2 = 0.55 * (0.325 * 5200 + 0.235 * 1800), 0.95 * G * 7, 0.95 * G * 400 * 21**2 / 484e3
    γ_y = V_y / K_e
    V_p = V_y + 3 * γ_y * K_2
    shear = drive(ops, panel.law, through(γ_y, 4 * γ_y, 10 * γ_y))[200::200] / 0.484
    assert shear == pytest.approx([V_y, V_p, V_p + 6 * γ_y * 0.02 * K_e])
    steep = panel_of("H-400x400x13x21", bj.Panel(hardening=0.5))
    assert np.diff(drive(ops, steep.law, through(0.02, 0.03))[200::200]) == pytest.approx(0.01 * K_2 * 0.484)


def test_a_panels_given_values_stand(ops):
    panel = panel_of("BOX-400x16", bj.Panel(stiffness=5e5, shear_strength=1000, deterioration=CAPPING), fc=40)
    assert (panel.stiffness, *panel.shear_strength, *panel.yield_shear) == pytest.approx((5e5, *[1000] * 4))
    assert drive(ops, panel.law, through(0.001, 0.012))[200::200] / 0.484 == pytest.approx([500, 1100])
