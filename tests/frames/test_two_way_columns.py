"""A building's columns and bases give, in each plane, what the plane frame gives."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from support import exported_run, fault, two_components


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


@pytest.mark.parametrize("direction", [45, -30])
def test_a_circular_column_is_damaged_alike_in_every_direction(direction):
    model = fault("circular_column_fatigue_by_direction")
    result = bj.run(model.changed({"analysis.direction": direction}))
    assert damage(result) == pytest.approx(damage(bj.run(plane_frame(model, "CHS-406x19"))), rel=0.01)
    assert (damage(result)[:2], result.failures) == (pytest.approx([0.53, 3.35], abs=0.01), ())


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
