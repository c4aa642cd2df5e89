"""A model, its mirror and the model turned by 90° agree in every number of their summaries."""

import random
import re
from collections import defaultdict

import boxjoint.plugin as bj
import numpy as np
import pytest
from frames_for_timing import hard_frame, mirrored
from support import SPRING, fault, two_components

MEMBERS = ["hinge", "calibrated", "imk", "fibre", "elastic"]
CAPPED = {"plastic_rotation": 0.02, "post_capping_rotation": 0.1, "energy_capacity": 1}
BASES = [
    "fixed",
    "pinned",
    {"stiffness": 60_000},
    {"stiffness": 80_000, "yield_moment": 200},
    {"stiffness": 80_000, "yield_moment": 200, "sharpness": 8},
    {"stiffness": 80_000, "yield_moment": 200, "deterioration": CAPPED},
    {"stiffness": 80_000, "yield_moment": 200, "calibrated": {"buckling_rotation": 0.01, "decay_rotation": 0.1}},
]
COLUMNS = {
    "deep": {"section": "BOX-400x250x11", "fy": 325},
    "wide": {"section": "BOX-250x400x11", "fy": 325},
    "round": {"section": "CHS-350x10", "fy": 325},
    "filled": {"section": "BOX-300x8", "fy": 325, "fc": 36},
}
BEAMS = {"B": {"section": "H-500x200x10x16", "fy": 325}, "S": {"section": "H-350x175x7x11", "fy": 235}}
# What tells a place, the input or the solver's path, and not the response.
PASSED_OVER = ("input", "x_mm", "y_mm", "recovered_steps")
BY_PLACE = ("column", "connection", "base")
BY_BEAM = ("beam", "beam_load")


def numbers_of(result):
    """The sizes under each key, in order. Names, directions and signs are what a symmetry changes, so they go."""
    found = defaultdict(list)

    def gather(value, path):
        if isinstance(value, dict):
            for key, each in value.items():
                if key not in PASSED_OVER:
                    gather(each, f"{path}.{re.sub(r'(?<![a-z])[xy](?![a-z])|positive|negative', '*', key)}")
        elif isinstance(value, list):
            for each in value:
                gather(each, path)
        elif isinstance(value, float | int):
            found[path].append(abs(value))
        elif path.endswith((".kind", ".mode", ".curve", ".status")):
            found[f"{path} = {value}"].append(1)

    gather(bj.summary(result) | {"final_states": dict(result.table("final_states"))}, "")
    return {path: np.sort(values) for path, values in found.items()}


def assert_alike(result, other):
    """The smooth law of fibres, and of hinges that are shaken, magnifies rounding: by 1 % in when a spring yields."""
    members = result.model.frame.members
    is_touchy = members == "fibre" or (members == "hinge" and result.time is not None)
    share = 0.02 if is_touchy else 0.001
    expected, found = numbers_of(result), numbers_of(other)
    assert found.keys() == expected.keys()
    for path, values in expected.items():
        assert found[path] == pytest.approx(values, abs=share * values.max() + 1e-6), path


def irregular_building(seed):
    """Its members and its kind of analysis go round with the seed."""
    rng = random.Random(seed)

    def table(choices, *shape):
        return np.array(rng.choices(choices, k=np.prod(shape)), dtype=object).reshape(shape).tolist()

    members = MEMBERS[seed % len(MEMBERS)]
    storeys = 1 if members == "fibre" else 1 + seed % 2
    bases = ["fixed", *(BASES[(seed + place) % len(BASES)] for place in range(5))]
    frame = bj.Building(
        storeys=[3600] * storeys,
        bays_x=[5000, 7000],
        bays_y=[6000],
        column=[np.reshape([*COLUMNS, *rng.choices(list(COLUMNS), k=2)], (2, 3)).tolist()] * storeys,
        beam_x=table("BS", storeys, 2, 2),
        beam_y=table("BS", storeys, 3, 1),
        connection=table(["J", "J", "rigid"], storeys, 2, 3),
        base=[bases[:3], bases[3:]],
        beam_load_x=table([0, 25], storeys, 2, 2),
        beam_load_y=table([0, 25], storeys, 3, 1),
        floor_weight=700,
        eccentricity_x=rng.choice([0, 800]),
        eccentricity_y=rng.choice([0, -500]),
        members=members,
        fracture=members != "fibre" and seed % 3 == 0,
    )
    direction = rng.choice([0, 30, 45, 90])
    analyses = [
        bj.Cyclic(amplitudes=[0.04], step=0.004, direction=direction),
        bj.Pushover(max_drift=0.06, step=0.003, direction=direction, pattern="first_mode"),
        bj.TimeHistory(record="synthetic", scale_to={"sa": "2 g"}, scale_y=1, direction=direction, free_vibration=0),
    ]
    connections = {"J": SPRING | {"yield_moment": 450}}
    return bj.Model(columns=COLUMNS, beams=BEAMS, connections=connections, frame=frame, analysis=analyses[seed % 3])


def reflected(model, frame, direction):
    analysis = {"direction": direction}
    if model.analysis.type == "time_history":
        analysis["scale_y"] = -model.analysis.scale_y
    return model.changed({"frame": frame} | {f"analysis.{key}": value for key, value in analysis.items()})


def mirrored_along_x(model):
    frame = model.to_dict()["frame"]
    axes = dict.fromkeys([*BY_PLACE, *(f"{key}_x" for key in BY_BEAM), "bays_x"], -1)
    axes |= {f"{key}_y": -2 for key in BY_BEAM}
    frame |= {key: np.flip(np.array(frame[key], dtype=object), axis).tolist() for key, axis in axes.items()}
    return reflected(model, frame | {"eccentricity_x": -frame["eccentricity_x"]}, 180 - model.analysis.direction)


def with_x_for_y(model):
    frame = model.to_dict()["frame"]
    frame |= {key: np.swapaxes(np.array(frame[key], dtype=object), -1, -2).tolist() for key in BY_PLACE}
    for key in (*BY_BEAM, "bays", "eccentricity"):
        frame |= {f"{key}_x": frame[f"{key}_y"], f"{key}_y": frame[f"{key}_x"]}
    turned = model.changed({"columns.deep": COLUMNS["wide"], "columns.wide": COLUMNS["deep"]})
    return reflected(turned, frame, 90 - model.analysis.direction)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(10))
def test_a_building_agrees_with_its_mirror_and_with_itself_turned(seed):
    model = irregular_building(seed)
    motion = two_components(1) if model.analysis.type == "time_history" else None
    result = bj.run(model, motion=motion)
    assert result.yielding
    for other in (mirrored_along_x(model), mirrored_along_x(with_x_for_y(model))):
        assert_alike(result, bj.run(other, motion=motion))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(10))
def test_a_plane_frame_agrees_with_its_mirror(seed):
    model = hard_frame(seed, MEMBERS[seed % len(MEMBERS)])
    bases = ["fixed", *(BASES[(seed + line) % len(BASES)] for line in range(len(model.frame.bays)))]
    shaking = bj.TimeHistory(record="synthetic", scale=4, free_vibration=0)
    analysis = bj.Cyclic(amplitudes=[0.04], step=0.004) if seed % 3 else shaking
    model = model.changed({"frame.base": bases, "analysis": analysis, "columns.F.section": "CHS-400x12"})
    model = model.changed({"connections.J": SPRING | {"yield_moment": 450}})
    motion = None if seed % 3 else two_components(1)[0]
    assert_alike(bj.run(model, motion=motion), bj.run(mirrored(model), motion=motion))


def test_sway_is_read_at_the_floors_level_whichever_side_the_deep_beam_is_on():
    model = fault("mirror_changes_drift")
    stiffness = bj.run(model).initial_stiffness
    assert bj.run(mirrored(model)).initial_stiffness == pytest.approx(stiffness, rel=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["stops_without_a_cause_a", "stops_without_a_cause_b"])
def test_a_beam_that_folds_under_its_load_ends_a_frame_and_its_mirror_alike(name):
    model = fault(name).changed({"analysis.step": 0.002})
    result, other = bj.run(model), bj.run(mirrored(model))
    assert (result.collapsed, "can no longer carry its load" in result.reason) == (True, True)
    assert max(spring.rotation.max() for spring in result.springs if spring.name.endswith("span")) <= 0.2
    assert_alike(result, other)
