"""Springs that fail, frames that collapse, and runs that leave what their model represents."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from frames_for_timing import hard_frame
from support import SPRING, building, exported_run, fault, grid_building, long_motion, portal

CF8 = bj.example("cf8").changed({"frame.members": "imk"})
BRITTLE = {"plastic_rotation": 0.01, "post_capping_rotation": 0.2, "energy_capacity": 50, "ultimate_rotation": 0.03}


def warning(result, words):
    return next((text for text in result.warnings if words in text), None)


@pytest.mark.parametrize(
    ("analysis", "cause"),
    [
        ({"type": "cyclic", "max_drift": 0.12}, "used up its energy capacity"),
        ({"type": "cyclic", "max_drift": 0.12, "step": 0.01}, "used up its energy capacity"),
        ({"type": "pushover", "max_drift": 0.2}, "reached its ultimate rotation"),
    ],
    ids=str,
)
def test_a_cruciform_collapses_once_both_beams_have_failed(analysis, cause):
    """By statics the hinge carries Q·(height/span)·0.960 m, at every step."""
    result = bj.run(CF8.changed({"analysis": analysis}))
    assert (result.status, result.collapsed, "no lateral strength left" in result.reason) == ("stopped", True, True)
    assert {(f.name, f.kind, f.cause) for f in result.failures} == {
        (f"{s} beam", "beam", cause) for s in ("left", "right")
    }
    assert np.abs(result.shear).max() <= 1.11 * 1.17 * 296.9 * 1.001
    assert result.spring("right beam").moment == pytest.approx(result.shear * 1460 / 2250 * 0.960, abs=0.05)
    assert abs(result.shear[-1]) < 2


def test_a_cruciform_goes_on_with_the_beam_that_it_has_left():
    """One plastic connection of 200 kN·m holds Q = 200/1.025 × 1.125/1.46 kN."""
    changes = {
        "connections.J": SPRING | {"hardening": 0},
        "connections.K": SPRING | {"deterioration": BRITTLE},
        "frame.connection": ["K", "J"],
        "analysis": {"type": "cyclic", "peaks": [0.06, -0.06, 0]},
    }
    result = bj.run(bj.example("cf1").changed(changes))
    (failure,) = result.failures
    rotation = np.abs(result.spring("left connection").rotation)
    assert (result.status, failure.name, failure.time) == ("completed", "left connection", None)
    assert rotation[failure.index - 1] < 0.03 <= rotation[failure.index]
    assert (failure.drift, failure.shear) == (result.drift[failure.index], result.shear[failure.index])
    after = result.shear[failure.index :]
    assert (after.max(), after.min()) == pytest.approx((150.35, -150.35), rel=0.005)
    assert f"at R = {failure.drift:.5f} rad" in warning(result, "left connection failed")


def test_a_panel_can_fail_too():
    panel = {"shear_strength": 800, "deterioration": BRITTLE}
    result = bj.run(bj.example("cf1").changed({"frame.panel": panel, "analysis": {"type": "pushover"}}))
    assert ([failure.kind for failure in result.failures], result.collapsed) == (["panel"], True)


def test_a_frame_stands_with_four_failed_hinges(tmp_path):
    """With its leaning mass on one joint the peak drift was 0.082; a 1 % stronger motion gives 0.069."""
    result = bj.run(fault("early_collapse"), motion=long_motion())
    assert (result.status, result.collapsed) == ("completed", False)
    assert 0.065 < np.abs(result.storey_drift).max() < 0.095
    assert [failure.name[:13] for failure in result.failures] == ["beam, floor 2"] * 4
    assert result.failures[0].time == pytest.approx(30.92, abs=0.011)
    for failure in result.failures:
        spring = result.spring(failure.name)
        assert np.abs(spring.moment[failure.index + 1 :]).max() < 0.005 * spring.yield_moment[0]
    listed = bj.summary(result)["failures"]
    assert [(entry["name"], entry["time_s"]) for entry in listed] == [(f.name, f.time) for f in result.failures]


def test_a_frame_collapses_after_its_hinges_fail_and_so_does_its_script(tmp_path):
    model = fault("early_collapse").changed({"analysis.scale": 5.5})
    result = bj.run(model, motion=long_motion())
    assert (result.collapsed, result.time[-1]) == (True, pytest.approx(19.37, abs=0.02))
    assert [failure.time for failure in result.failures] == pytest.approx([17.02] * 4, abs=0.011)
    done, table = exported_run(model, tmp_path, long_motion())
    assert (done.returncode, result.reason in done.stderr, done.stdout.count("failed: beam")) == (1, True, 4)
    assert table == pytest.approx(np.c_[result.drift, result.shear, result.time], rel=1e-6, abs=1e-6)


SHORT_TOWER = {
    "frame.storeys": [3800] * 8,
    "frame.bays": [3000],
    "frame.floor_weight": 1200,
    "analysis.max_drift": 0.04,
}


@pytest.mark.parametrize(
    "model",
    [
        portal(bj.Pushover(max_drift=0.15), floor_weight=3000, p_delta=True).changed({"connections.J": SPRING}),
        CF8.changed({"analysis": {"type": "pushover", "max_drift": 0.2}}),
        fault("overturning").changed(SHORT_TOWER),
    ],
    ids=["P-Δ", "failed hinges", "squash load"],
)
def test_an_exported_push_stops_as_the_run_does(tmp_path, model):
    (done, table), result = exported_run(model, tmp_path), bj.run(model)
    assert (result.status, done.returncode, result.reason in done.stderr) == ("stopped", 1, True)
    assert table == pytest.approx(np.c_[result.drift, result.shear], rel=1e-6, abs=1e-6)


def test_a_run_stops_where_a_column_reaches_its_squash_load():
    result = bj.run(fault("overturning"))
    assert (result.status, result.collapsed) == ("stopped", False)
    assert "column, storey 1, line 3 reaches its squash load" in result.reason
    assert warning(result, "column, storey 1, line 3").count("N/N_y = 1.00, from 0.30") == 1
    assert warning(result, "panel, floor 1, line 3")


def tower_axial_ratio(result):
    """In one bay, the leeward column takes half the weight and the shear of every beam."""
    moments = [spring.moment[-1] for spring in result.springs if spring.kind == "beam"]
    shears = (sum(moments[::2]) - sum(moments[1::2])) / 2.5
    return (4800 + shears) / (4 * 22 * 478 * 0.325)


def test_the_stop_is_at_the_squash_load_by_statics():
    result = bj.run(fault("overturning").changed(SHORT_TOWER | {"analysis.step": 0.0001}))
    assert 0.995 < tower_axial_ratio(result) < 1


def test_a_changed_axial_force_is_warned_of_once_it_matters():
    def pushed(**changes):
        return bj.run(
            fault("overturning").changed(SHORT_TOWER | {k.replace("_", ".", 1): v for k, v in changes.items()})
        )

    assert not warning(pushed(analysis_max_drift=0.003), "N/N_y")
    result = pushed(analysis_max_drift=0.009)
    assert result.status == "completed"
    assert f"N/N_y = {tower_axial_ratio(result):.2f}" in warning(result, "column, storey 1, line 2")

    advised = pushed(frame_column_members="fibre", analysis_max_drift=0.025)
    assert (advised.status, warning(advised, "follows the axial force")) == ("completed", None)
    assert "goes on carrying more" in warning(pushed(frame_members="elastic", frame_panel="rigid"), "squash load")


def test_an_earthquake_stops_at_the_squash_load_too():
    analysis = {"type": "time_history", "record": "synthetic", "scale": 6}
    result = bj.run(fault("overturning").changed(SHORT_TOWER | {"frame.floor_weight": 2400, "analysis": analysis}))
    assert (result.status, "squash load" in result.reason) == ("stopped", True)


def test_p_delta_that_is_left_out_is_warned_of_when_it_matters(tmp_path):
    """N·R over the peak shear."""
    model = bj.example("cf1").changed({"analysis": {"type": "pushover"}, "frame.axial_load": 2000})
    result = bj.run(model)
    assert f"about {2000 * 0.05 / result.shear[-1]:.0%} of" in warning(result, "p_delta = true")
    for changes in ({"frame.p_delta": True}, {"frame.axial_load": 400}):
        assert not warning(bj.run(model.changed(changes)), "P-Δ")
    bj.save(result, tmp_path)
    assert "P-Δ left out" in (tmp_path / "report.html").read_text("utf-8")

    frame = bj.run(building(p_delta=False, floor_weight=1500, leaning_weight=2000, beam_load=10))
    lost = 2 * (3500 + 120) * frame.storey_drift[-1, 0] / frame.shear[-1]
    assert f"about {lost:.0%} of" in warning(frame, "p_delta = true")


@pytest.mark.parametrize(("load", "warned"), [(60, False), (110, False), (170, True)])
def test_a_beam_that_would_hinge_away_from_its_hinges_says_so(load, warned, monkeypatch):
    """With both ends plastic the sagging peak lies in the span once w > 4·M_p/l², which is 87 kN/m.

    It passes M_p by 5 % only from 1.37 times that. Here it is given no hinge there.
    """
    monkeypatch.setattr("boxjoint.frames._components.beam.span_hinges", lambda beam: ())
    model = portal(bj.Pushover(max_drift=0.04), base="fixed", members="hinge", beam_load=load)
    result = bj.run(model.changed({"frame.panel": "rigid", "columns.C.fy": 700}))
    assert bool(warning(result, "within the span")) == warned


@pytest.mark.parametrize(("max_drift", "warned"), [(0.015, False), (0.06, True)])
def test_a_connection_past_its_ultimate_moment_says_so(max_drift, warned):
    changes = {"frame.members": "elastic", "analysis": {"type": "pushover", "max_drift": max_drift}}
    result = bj.run(bj.example("cross_diaphragm").changed(changes))
    assert bool(warning(result, "left connection (and 1 more) passed its ultimate moment")) == warned


@pytest.mark.parametrize(("stiffness", "remaining"), [(1e5, 0.02 * 200), (2e4, 2.0)])
def test_a_failed_spring_keeps_only_a_trace_of_stiffness(stiffness, remaining):
    """The lesser of 10⁻⁴ of its own, and 2 % of its strength for each rad."""
    changes = {
        "connections.K": SPRING | {"stiffness": stiffness, "deterioration": BRITTLE},
        "frame.connection": ["K", "J"],
        "analysis": {"type": "pushover", "max_drift": 0.06, "step": 0.002},
    }
    spring = bj.run(bj.example("cf1").changed(changes)).spring("left connection")
    assert spring.moment[-1] == pytest.approx(remaining * spring.rotation[-1])


def test_a_loaded_beams_hinges_do_not_seem_to_fail():
    result = bj.run(building(bj.Cyclic(amplitudes=[0.02], cycles=1, step=0.002), members="imk", beam_load=60))
    assert (result.status, result.failures) == ("completed", ())


def test_an_upper_storey_collapses_by_its_own_drift():
    analysis = bj.TimeHistory(record="synthetic", collapse_drift=0.01)
    model = building(analysis, storeys=[3000, 7000], members="elastic")
    result = bj.run(model, motion=bj.GroundMotion(np.full(200, 3.0), 0.01))
    assert f"storey 2 passes a drift of 0.01 rad at {result.time[-1]:g} s" in result.reason
    assert abs(result.storey_drift[-2, 1]) < 0.01 < abs(result.storey_drift[-1, 1])


def portal_ratios(result):
    """A portal's columns take half its weight, less or plus the beam's shear: N/N_y, windward then leeward."""
    left, right = (result.spring(f"beam, floor 1, bay 1, {side} end").moment[-1] for side in ("left", "right"))
    shear = (left - right) / (result.model.frame.bays[0] / 1e3 - 0.4)
    return (result.model.frame.floor_weight / 2 + np.array([-shear, shear])) / (76 * 381 * 0.325)


@pytest.mark.parametrize(("weight", "warned"), [(2000, False), (7000, True)])
def test_the_warning_gives_the_strength_under_the_force_that_statics_puts_in_the_column(weight, warned):
    """The feet yield. Under the lighter weight their strength moves by under 10 %, and under the heavier by 12 %."""
    model = portal(bj.Pushover(max_drift=0.02), base="fixed", members="hinge", bays=[2400], floor_weight=weight)
    result = bj.run(model.changed({"frame.connection": "rigid", "frame.panel": "rigid"}))
    column, text = model.columns["C"], warning(result, "N/N_y")
    n = portal_ratios(result)[1]
    share = column.plastic_moment(n * column.squash_load) / column.plastic_moment(weight / 2)
    assert (bool(text), share < 0.9) == (warned, warned)
    if warned:
        assert f"line 2 reached N/N_y = {n:.2f}, from 0.37" in text
        assert f"strength {share:.0%} of" in text


def test_a_column_that_is_far_from_yield_is_not_warned_of():
    model = portal(bj.Pushover(max_drift=0.02), members="hinge", bays=[1000], floor_weight=6000)
    result = bj.run(
        model.changed({"connections.J": SPRING | {"yield_moment": 250, "hardening": 0}, "frame.panel": "rigid"})
    )
    assert not warning(result, "N/N_y")


def test_a_panel_is_warned_of_by_von_mises():
    model = portal(
        bj.Pushover(max_drift=0.03), bays=[2400], floor_weight=13000, members="hinge", column_members="elastic"
    )
    result = bj.run(model.changed({"frame.connection": "rigid", "beams.B.fy": 700}))
    n, at_rest = portal_ratios(result)[1], 6500 / (76 * 381 * 0.325)
    text = warning(result, "panel, floor 1, line 2")
    assert f"N/N_y = {n:.2f}, from {at_rest:.2f}" in text
    assert f"strength {np.sqrt((1 - n**2) / (1 - at_rest**2)):.0%} of" in text


def test_a_column_in_tension_stops_a_run_at_its_steels_yield_load():
    """A filled tube is far weaker in tension, so the windward column goes first."""
    tower = {
        "columns.C": {"section": "BOX-500x6", "fy": 235, "fc": 150},
        "frame.floor_weight": 100,
        "frame.panel": "rigid",
    }
    result = bj.run(
        fault("overturning").changed(SHORT_TOWER | tower | {"columns.C.hardening": 0.5, "analysis.step": 0.00002})
    )
    moments = [spring.moment[-1] for spring in result.springs if spring.kind == "beam"]
    tension = (sum(moments[::2]) - sum(moments[1::2])) / 2.5 - 400
    assert "line 1 reaches its yield load in tension" in result.reason
    assert 0.99 < tension / (24 * 494 * 0.235) < 1


def test_a_frame_settles_after_a_failure_without_moving_on():
    """The parts' deformations add up to the drift that was planned, at the failure and after it."""
    changes = {
        "connections.K": SPRING | {"deterioration": BRITTLE},
        "frame.connection": ["K", "J"],
        "analysis": {"type": "pushover", "max_drift": 0.06},
    }
    result = bj.run(bj.example("cf1").changed(changes))
    assert (len(result.failures), sum(result.drift_parts.values())) == (1, pytest.approx(result.drift, abs=1e-8))


def test_beams_have_no_axial_load():
    assert not warning(bj.check(building(members="imk", column_members="hinge", beam_load=20)), "axial")


def test_a_storey_whose_columns_have_all_broken_is_a_collapse_though_no_further_step_converges():
    result = bj.run(hard_frame(81))
    assert sum(failure.name.startswith("column, storey 1") for failure in result.failures) == 6
    assert result.collapsed


def brittle_portal(analysis, **frame):
    """Its beam breaks early, at both ends."""
    keys = {"storeys": [4000], "bays": [6000], "connection": "rigid", "fracture": True} | frame
    return building(analysis, **keys).changed({"beams.B.fatigue": {"rotation": 0.004}})


@pytest.mark.parametrize(("base", "is_mechanism"), [("pinned", True), ("fixed", False)])
def test_a_portal_with_four_pins_has_collapsed_though_it_has_not_yet_fallen(base, is_mechanism):
    shaking = bj.TimeHistory(record="synthetic", free_vibration=0)
    motion = bj.GroundMotion(bj.read_ground_motion("synthetic").acceleration[:400], 0.01)
    result = bj.run(brittle_portal(shaking, base=base, p_delta=False), motion=motion)
    assert [failure.kind for failure in result.failures] == ["beam"] * 2
    assert (result.collapsed, "a mechanism" in result.reason) == (is_mechanism, is_mechanism)


def test_a_building_is_a_mechanism_once_its_frames_along_one_axis_are():
    shaking = bj.TimeHistory(record="synthetic", free_vibration=0, scale=1.5, direction=90)
    motion = bj.GroundMotion(bj.read_ground_motion("synthetic").acceleration[:400], 0.01)
    keys = {"storeys": [4000], "bays_x": [6000], "connection": "rigid", "fracture": True, "p_delta": False}
    model = grid_building(shaking, base="pinned", **keys).changed({"beams.B.fatigue": {"rotation": 0.004}})
    result = bj.run(model, motion=motion)
    assert (len(result.failures), result.reason) == (
        4,
        "the frame collapses: the springs that have failed leave it a mechanism",
    )


@pytest.mark.parametrize("share", [0.9, 1.1])
def test_a_beam_with_both_ends_broken_falls_when_wL2_over_8_passes_its_plastic_moment(share):
    load = share * 8 * building().beams["B"].plastic_moment() / 5.6**2
    result = bj.run(brittle_portal(bj.Cyclic(amplitudes=[0.02], step=0.004), beam_load=load))
    assert {"beam, floor 1, bay 1, left end", "beam, floor 1, bay 1, right end"} <= {f.name for f in result.failures}
    assert ("can no longer carry its load" in result.reason, result.collapsed) == (share > 1, share > 1)


def test_what_a_broken_spring_turns_afterwards_is_no_demand():
    model = brittle_portal(bj.Cyclic(amplitudes=[0.015, 0.04], step=0.001))
    result = bj.run(model)
    spring = result.spring(result.failures[0].name)
    end = spring.failed_at
    yield_rotation = spring.yield_moment[0] / spring.stiffness
    plastic = (spring.rotation - spring.moment / spring.stiffness)[:end]
    assert (end, np.abs(spring.rotation).max() > 2 * spring.ductility * yield_rotation) == (
        result.failures[0].index,
        True,
    )
    assert spring.cumulative_plastic_ratio == pytest.approx(np.abs(np.diff(plastic)).sum() / yield_rotation, abs=1e-6)
    assert not any(text.startswith("beam") and "buckle" in text for text in result.warnings)
