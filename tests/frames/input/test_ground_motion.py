"""A ground motion's spectrum and its scaling, against closed forms."""

import math

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_motions import SYNTHETIC, by_eqsig
from support import exported_run, portal

SHORT = bj.GroundMotion(SYNTHETIC.acceleration[:600], SYNTHETIC.dt)


def test_a_step_and_a_short_pulse_match_closed_forms():
    step = bj.GroundMotion(np.r_[0, np.ones(20_000)], 0.001)
    assert step.spectrum(1.0) == pytest.approx(1 + math.exp(-0.05 * math.pi / math.sqrt(1 - 0.05**2)), rel=1e-4)
    pulse = bj.GroundMotion([0, 100, 0], 0.01)  # its peak comes after it has ended
    assert pulse.spectrum([5], damping=0) == pytest.approx(2 * math.pi / 5, rel=1e-3)


def shaken(scale_to, motion=SHORT, **keys):
    return bj.run(
        portal(bj.TimeHistory(record="synthetic", scale_to=scale_to, free_vibration=0, **keys)), motion=motion
    )


@pytest.mark.parametrize(
    ("scale_to", "key", "value"),
    [
        ({"pga": 2.5}, "pga_m_per_s2", 2.5),
        ({"pga": "0.4 g"}, "pga_m_per_s2", 3.92266),
        ({"pga": "400 gal"}, "pga_m_per_s2", 4),
        ({"pga": "400 cm/s2"}, "pga_m_per_s2", 4),
        ({"pgv": "50 cm/s"}, "pgv_m_per_s", 0.5),
        ({"pgv": "25 kine"}, "pgv_m_per_s", 0.25),
        ({"sa": "0.5g", "period": 0.4}, "sa_m_per_s2", 4.903325),
    ],
)
def test_a_record_is_scaled_to_its_target_in_any_unit(scale_to, key, value):
    result = shaken(scale_to)
    assert bj.summary(result)["ground_motion"][key] == pytest.approx(value)
    assert result.drift == pytest.approx(shaken(None, scale=result.motion_scale).drift)


def test_scaled_to_sa_an_elastic_portal_reaches_the_spectral_displacement(tmp_path):
    result = shaken({"sa": 3}, damping=0.05, motion=SYNTHETIC)
    assert np.abs(result.drift).max() * 4 == pytest.approx(3 * (result.periods[0] / 2 / math.pi) ** 2, rel=0.02)
    assert by_eqsig(result.motion, result.periods[:1]) == pytest.approx(3, rel=3e-3)
    assert exported_run(result.model, tmp_path)[1][:, 0] == pytest.approx(result.drift, abs=1e-9)


def test_a_scale_of_minus_one_reverses_a_scaled_record():
    assert shaken({"pga": 1}, scale=-1).drift == pytest.approx(-shaken({"pga": 1}).drift, abs=1e-7)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"scale_to": {}}, "give one of"),
        ({"scale_to": {"pga": 1, "sa": 1}}, "give one of"),
        ({"scale_to": {"pga": 400}}, '"400 gal"'),
        ({"scale_to": {"pgv": 50}}, '"50 cm/s"'),
        ({"scale_to": {"pgv": "0.4 g"}}, "not a unit that converts"),
        ({"scale_to": {"pga": 1, "period": 1}}, "belongs to sa"),
        ({"scale_to": {"pga": 1}, "scale": 2}, "remove one"),
        ({"scale_to": {"pga": 1}, "motion": bj.GroundMotion(np.zeros(9), 0.01)}, "does not move"),
    ],
)
def test_targets_that_are_refused(keys, message):
    with pytest.raises(bj.InputError, match=message):
        shaken(**keys)


def test_a_pgv_from_a_drifting_baseline_is_warned_of():
    offset = bj.GroundMotion(SYNTHETIC.acceleration + 0.02, SYNTHETIC.dt)
    warned = [
        any("baseline" in text for text in shaken({"pgv": 0.1}, motion).warnings) for motion in (offset, SYNTHETIC)
    ]
    assert warned == [True, False]
