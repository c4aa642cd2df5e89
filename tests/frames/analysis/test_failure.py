"""Springs that fail, and frames that stand or collapse without them."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from frames_for_timing import hard_frame
from sample_frames import IMK_CF8
from support import SPRING, building, exported_run, fault, grid_building, long_motion, warning

BRITTLE = {"plastic_rotation": 0.01, "post_capping_rotation": 0.2, "energy_capacity": 50, "ultimate_rotation": 0.03}


@pytest.mark.slow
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
    result = bj.run(IMK_CF8.changed({"analysis": analysis}))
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


@pytest.mark.slow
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


@pytest.mark.slow
def test_a_frame_collapses_after_its_hinges_fail_and_so_does_its_script(tmp_path):
    model = fault("early_collapse").changed({"analysis.scale": 5.5})
    result = bj.run(model, motion=long_motion())
    assert (result.collapsed, result.time[-1]) == (True, pytest.approx(19.37, abs=0.02))
    assert [failure.time for failure in result.failures] == pytest.approx([17.02] * 4, abs=0.011)
    done, table = exported_run(model, tmp_path, long_motion())
    assert (done.returncode, result.reason in done.stderr, done.stdout.count("failed: beam")) == (1, True, 4)
    assert table == pytest.approx(np.c_[result.drift, result.shear, result.time], rel=1e-6, abs=1e-6)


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


def test_a_frame_settles_after_a_failure_without_moving_on():
    """The parts' deformations add up to the drift that was planned, at the failure and after it."""
    changes = {
        "connections.K": SPRING | {"deterioration": BRITTLE},
        "frame.connection": ["K", "J"],
        "analysis": {"type": "pushover", "max_drift": 0.06},
    }
    result = bj.run(bj.example("cf1").changed(changes))
    assert (len(result.failures), sum(result.drift_parts.values())) == (1, pytest.approx(result.drift, abs=1e-8))


@pytest.mark.slow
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
