"""Each key of a model changes something, is refused, or is warned of."""

import boxjoint.plugin as bj
import pytest
from boxjoint.frames._design.frame import structure_of
from boxjoint.springs._core.description import Description
from support import SPRING, building, grid_building

CAPPED = {"plastic_rotation": 0.03, "post_capping_rotation": 0.15, "energy_capacity": 2}
BUCKLES = {"buckling_rotation": 0.01, "decay_rotation": 0.1}
SHAKING = {"type": "time_history", "record": "synthetic", "free_vibration": 0}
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


def one_member(kind, section, **frame):
    keys = {"section": section, "grade": "SN490B"}
    return bj.Model(**{f"{kind}s": {"M": keys}}, frame=bj.Cantilever(length=3000, **{kind: "M"}, **frame))


def joint(name, changes=None):
    return bj.example(name).changed(changes or {})


RIGID = {"connection": "rigid", "panel": "rigid", "members": "elastic", "storeys": [4000]}
BY_HAND = {"stiffness": 500_000, "shear_strength": 900, "sharpness": 10, "fatigue": {"rotation": 0.1}}
SLAB = {"thickness": 150, "width": 1500, "fc": 24}
# Each model, and the tables of it whose keys are tried.
CASES = {
    "shallow beam": (one_member("beam", "H-400x200x8x13", members="calibrated"), "beams.M frame analysis"),
    "deep beam": (one_member("beam", "H-700x300x13x24", members="imk"), "beams.M"),
    "hinged beam": (one_member("beam", "H-700x300x13x24").changed({"beams.M.slab": SLAB}), "beams.M beams.M.slab"),
    "elastic beam": (one_member("beam", "H-700x300x13x24", members="elastic"), "beams.M frame"),
    "box": (one_member("column", "BOX-400x16", column_members="calibrated"), "columns.M frame"),
    "circle": (
        one_member("column", "CHS-400x16", base={"stiffness": 8e4, "yield_moment": 300}),
        "columns.M frame.base",
    ),
    "ring": (joint("cf4"), "connections.J connections.J.haunch frame frame.panel frame.panel.doubler"),
    "filled": (joint("cf5", {"frame.type": "subassembly"}), "columns.C frame frame.panel"),
    "fukumoto": (joint("cf5", {"frame.panel.method": "fukumoto"}), "frame.panel"),
    "panel by hand": (joint("cf5", {"frame.panel": BY_HAND}), "frame.panel frame.panel.fatigue"),
    "through": (joint("through_diaphragm", {"connections.J.method": "yield_line"}), "connections.J"),
    "fitted": (joint("through_diaphragm", {"connections.J.method": "fitted"}), "connections.J"),
    "interior": (joint("interior_diaphragm"), "connections.J"),
    "cross": (joint("cross_diaphragm"), "connections.J connections.J.sleeve"),
    "tapered": (joint("tapered_diaphragm"), "connections.J"),
    "side plate": (joint("side_plate"), "connections.J.side_plate"),
    "capped": (joint("cf1", {"connections.J": SPRING | {"deterioration": CAPPED}}), "connections.J.deterioration"),
    "buckling": (joint("cf1", {"connections.J": SPRING | {"calibrated": BUCKLES}}), "connections.J.calibrated"),
    "spring": (joint("cf1", {"connections.J": SPRING}), "connections.J"),
    "frame": (building(bays=[6000]), "frame analysis"),
    "rigid frame": (building(bj.Modal(), **RIGID, p_delta=False, floor_mass=50), "frame analysis"),
    "building": (grid_building(storeys=[4000]), "frame analysis"),
    "weightless building": (grid_building(**RIGID, floor_weight=0), "frame"),
    "shaken": (grid_building(SHAKING | {"scale_to": {"sa": 3}}, **RIGID), "analysis analysis.scale_to"),
}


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


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("box", "columns.M.unbraced_length", 500),
        ("shallow beam", "beams.M.unbraced_length", 500),
        ("hinged beam", "beams.M.unbraced_length", 500),
        ("shallow beam", "frame.column_members", "fibre"),
        ("shallow beam", "frame.p_delta", True),
        ("shallow beam", "frame.rigid_joints", True),
        ("elastic beam", "frame.fracture", True),
        ("elastic beam", "beams.M.hardening", 0.1),
        ("ring", "connections.J.weld", 5),
        ("ring", "frame.panel.method", "fukumoto"),
        ("ring", "frame.panel.confinement", False),
        ("fitted", "connections.J.wall_span", 40),
        ("weightless building", "frame.two_way", 1),
        ("weightless building", "analysis.pattern", "ai"),
    ],
)
def test_a_key_that_is_said_to_have_no_effect_has_none(name, key, value):
    model = CASES[name][0].changed({"analysis": {"type": "pushover", "max_drift": 0.04, "step": 0.004}})
    plain, changed = bj.run(model), bj.run(model.changed({key: value}))
    assert changed.shear == pytest.approx(plain.shear, rel=1e-9)
    told = [text for text in changed.warnings if text not in plain.warnings]
    assert [f"{key.rpartition('.')[2]} has no effect, since" in text for text in told] == [True]


@pytest.mark.parametrize("name", bj.examples())
def test_no_example_has_such_a_key(name):
    assert [text for text in bj.check(bj.example(name)).warnings if "no effect" in text] == []
