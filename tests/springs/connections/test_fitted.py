"""The fitted formula: against solid runs that it has not seen, against mechanics' order, and as a default."""

from dataclasses import astuple

import boxjoint.plugin as bj
import numpy as np
import pytest
from fitted import design, errors, pairs, sample
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, building, cli, connection, example_file

FITTED = {"connections.J.method": "fitted"}
EXAMPLES = ("cf1", "cf7", "tapered_diaphragm", "through_diaphragm", "interior_diaphragm")


@pytest.mark.slow
@pytest.mark.parametrize("kind", design.TYPES)
def test_the_mean_error_on_runs_left_out_of_the_fit(kind):
    for key in ("K_j", "M_0.005", "M_0.01", "M_0.02"):
        found = errors.errors(kind, key)
        assert len(found) > 60
        assert found.mean() <= 0.04, key


@pytest.mark.slow
@pytest.mark.own_numbers
def test_the_manual_has_those_errors():
    page = (ROOT / "docs" / "validation" / "fitted.md").read_text("utf-8")
    for table in errors.tables():
        assert table in page, "put in what `python -m fitted.errors` prints"


@pytest.mark.slow
@pytest.mark.parametrize("kind", design.TYPES)
@pytest.mark.own_numbers
def test_the_sample_is_what_the_solid_model_gives_today(kind):
    row = next(row for row in sample.read() if (row["type"], row["fill"], row["index"]) == (kind, "hollow", 1))
    assert design.drawing(kind, "hollow", 1) == {key: row[key] for key in design.KEYS}
    assert sample.results(kind, row, "solid") == pytest.approx({key: row[key] for key in sample.RESULTS}, rel=0.01)


def _values(kind, row):
    return np.array(list(sample.results(kind, row, "fitted").values()))


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES)
@pytest.mark.parametrize("key", ["thickness", "fy"])
def test_a_thicker_or_stronger_plate_is_never_softer_or_weaker(name, key):
    model = bj.example(name).changed(FITTED | {"connections.J.fu": 700})
    usual = getattr(model.connections["J"], key)
    found = [connection(model, **{key: usual * share}) for share in np.geomspace(0.75, 1.5, 12)]
    values = np.array(
        [[each.stiffness, each.yield_moment, *sample.moments(each.law, sample.ROTATIONS)] for each in found]
    )
    assert np.all(values[1:] / values[:-1] > 1 - 1e-9)
    assert np.all(values[-1, [1, -1]] > 1.1 * values[0, [1, -1]])


@pytest.mark.slow
@pytest.mark.parametrize("kind", design.TYPES)
def test_pairs_of_drawings_that_the_fit_has_not_seen_are_in_order_as_the_manual_says(kind):
    """Some are outside the range. It says that about one in 500 is out of order, and by under 1 %."""
    shares = np.array([min(b / a) for a, b in pairs.ordered_pairs(kind, range(1500, 1540), _values)])
    assert len(shares) > 250
    assert np.mean(shares < 1 - 1e-9) < 0.01
    assert shares.min() > 0.99


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_spring_is_the_curve_of_the_sheet(name):
    found = connection(bj.example(name).changed(FITTED))
    sheet = {step.symbol: step.value for step in found.steps}
    (rotation, moment), *_ = found.law.points
    assert moment / rotation == pytest.approx(sheet["K_j"] / 1e6) == found.stiffness
    assert found.yield_moment == pytest.approx(sheet["M_f"] / 1e6)
    # The hull can only lift a point.
    assert 1 - 1e-9 < sample.moments(found.law, 0.02) / (sheet["M_θ"] / 1e6) < 1.03
    assert {step.standing for step in found.steps if step.symbol in ("τ", "M_θ")} == {"fitted"}


@pytest.mark.slow
def test_a_joint_twice_the_size_is_eight_times_as_stiff_and_as_strong():
    small = design.drawing("tapered_diaphragm", "filled", 3)
    unscaled = ("angle", "Ec", *(key for key in design.KEYS if key.startswith("f")))
    large = {key: value * (1 if key in unscaled else 2) for key, value in small.items()}
    assert _values("tapered_diaphragm", large) == pytest.approx(8 * _values("tapered_diaphragm", small))


@pytest.mark.slow
@pytest.mark.parametrize("kind", design.TYPES)
def test_no_drawing_of_the_sample_is_outside_the_range(kind):
    for row in [row for row in sample.read() if row["type"] == kind][::10]:
        column, end, panel = design.parts(kind, row, "fitted")
        warnings = bj.design_joint(column, None, end, panel=panel).connections["right"].warnings
        assert not [text for text in warnings if "fitted" in text], row["index"]


@pytest.mark.parametrize(
    ("name", "changes", "text"),
    [
        ("cf1", {"columns.C.section": "BOX-200x4", "frame.panel": None}, "D/t_c = 50 is outside 14 to 45"),
        ("cf1", {"beams.B.section": "H-300x50x6x10"}, "b_f/D = 0.25 is outside 0.3 to 1"),
        ("cf1", {"connections.J.depth": 100}, "depth/D = 0.5 is outside 0.06 to 0.4"),
        ("cf1", {"connections.J.fy": 200}, "the diaphragm's fy = 200 is outside 235 to 800"),
        ("tapered_diaphragm", {"connections.J.angle": 10}, "angle = 10 is outside 15 to 45"),
        ("through_diaphragm", {"connections.J.opening": 200}, "opening/inside width = 0.87 is outside 0 to 0.75"),
        ("interior_diaphragm", {"connections.J.thickness": 13}, "t_d/t_f = 0.5 is outside 0.9 to 2.2"),
    ],
)
def test_it_warns_outside_its_range(name, changes, text):
    model = bj.example(name).changed(FITTED)
    assert not connection(model).warnings
    (warning,) = connection(model.changed(changes)).warnings
    assert "beyond the range of the fitted formula" in warning
    assert text in warning


@pytest.mark.slow
@settings(max_examples=150)
@given(st.sampled_from(design.TYPES), st.integers(0, 20), st.lists(st.floats(-1.5, 1.5), min_size=9, max_size=9))
def test_far_outside_its_range_it_refuses_or_gives_a_rising_curve(kind, index, logarithms):
    row = design.drawing(kind, "hollow", index) | {"doubler": 0, "r": 0}
    keys = ("t", "H", "B", "t_f", "t_w", "t_d", "depth", "length", "opening")
    row |= {key: round(row[key] * np.exp(each), 1) for key, each in zip(keys, logarithms, strict=True)}
    try:
        values = _values(kind, row)
    except bj.InputError:
        return
    assert np.all(np.isfinite(values) & (values > 0))
    assert np.all(np.diff(values[2:]) > 0)


@pytest.mark.parametrize("name", ["through_diaphragm", "tapered_diaphragm"])
def test_a_paper_with_no_stiffness_keeps_its_strength_and_takes_the_fitted_curve(name):
    default, fitted = connection(bj.example(name)), connection(bj.example(name).changed(FITTED))
    assert default.stiffness == fitted.stiffness
    assert default.yield_moment == pytest.approx(default.formula_yield_moment) == fitted.formula_yield_moment
    assert default.yield_moment != pytest.approx(fitted.yield_moment, rel=0.05)
    assert not [text for text in default.warnings if "rigid" in text]

    def plastic(found):
        return np.array([(θ - M / found.stiffness, M / found.yield_moment) for θ, M in found.law.points])

    assert plastic(default) == pytest.approx(plastic(fitted), abs=1e-12)


def test_given_numbers_come_before_the_fitted_ones():
    found = connection(bj.example("through_diaphragm"), stiffness=50_000, yield_moment=80, hardening=0.05)
    assert astuple(found.law) == (50_000, 80, 0.05)
    assert not [text for text in found.warnings if "fitted" in text]


@pytest.mark.slow
def test_check_and_the_report_show_both_and_warn_over_15_per_cent_beyond_the_papers_tests(tmp_path):
    found = connection(bj.example("cf2"))
    shown = (
        f"by the fitted formula: K_j = {found.fitted_stiffness:,.0f} kN·m/rad, jM_y = {found.fitted_yield_moment:.1f} "
        f"kN·m; the spring has {found.stiffness / found.fitted_stiffness:.2f} and"
    )
    outcome = cli("check", example_file(tmp_path, "cf2"))
    assert (shown in outcome.stdout, outcome.stderr) == (True, "")
    cli("run", example_file(tmp_path, "cf2", "max_drift = 0.05", "max_drift = 0.01"), "--out", tmp_path)
    assert shown in (tmp_path / "report.html").read_text("utf-8")

    seen = set()
    for depth in range(30, 71, 10):
        found = connection(bj.example("cf4"), depth=depth, thickness=42)  # thicker than any that was tested
        for name, share in (
            ("K_j", found.stiffness / found.fitted_stiffness),
            ("jM_y", found.yield_moment / found.fitted_yield_moment),
        ):
            warned = any(f"its {name} is" in text for text in found.warnings)
            assert warned == (abs(share - 1) > 0.15)
            seen.add(warned)
    assert seen == {True, False}


def test_a_run_warns_when_a_spring_turns_past_its_curve():
    def warned(drift):
        model = bj.example("cf2").changed(FITTED | {"frame.members": "elastic"})
        result = bj.run(model.changed({"analysis": {"type": "pushover", "max_drift": drift}}))
        return any("past its curve's end, 0.04 rad" in text for text in result.warnings)

    assert (warned(0.04), warned(0.1)) == (False, True)


def test_a_run_warns_when_an_elastic_beam_gives_a_spring_more_than_a_real_one_could():
    def warned(members):
        changes = {"frame.members": members, "analysis": {"type": "pushover", "max_drift": 0.04}}
        return any(
            "1.5 times its beam's" in text for text in bj.run(bj.example("cf4").changed(FITTED | changes)).warnings
        )

    assert (warned("hinge"), warned("elastic")) == (False, True)


@pytest.mark.slow
def test_size_goes_by_the_fitted_values():
    model = building().changed(FITTED)
    sizing = bj.size(model)
    ratios = [
        end.strength_ratio for joint in bj.check(sizing.model).joints for end in joint.design.connections.values()
    ]
    assert min(ratios) == pytest.approx(sizing.best.strength_ratio)
    assert sizing.best.mass < bj.size(building()).best.mass
    assert not sizing.warnings


@pytest.mark.slow
def test_a_sweep_varies_the_method(tmp_path):
    model = bj.example("cf2").changed({"analysis": {"type": "pushover", "max_drift": 0.02}})
    rows = bj.sweep(model, tmp_path, vary={"connections.J.method": ["formula", "fitted"]}, workers=1)
    alone = [bj.run(each).shear.max() for each in (model, model.changed(FITTED))]
    assert [row["peak_shear_kN"] for row in rows] == pytest.approx(alone)
    assert alone[1] > 1.05 * alone[0]


def test_add_joint_builds_the_fitted_spring(ops):
    model = bj.example("interior_diaphragm")
    expected = connection(model)
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    end = bj.BeamEnd(model.beams["B"], model.connections["J"])
    joint = bj.add_joint(0, 0, model.columns["C"], None, end, panel="rigid", units="kN-m")
    ops.fix(joint.top, 1, 1, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    rotation, moment = expected.law.points[-3]
    ops.load(joint.right, 0.0, 0.0, moment)
    ops.constraints("Transformation")
    ops.system("UmfPack")
    ops.test("NormDispIncr", 1e-9, 50)
    ops.algorithm("KrylovNewton")
    ops.integrator("LoadControl", 0.05)
    ops.analysis("Static")
    assert ops.analyze(20) == 0
    assert ops.nodeDisp(joint.right, 3) == pytest.approx(rotation, rel=0.01)
