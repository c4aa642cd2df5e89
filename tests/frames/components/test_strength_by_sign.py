"""A beam whose plastic moment differs by sign, as under a composite slab. Expected values are by plastic statics."""

from dataclasses import replace

import boxjoint as bj
import numpy as np
import pytest
from boxjoint.frames._design.frame import structure_of
from boxjoint.springs._hysteresis.degrading import degrading_response
from boxjoint.springs._hysteresis.signs import BySign
from boxjoint.springs._sections.composite import CrossSection
from boxjoint.springs._sections.sections import HSection
from support import exported_run, portal

GAIN = 1.4
M_P = bj.example("cf1").beams["B"].plastic_moment()
HEIGHT, TO_THE_AXIS, TO_THE_FACE = 1.46, 1.125, 1.025
SHEAR_PER_MOMENT = TO_THE_AXIS / TO_THE_FACE / HEIGHT


@pytest.fixture
def stronger_in_sagging(monkeypatch):
    def start():
        def by_sign(section, moment):
            return BySign((GAIN if isinstance(section.shape, HSection) else 1) * moment, moment)

        monkeypatch.setattr(CrossSection, "by_sign", by_sign)

    return start


def specimen(members, shape="exterior", **analysis):
    """Only its beams can yield."""
    frame = {"type": "subassembly", "shape": shape, "connection": "rigid", "panel": "rigid", "members": members}
    changes = {f"frame.{key}": value for key, value in (frame | {"column_members": "elastic"}).items()}
    return bj.example("cf1").changed(changes | {"analysis": analysis or {"type": "pushover", "max_drift": 0.04}})


@pytest.mark.parametrize(("drift", "strength"), [(0.04, GAIN * M_P), (-0.04, M_P)])
def test_one_beam_yields_at_the_moment_of_the_way_that_it_is_bent(stronger_in_sagging, drift, strength):
    stronger_in_sagging()
    result = bj.run(specimen("hinge", type="pushover", max_drift=drift).changed({"beams.B.hardening": 0}))
    assert np.abs(result.shear).max() == pytest.approx(strength * SHEAR_PER_MOMENT, rel=2e-3)
    assert abs(result.yielding[0].shear) == pytest.approx(strength * SHEAR_PER_MOMENT, rel=2e-3)
    assert result.design.joints[0].yield_shears["beam"] == pytest.approx(strength * SHEAR_PER_MOMENT, rel=2e-3)
    assert result.spring("right beam").yield_moment == pytest.approx((GAIN * M_P, M_P))


@pytest.mark.parametrize("members", ["imk", "calibrated"])
def test_a_deteriorating_beam_keeps_its_hogging_curve_and_gains_in_sagging(stronger_in_sagging, members):
    def peak(drift):
        return np.abs(bj.run(specimen(members, type="pushover", max_drift=drift)).shear).max()

    hogging = peak(-0.1)
    stronger_in_sagging()
    assert peak(-0.1) == pytest.approx(hogging, rel=0.01)
    assert peak(0.1) == pytest.approx(GAIN * hogging, rel=0.02)


def test_a_calibrated_beam_degrades_in_cycles_as_its_law_does_with_no_engine(stronger_in_sagging, tmp_path):
    stronger_in_sagging()
    model = specimen("calibrated", type="cyclic", amplitudes=[0.03, 0.1], cycles=4)
    result = bj.run(model)
    hinge = result.spring("right beam")
    law = structure_of(result.design).springs[hinge.name].law
    assert result.final_state.mode == "buckling"
    assert hinge.moment == pytest.approx(degrading_response(law, hinge.rotation), abs=0.02 * M_P)
    assert np.abs(hinge.moment - degrading_response(replace(law, negative_share=1), hinge.rotation)).max() > 0.3 * M_P
    _, history = exported_run(model, tmp_path)
    assert history[:, 1] == pytest.approx(result.shear, abs=1e-6)


def test_at_an_interior_joint_one_beam_sags_as_the_other_hogs(stronger_in_sagging):
    model = specimen("hinge", "interior").changed({"beams.B.hardening": 0})
    alike = bj.check(model).joints[0]
    stronger_in_sagging()
    result = bj.run(model)
    plastic_load = (GAIN + 1) * M_P * SHEAR_PER_MOMENT
    assert result.design.beam_plastic_load == pytest.approx(plastic_load)
    assert result.shear.max() == pytest.approx(plastic_load, rel=2e-3)
    assert result.design.joints[0].column_to_beam_ratio == pytest.approx(alike.column_to_beam_ratio * 2 / (GAIN + 1))


def test_a_loaded_beam_collapses_at_eight_times_the_sum_of_its_two_moments(stronger_in_sagging):
    stronger_in_sagging()
    model = portal(members="hinge", base="fixed")
    limit = 8 * (GAIN + 1) * model.beams["B"].plastic_moment() / 5.6**2
    assert bj.check(model.changed({"frame.beam_load": 0.99 * limit})).joints
    with pytest.raises(bj.InputError, match="collapses under it"):
        bj.check(model.changed({"frame.beam_load": 1.01 * limit}))
