"""Each key of a model changes something, is refused, or is warned of."""

import boxjoint.plugin as bj
import pytest
from boxjoint.frames._design.frame import structure_of
from boxjoint.springs._core.description import Description
from key_cases import CAPPED, CASES
from sample_frames import BUCKLES

# Another value for each key that is no plain number, or that is not given. Numbers that are given grow by 3 %.
OTHER = {
    "fy_web": 300,
    "overstrength": 1.1,
    "corner_radius": 14,
    "hardening": 0.015,
    "unbraced_length": 9000,
    "fatigue": {"rotation": 0.02},
    "ductility": 5,
    "end_detail": "scallop",
    "slab": 1.4,
    "rib_height": 75,
    "fc": 33,
    "Ec": 25_000,
    "stiffness": 333_000,
    "yield_moment": 333,
    "shear_strength": 999,
    "haunch": {"width": 20, "length": 100},
    "weld": 9,
    "opening": 90,
    "wall_span": 55,
    "l1": 20,
    "l2": 30,
    "side_plate": {"height": 200, "thickness": 19, "fu": 490},
    "eccentricity": 10,
    "sharpness": 7,
    "bauschinger": 0.5,
    "isotropic": 0.01,
    "deterioration": CAPPED,
    "calibrated": BUCKLES,
    "cyclic_gain": 0.1,
    "doubler": {"width": 150, "thickness": 9, "fy": 325},
    "count": 3,
    "confinement": False,
    "column_members": "imk",
    "rigid_joints": True,
    "fracture": True,
    "shear_deformation": False,
    "axial_load": 100,
    "axial_ratio": 0.2,
    "shape": "knee",
    "base": {"stiffness": 55_000},
    "floor_bays": [[[True, False]]],
    "floor_mass": 77,
    "floor_inertia": 999,
    "two_way": 0.5,
    "pattern": "uniform",
    "direction": 30,
    "max_drift": 0.02,
    "increment": 0.005,
    "cycles": 3,
    "amplitudes": [0.01],
    "peaks": [0.01],
    "protocol": "aisc341",
    "modes": 5,
    "scale_to": {"pga": 2},
    "period": 0.4,
    "time_step": 0.001,
    "free_vibration": 1,
    "column_y": 2,
    "scale_y": 0.5,
    **dict.fromkeys(("floor_weight", "leaning_weight", "eccentricity_x", "eccentricity_y"), 444),
    **dict.fromkeys(("beam_load", "beam_load_x", "beam_load_y"), 11),
    **dict.fromkeys(("pga", "pgv", "sa"), 0.7),
}
# The names of parts, and what says where a record is. A steel's fu and grade are facts, which need not matter.
PASSED_OVER = {"type", "section", "column", "beam", "beam_x", "beam_y", "connection", "fu", "grade", "sleeve"}
PASSED_OVER |= {"record", "record_y", "unit", "dt", "encoding"}
# What is shown only for comparison, or repeats the input.
NOT_A_RESULT = ("formula_", "fitted_", "warnings", "title")


def table_at(model, path):
    table = model
    for name in path.split("."):
        table = table[name] if isinstance(table, dict) else getattr(table, name)
    return table


def another_value(key, table):
    value = getattr(table, key)
    rigid = getattr(table, "connection", None) == "rigid"
    choices = {"method": ("fitted", "yield_line", "current_practice", "fukumoto", "mou"), "members": ("imk", "elastic")}
    if key in choices:
        return [choice for choice in choices[key] if choice != value]
    if key in ("step", "connection_x", "connection_y"):
        return [0.002 if key == "step" else "J" if rigid else "rigid"]
    if key == "p_delta":
        return [not value]
    if key == "panel":
        return [{"hardening": 0.015}]
    if isinstance(value, float) and value:
        return [1.03 * value]
    return [[1.03 * each for each in value]] if isinstance(value, tuple) else [OTHER[key]]


def results_in(values):
    if isinstance(values, dict):
        return {key: results_in(value) for key, value in values.items() if not key.startswith(NOT_A_RESULT)}
    return list(map(results_in, values)) if isinstance(values, list) else values


def effect_of(model):
    """The design, the commands of the run, and each spring's curve of fatigue."""
    design = bj.check(model)
    curves = [spring.endurance for spring in structure_of(design).springs.values()]
    return (
        results_in(bj.summary(design)),
        bj.export(model, tcl=True, motion=motion_for(model)),
        curves,
    ), design.warnings


def motion_for(model):
    if model.analysis.type != "time_history":
        return None
    second = [0.0, 2.0, 1.0] if model.analysis.column_y else None
    return bj.GroundMotion([0.0, 1.0, -2.0], 0.01, acceleration_y=second)


@pytest.mark.slow
@pytest.mark.parametrize("name", CASES)
def test_each_key_changes_something_or_says_that_it_does_not(name):
    model, paths = CASES[name]
    before, _ = effect_of(model)
    silent = []
    for path in paths.split():
        table = table_at(model, path)
        for key in set(type(table).model_fields) - PASSED_OVER:
            for value in another_value(key, table):
                changes = {f"{path}.{key}": value} | ({f"{path}.l2": 30} if key == "l1" else {})
                try:
                    after, warnings = effect_of(model.changed(changes))
                except bj.InputError:
                    continue
                is_default = value == type(table).model_fields[key].default
                is_told = any(f"{key} has no effect" in text for text in warnings)
                if after == before and not (is_told or is_default):
                    silent.append(f"{path}.{key} = {value}")
    assert sorted(silent) == []


def test_every_kind_of_table_is_tried():
    tried = {type(table_at(model, path)) for model, paths in CASES.values() for path in paths.split()}
    public = {cls for name in bj.__all__ if isinstance(cls := getattr(bj, name), type) and issubclass(cls, Description)}
    assert public - tried == {bj.Model}
