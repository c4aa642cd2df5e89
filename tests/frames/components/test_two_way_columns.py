"""A building's columns and bases, bent in each plane alone and in both at once."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_frames import shear_building
from support import exported_run, fault, grid_building, two_components


def plane_frame(model, section):
    """One of the two frames of a building of one bay each way."""
    frame = model.frame
    keys = {key: getattr(frame, key) for key in ("storeys", "panel", "members", "column_members", "fracture")}
    plane = bj.MultiStorey(
        bays=[6000], column="C", beam="G", connection="rigid", floor_weight=frame.floor_weight / 2, **keys
    )
    return model.changed({"frame": plane, "columns.C.section": section, "analysis.direction": None})


def damage(result):
    keys = ("fatigue_index", "ductility", "cumulative_plastic_ratio")
    return [max(getattr(spring, key) for spring in result.springs) for key in keys]


@pytest.mark.slow
@pytest.mark.parametrize("members", ["hinge", "calibrated", "fibre"])
@pytest.mark.parametrize(
    ("section", "n", "expected"), [("BOX-400x8", 0, 0.943), ("BOX-400x8", 0.5, 1.061), ("CHS-400x8", 0.3, 1)]
)
def test_columns_yield_under_both_moments_and_their_axial_force(members, section, n, expected):
    """A thin box is plastic at 0.943·(1 − n²)·M_p towards 45°, and at (1 − 4n²/3)·M_p square on."""
    squash = bj.Column(section=section, fy=325).squash_load
    model = shear_building(bj.Pushover(max_drift=0.05, step=0.001), bays_x=[60000], bays_y=[60000], members=members)
    changes = {"columns.C.section": section, "frame.floor_weight": 4 * n * squash}
    if members in ("hinge", "fibre"):
        changes["columns.C.hardening"] = 0
    else:
        changes |= {"columns.C.section": section.replace("x8", "x30"), "frame.floor_weight": 4 * n * 3.5 * squash}
    square, diagonal = (bj.run(model.changed(changes | {"analysis.direction": angle})) for angle in (0, 45))
    assert diagonal.peak_shear[0] / square.peak_shear[0] == pytest.approx(
        expected, rel=0.015 if "hardening" in str(changes) else 0.04
    )
    assert len([event for event in diagonal.yielding if event.kind == "column"]) == 8


def test_a_corner_columns_hinge_follows_the_force_that_overturning_gives_it():
    """By the stress blocks of a thin box, the leeward corner's moment is 0.943·(1 − n²)·M_p."""
    column = bj.Column(section="BOX-400x8", fy=325, hardening=0)
    push = bj.Pushover(max_drift=0.05, step=0.001, direction=45)
    model = shear_building(push, bays_x=[3000], bays_y=[3000], floor_weight=1.6 * column.squash_load)
    result = bj.run(model.changed({"columns.C": column}))
    feet = {
        at: np.hypot(*(result.spring(f"column, storey 1, {at}, foot, along {axis}").moment[-1] for axis in "xy"))
        for at in ("X1 Y1", "X2 Y1", "X1 Y2", "X2 Y2")
    }
    change = (4 * result.shear[-1] - sum(feet.values())) / (3 * 2**0.5) / column.squash_load
    assert change > 0.08
    for at, n in (("X1 Y1", 0.4 - change), ("X2 Y2", 0.4 + change)):
        assert feet[at] == pytest.approx(0.943 * (1 - n**2) * column.plastic_moment(), rel=0.025)


@pytest.mark.slow
@pytest.mark.parametrize("members", ["calibrated", "imk"])
def test_a_circular_column_deteriorates_alike_in_any_direction(members):
    """It has no direction of its own."""
    cyclic = bj.Cyclic(amplitudes=[0.02, 0.04], step=0.002)
    model = shear_building(cyclic, bays_x=[60000], bays_y=[60000], members=members).changed(
        {"columns.C.section": "CHS-400x10"}
    )
    square, *others = (bj.run(model.changed({"analysis.direction": angle})) for angle in (0, 22.5, 45))
    assert square.cycles[-1].force[0] < 0.9 * square.peak_shear[0]
    for turned in others:
        assert turned.peak_shear[0] == pytest.approx(square.peak_shear[0], rel=0.005)
        assert sum(turned.dissipated.values()) == pytest.approx(sum(square.dissipated.values()), rel=0.005)


@pytest.mark.parametrize("members", ["imk", "hinge"])
def test_a_hinge_that_fails_in_one_plane_has_failed_in_both(members):
    analysis = bj.Cyclic(amplitudes=[0.05], cycles=30, step=0.005, direction=60)
    model = shear_building(analysis, members=members, fracture=members == "hinge", floor_weight=100)
    result = bj.run(model)
    assert result.collapsed and len(
        {name.rpartition(",")[0] for name in (each.name for each in result.failures)}
    ) == len(result.failures)
    first = result.failures[0]
    for axis in "xy":
        spring = result.spring(f"{first.name[:-1]}{axis}")
        assert np.abs(spring.moment[first.index + 1 :]).max(initial=0) < 0.01 * spring.yield_moment[0]


@pytest.mark.slow
def test_fibres_that_lose_their_balance_are_warned_of(monkeypatch):
    cyclic = grid_building(bj.Cyclic(amplitudes=[0.02, 0.04], cycles=1, step=0.002))
    assert not any("balance" in warning for warning in bj.run(cyclic).warnings)
    monkeypatch.setattr("boxjoint.frames._components.elements.two_way_sections._AXIAL_HARDENING", (1e-3, 1e-3))
    runs = (bj.run(cyclic.changed({"analysis.step": step})) for step in (0.002, 0.0025, 0.003, 0.004, 0.005))
    assert any("lost their balance" in warning for run in runs for warning in run.warnings)


def test_a_deteriorating_base_is_as_strong_along_y_as_along_x():
    model = fault("deteriorating_base_fails_at_once")
    along_y, along_x = bj.run(model), bj.run(model.changed({"analysis.direction": 0}))
    assert (along_y.failures, along_y.peak_shear[0]) == ((), pytest.approx(885, abs=1))
    assert along_y.shear == pytest.approx(along_x.shear)


@pytest.mark.parametrize(
    ("section", "along_y", "left"),
    [("BOX-500x250x12", "BOX-250x500x12", 811), ("BOX-250x500x12", "BOX-500x250x12", 1308)],
)
def test_a_rectangular_imk_column_has_each_planes_own_law(section, along_y, left):
    model = fault("rectangular_imk_along_y").changed({"columns.C.section": section})
    result, frame = bj.run(model), bj.run(plane_frame(model, along_y))
    assert result.shear == pytest.approx(2 * frame.shear, rel=1e-3)
    assert (result.shear[-1], result.final_state.index) == (pytest.approx(left, abs=1), frame.final_state.index)
    # With no direction to favour, the springs take the law of the plane that yields first.
    both_ways = bj.run(model.changed({"frame.two_way": 1}))
    assert both_ways.shear == pytest.approx(result.shear, rel=0.02)


def test_a_rectangular_columns_fatigue_is_that_of_the_plane_in_which_it_turns():
    model = fault("rectangular_fatigue_of_unturned_spring")
    result = bj.run(model)
    assert damage(result) == pytest.approx(damage(bj.run(plane_frame(model, "BOX-250x500x16"))), rel=0.01)
    assert damage(result)[0] == pytest.approx(0.19, abs=0.005)
    assert max(spring.fatigue_index for spring in result.springs if spring.name.endswith("x")) < 1e-9


@pytest.mark.slow
@pytest.mark.parametrize("direction", [45, -30])
def test_a_circular_column_is_damaged_alike_in_every_direction(direction):
    model = fault("circular_column_fatigue_by_direction")
    result = bj.run(model.changed({"analysis.direction": direction}))
    assert damage(result) == pytest.approx(damage(bj.run(plane_frame(model, "CHS-406x19"))), rel=0.01)
    assert (damage(result)[:2], result.failures) == (pytest.approx([0.53, 3.35], abs=0.01), ())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("section", "members", "direction"), [("CHS-406x19", "calibrated", -30), ("BOX-500x300x22", "imk", 60)]
)
def test_a_column_breaks_when_its_most_strained_point_passes_the_test_curve(section, members, direction, tmp_path):
    changes = {"columns.C.section": section, "frame.column_members": members, "analysis.direction": direction}
    changes |= {"columns.C.fatigue": {"ductility": 4}, "analysis.cycles": 3, "analysis.step": 0.002}
    model = fault("circular_column_fatigue_by_direction").changed(changes)
    broken, crossing = bj.run(model), bj.run(model.changed({"frame.fracture": False})).fatigue_crossings[0]
    assert broken.failures[0].index == pytest.approx(crossing.index, abs=1)
    assert broken.failures[0].name.endswith(crossing.name[-7:])
    table = exported_run(model, tmp_path)[1]
    assert table == pytest.approx(np.c_[broken.drift, broken.shear], rel=1e-6, abs=1e-4)


def test_a_circular_column_does_not_depend_on_the_axes_in_which_two_components_are_given():
    first, second = (each.acceleration for each in two_components(1))
    shaking = bj.TimeHistory(record="synthetic", scale=8, free_vibration=0)
    model = fault("circular_column_fatigue_by_direction").changed({"analysis": shaking, "frame.floor_weight": 3000})
    runs = []
    for degrees in (0, 30):
        cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
        motion = bj.GroundMotion(cos * first + sin * second, 0.01, acceleration_y=cos * second - sin * first)
        runs.append(bj.run(model.changed({"analysis.direction": degrees}), motion=motion))
    assert damage(runs[0])[1] > 2
    assert runs[1].plan.drift == pytest.approx(runs[0].plan.drift, abs=1e-6)


@pytest.mark.parametrize(("direction", "is_told"), [(0, False), (45, True)])
def test_a_base_that_yields_in_both_planes_at_once_is_warned_of(direction, is_told):
    result = bj.run(fault("deteriorating_base_fails_at_once").changed({"analysis.direction": direction}))
    assert any("resultant is 141% of its strength in one" in text for text in result.warnings) == is_told


@pytest.mark.parametrize(("direction", "in_plane"), [(0, "BOX-500x250x16"), (90, "BOX-250x500x16")])
def test_a_rectangular_calibrated_column_yields_in_each_plane_where_its_plane_frame_does(direction, in_plane):
    """With ``two_way`` its springs have one plane's law, and the other plane must still get its own."""
    keys = {"columns.C.section": "BOX-500x250x16", "frame.column_members": "calibrated", "frame.two_way": 1}
    push = bj.Pushover(max_drift=0.02, step=0.002, direction=direction)
    model = fault("rectangular_imk_along_y").changed(keys | {"analysis": push})
    result, frame = bj.run(model), bj.run(plane_frame(model, in_plane))
    assert result.yielding[0].kind == "column"
    assert result.shear == pytest.approx(2 * frame.shear, rel=0.02)
