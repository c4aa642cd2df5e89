"""How the default laws of panels and connections harden in cycles."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._opensees.trial import drive
from boxjoint.plugin._validation.mou import fe_model
from boxjoint.springs._hysteresis.first_loading import first_loading
from law_checks import through
from support import connection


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
