"""Spectra, scaled records, IDA and fragility."""

import json
import math

import boxjoint.plugin as bj
import eqsig
import numpy as np
import pytest
from scipy import stats
from support import building, cli, exported_run, outside_data, portal

SYNTHETIC = bj.read_ground_motion("synthetic")
SHORT = bj.GroundMotion(SYNTHETIC.acceleration[:600], SYNTHETIC.dt)
PERIODS = np.array([0.1, 0.2, 0.35, 0.5, 1, 2, 4])


def by_eqsig(motion, periods, damping=0.05):
    """On the record cut five times finer, since eqsig looks for the peak only at its points."""
    fine = np.interp(
        np.arange(5 * len(motion.acceleration)) / 5, np.arange(len(motion.acceleration)), motion.acceleration
    )
    return eqsig.sdof.pseudo_response_spectra(np.r_[fine, np.zeros(2000)], motion.dt / 5, np.array(periods), damping)[2]


@pytest.mark.parametrize("damping", [0.02, 0.05])
def test_the_spectrum_matches_eqsig(damping):
    assert SYNTHETIC.spectrum(PERIODS, damping) == pytest.approx(by_eqsig(SYNTHETIC, PERIODS, damping), rel=3e-3)


def test_a_real_records_spectrum_and_velocity_match_eqsig():
    motion = bj.read_ground_motion(outside_data("ground_motions/NR94cnp.txt"), unit="g", dt=0.01)
    assert motion.spectrum(PERIODS) == pytest.approx(by_eqsig(motion, PERIODS), rel=3e-3)
    assert motion.pgv == pytest.approx(eqsig.AccSignal(motion.acceleration, motion.dt).pgv)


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


def between(capacities, levels):
    """What stripes at these levels would show of each capacity."""
    stood = [max((level for level in levels if level < each), default=0) for each in capacities]
    return stood, [min((level for level in levels if level >= each), default=None) for each in capacities]


LOGNORMAL = stats.lognorm(0.4, scale=8).ppf((np.arange(400) + 0.5) / 400)


@pytest.mark.parametrize("levels", [range(1, 40), range(2, 9, 2), (4, 5, 6), (8, 12)], ids=str)
def test_the_fit_finds_a_known_distribution_however_many_records_never_collapse(levels):
    fit = bj.fit_fragility(*between(LOGNORMAL, levels))
    assert (fit.median, fit.dispersion) == pytest.approx((8, 0.4), rel=0.02)
    assert fit.probability([8, 8 * math.exp(0.4)]) == pytest.approx([0.5, 0.841], abs=0.02)


def test_exact_intensities_give_the_moments_of_their_logarithms():
    capacities = [3.0, 4.5, 5.0, 7.0, 11.0]
    fit = bj.fit_fragility(capacities, capacities)
    β = np.log(capacities).std()
    assert (math.log(fit.median), fit.dispersion) == pytest.approx((np.log(capacities).mean(), β), rel=1e-6)
    half_range = β * math.sqrt(math.exp(stats.chi2.ppf(0.9, 1) / 5) - 1)
    assert np.log(np.divide(fit.median_range, fit.median)) == pytest.approx([-half_range, half_range], rel=1e-3)


def test_the_fit_matches_scipys_for_censored_data():
    stood, collapsed = between(np.random.default_rng(1).lognormal(2, 0.5, 22), [4, 6, 8, 10])
    low = [math.log(value) if value else -math.inf for value in stood]
    centre, β = stats.norm.fit(stats.CensoredData.interval_censored(low, np.log([v or math.inf for v in collapsed])))
    fit = bj.fit_fragility(stood, collapsed)
    assert (math.log(fit.median), fit.dispersion) == pytest.approx((centre, β), rel=1e-3)


@pytest.mark.parametrize(
    ("stood", "collapsed", "message"),
    [
        ([2, 2], [None, None], "no record collapsed"),
        ([0, 0], [1, 1], "no record stood"),
        ([1, 2, 1], [2, 3, 2], "would suit every record"),
        ([4.903324, 9.806651], [9.806648, 19.6133], "would suit every record"),
        ([0, 9.81], [9.80665, None], "would suit every record"),
        ([0.5] * 20 + [1.005] * 20, [1] * 20 + [2] * 20, "would suit every record"),
        ([1, 1 + 1e-9, 1 - 1e-9], [1, 1 + 1e-9, 1 - 1e-9], "would suit every record"),
        ([1] * 43 + [0.25], [1.1] * 43 + [0.5], "collapsed at 0.5 under one record"),
        ([1] * 43 + [3], [1.1] * 43 + [None], "stood at 3 under one record"),
        ([0, 0, 1, 2], [1, 2, None, None], "does not grow likelier"),
        ([0, 5], [1, None], "does not grow likelier"),
        ([3], [2], "none below"),
        ([1, 2], [2], "one for each record"),
    ],
)
def test_runs_that_determine_no_curve_get_none(stood, collapsed, message):
    with pytest.raises(bj.InputError, match=message):
        bj.fit_fragility(stood, collapsed)


@pytest.mark.parametrize("rounding", [2e-16, -3e-7, 3e-7])
@pytest.mark.parametrize("unit", [1, 9.80665])
def test_rounding_and_units_leave_the_moments_of_exact_intensities(rounding, unit):
    capacities = unit * np.array([0.5, 1, 2.00001])  # in g, their logarithms have a mean of nearly 0
    fit = bj.fit_fragility(capacities, capacities * (1 + rounding))
    assert (fit.median, fit.dispersion) == pytest.approx((unit, math.log(2) * math.sqrt(2 / 3)), rel=1e-5)


def row(record, level, outcome, **others):
    status = {"stood": "completed", "collapsed": "stopped"}.get(outcome, outcome)
    results = {"collapsed": outcome == "collapsed", "peak_storey_drift_rad": level / 100, "warnings": ""}
    motion = {} if outcome == "timeout" else {"motion_scale": 1.0, "scaled_to": "pga", "pga_m_per_s2": level}
    return {"analysis.record": record, "analysis.scale_to.pga": level, **others, "status": status, **results, **motion}


def test_the_first_collapse_counts_and_runs_with_no_verdict_are_left_out_with_a_warning():
    outcomes = {
        "a/x.AT2": ["stood", "collapsed", "stood", "collapsed"],
        "b/x.AT2": ["stood", "stood", "stopped", "collapsed"],
        "y.AT2": ["stood", "stood", "stood", "timeout"],
    }
    rows = [row(name, level, outcome) for name, each in outcomes.items() for level, outcome in enumerate(each, 1)]
    (study,) = bj.ida(rows[::-1])
    found = {curve.record: (curve.stood_up_to, curve.collapse_intensity) for curve in study.curves}
    assert found == {"a/x.AT2": (1, 2), "b/x.AT2": (2, 4), "y.AT2": (3, None)}
    assert study.fragility.median == pytest.approx(bj.fit_fragility([1, 2, 3], [2, 4, None]).median)
    assert study.warnings[0].startswith("2 of 12 runs neither finished nor collapsed")
    assert "stood again above a collapse under a/x.AT2" in study.warnings[1]


def test_intensities_that_differ_by_rounding_are_one_level():
    """Scaled to an Sa of 1 g, the two synthetic components reach 9.806648 and 9.806651 m/s²."""
    rows = [row("a", 4.903324, "stood"), row("a", 9.806648, "collapsed"), row("a", 19.613296, "collapsed")]
    rows += [row("b", 4.903326, "stood"), row("b", 9.806651, "stood"), row("b", 19.613302, "collapsed")]
    (study,) = bj.ida(rows)
    first, second = study.curves
    assert first.collapse_intensity == second.stood_up_to == 9.80665
    assert study.fragility is None
    assert "would suit every record" in study.warnings[0]
    with pytest.raises(bj.InputError, match="two intensities"):
        bj.ida([row("a", 9.80665, "stood"), row("b", 9.81, "collapsed")])


def test_other_keys_make_studies_of_their_own():
    rows = [row("a", level, "stood", **{"frame.bays": [span]}) for level in (1, 2) for span in (6000, 7000)]
    studies = bj.ida(rows)
    assert [(study.case["frame.bays"], study.fragility) for study in studies] == [([6000], None), ([7000], None)]
    with pytest.raises(bj.InputError, match="two intensities"):
        bj.ida(rows[:2])


def test_a_sweep_over_records_and_intensities_finds_where_each_passes_the_collapse_drift(tmp_path):
    """The frame is elastic, so each record's collapse intensity follows from one run."""
    model = building(bj.TimeHistory(record="synthetic", unit="m/s2", dt=0.01, free_vibration=0, collapse_drift=0.02))
    model = model.changed({"frame.members": "elastic", "frame.rigid_joints": True, "frame.p_delta": False})
    capacities = {}
    for name, frequency in (("神戸.txt", 1.0), ("b.txt", 1.35), ("c.txt", 2.2), ("d.txt", 9)):
        np.savetxt(tmp_path / name, np.sin(2 * math.pi * frequency * np.arange(200) / 100))
        at_one = bj.run(model.changed({"analysis.record": str(tmp_path / name), "analysis.scale_to.pga": 0.1}))
        capacities[name] = 0.1 * 0.02 / np.abs(at_one.storey_drift).max()
    levels = [1, 2, 4, 8]
    data = model.to_dict()
    tables = {
        f"{kind}.{name}": keys for kind in ("columns", "beams", "connections") for name, keys in data[kind].items()
    }
    data["frame"].pop("panel")
    tables |= {name: data[name] for name in ("frame", "analysis")}
    text = "".join(
        f"[{name}]\n" + "".join(f"{k} = {json.dumps(v)}\n" for k, v in keys.items()) for name, keys in tables.items()
    )
    (tmp_path / "model.toml").write_text(text)
    command = ["sweep", tmp_path / "model.toml", "--out", tmp_path / "out", "--workers", 1]
    records = ["--vary", "analysis.record=" + ",".join(capacities)]
    shown = cli(*command, *records, "--vary", "analysis.scale_to.pga=1,2,4,8")

    stood, collapsed = between(capacities.values(), levels)
    assert None in collapsed and len(set(collapsed)) > 2
    (study,) = json.loads((tmp_path / "out" / "ida.json").read_text())["ida"]
    assert [(curve["stood_up_to"], curve["collapse_intensity"]) for curve in study["curves"]] == list(
        zip(stood, collapsed, strict=True)
    )
    assert study["fragility"]["median"] == pytest.approx(bj.fit_fragility(stood, collapsed).median)
    assert "d.txt: stood up to 8, collapsed never" in shown.stdout
    assert (tmp_path / "out" / "collapse.csv").read_text("utf-8").splitlines()[-1] == "d.txt,pga,m/s²,8,"
    assert (tmp_path / "out" / "ida.png").exists()
    cli(*command, *records, "--vary", "analysis.scale_to.pga=1")
    assert not list((tmp_path / "out").glob("ida*"))
