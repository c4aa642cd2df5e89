"""Buildings against their own plane frames, symmetry and equilibrium."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from support import SPRING, building, grid_building, two_components

PUSH = bj.Pushover(max_drift=0.03, step=0.001)
WEAK_PANELS = {"panel": {"shear_strength": 500}, "connection": "rigid"}
RECTANGLE = {"columns.C.section": "BOX-450x300x19", "connections.J": SPRING | {"yield_moment": 500}}
# The keys that a building shares with its frames, and changes to both models.
ALIKE = {
    "usual": ({}, {}),
    "weak panels": (WEAK_PANELS, {}),
    "weak panels alone": (WEAK_PANELS | {"members": "elastic"}, {}),
    "weak columns": ({"connection": "rigid", "panel": "rigid"}, {"columns.C.section": "BOX-300x12", "beams.B.fy": 700}),
    "filled": ({"connection": "rigid"}, {"columns.C": {"section": "BOX-300x9", "fy": 325, "fc": 48}}),
    "circular": ({"connection": "rigid"}, {"columns.C.section": "CHS-400x14"}),
    "rectangular": ({}, RECTANGLE),
    "haunch": ({}, {"connections.J.haunch": {"width": 40, "length": 200}}),
    "pinned bases": ({"base": "pinned"}, {}),
    "base springs": ({"base": {"stiffness": 80_000, "yield_moment": 400}}, {}),
    "rigid joints": ({"rigid_joints": True}, {}),
    "calibrated": ({"members": "calibrated"}, {"columns.C.section": "BOX-400x11"}),
    "imk": ({"members": "imk"}, {}),
    "fibre": ({"members": "fibre"}, {}),
    "fracture": ({"fracture": True}, {}),
}


def assert_twice(whole, frame, axis):
    """Fibre hinges are rounder than a plane frame's, by up to 4 % of the peak; the peak itself is within 1.5 %."""
    assert whole.peak_shear[0] == pytest.approx(2 * frame.peak_shear[0], rel=0.015)
    period = whole.periods[whole.plan.mass_participation[:, axis].argmax()]
    assert period == pytest.approx(frame.periods[0], rel=0.005)
    assert whole.initial_stiffness == pytest.approx(2 * frame.initial_stiffness, rel=0.01)
    assert whole.shear == pytest.approx(2 * frame.shear, abs=0.04 * 2 * np.abs(frame.shear).max())
    assert sum(whole.drift_parts.values()) == pytest.approx(whole.drift, abs=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("case", ALIKE)
def test_a_symmetric_building_pushed_along_x_is_its_plane_frames(case):
    keys, changes = ALIKE[case]
    assert_twice(*(bj.run(model(PUSH, **keys).changed(changes)) for model in (grid_building, building)), axis=0)


def test_along_y_a_rectangular_column_is_turned():
    whole = grid_building(PUSH, bays_x=[7000], bays_y=[6000, 6000], base={"stiffness": 80_000, "yield_moment": 400})
    frame = building(PUSH, base=whole.frame.base).changed(RECTANGLE | {"columns.C.section": "BOX-300x450x19"})
    whole, frame = bj.run(whole.changed(RECTANGLE | {"analysis.direction": 90})), bj.run(frame)
    assert_twice(whole, frame, axis=1)
    for own, plane in (
        ("base, X1 Y2, along y", "base, line 2"),
        ("column, storey 1, X1 Y2, foot, along y", "column, storey 1, line 2, foot"),
        ("panel, floor 1, X1 Y2, along y", "panel, floor 1, line 2"),
        ("connection, floor 1, X2 Y2, y_minus", "connection, floor 1, bay 1, right end"),
    ):
        assert whole.spring(own).moment[-1] == pytest.approx(frame.spring(plane).moment[-1], rel=0.02)


@pytest.mark.slow
@pytest.mark.parametrize(("own", "across"), ["SB", "BS"])
def test_beams_across_of_another_depth_leave_a_frame_as_it_is(own, across):
    whole = bj.run(grid_building(PUSH, beam_x=own, beam_y=across))
    assert_twice(whole, bj.run(building(PUSH, beam=own)), axis=0)


@pytest.mark.slow
@pytest.mark.parametrize("direction", [0, 180, 90, -90])
def test_an_offset_panel_distorts_with_a_plane_frames_sign(direction):
    parts = bj.example("offset_panel").to_dict()
    (own, across), sign = "yx" if direction % 180 else "xy", 1 if direction in (0, 90) else -1
    keys = {"storeys": [1500] * 2, "column": "C", "connection": "J", "members": "elastic"}
    beams = [["deep", "shallow"]] * 2
    frame = bj.MultiStorey(bays=[2500] * 2, beam=beams, **keys)
    keys |= {f"bays_{own}": [2500] * 2, f"bays_{across}": [2500], f"beam_{own}": [[beams[0]] * 2] * 2}
    whole = bj.Building(**keys, **{f"beam_{across}": "none"})
    whole = bj.run(bj.Model(**parts | {"frame": whole, "analysis": bj.Pushover(max_drift=0.05, direction=direction)}))
    frame = bj.run(bj.Model(**parts | {"frame": frame, "analysis": bj.Pushover(max_drift=sign * 0.05)}))
    panel = whole.spring("panel, floor 1, X1 Y2, along y" if own == "y" else "panel, floor 1, X2 Y1, along x")
    plane = frame.spring("panel, floor 1, line 2")
    assert panel.yield_moment == plane.yield_moment != plane.yield_moment[::-1]
    # The plane frame has its shallow beams flush at the top, which raises them by a twentieth of these storeys.
    assert panel.moment[-1] == pytest.approx(plane.moment[-1], rel=0.05)


def test_loaded_and_pinned_beams_are_a_plane_frames():
    keys = {"storeys": [4000], "connection": [[["J", "J", "pinned"]] * 2]}
    whole = bj.run(grid_building(PUSH, beam_load_x=90, floor_weight=0, **keys))
    frame = bj.run(building(PUSH, beam_load=90, floor_weight=0, **keys | {"connection": [["J", "J", "pinned"]]}))
    assert_twice(whole, frame, axis=0)
    assert any("span" in spring.name for spring in whole.springs)


@pytest.mark.slow
@pytest.mark.parametrize("members", ["hinge", "calibrated"])
def test_cycles_and_shaking_along_x_are_the_plane_frames(members):
    cyclic = bj.Cyclic(amplitudes=[0.02, 0.04], cycles=1, step=0.002)
    whole, frame = (bj.run(model(cyclic, members=members)) for model in (grid_building, building))
    # With a step this long, an element once took two hinges that were far out in opposite ways for an answer.
    assert np.ravel([cycle.force for cycle in whole.cycles]) == pytest.approx(
        2 * np.ravel([cycle.force for cycle in frame.cycles]), rel=0.015
    )
    assert sum(whole.dissipated.values()) == pytest.approx(2 * sum(frame.dissipated.values()), rel=0.05)
    shaking = bj.TimeHistory(record="synthetic", scale=3, free_vibration=0, damping=0, time_step=0.01)
    whole, frame = (
        bj.run(model(shaking, members=members), motion=two_components()[0]) for model in (grid_building, building)
    )
    assert np.abs(whole.drift).max() == pytest.approx(np.abs(frame.drift).max(), rel=0.02)


IRREGULAR = {
    "bays_x": [5000, 7000],
    "bays_y": [6500],
    "column": ["C", [["C", "C", "none"]] * 2],
    "beam_x": ["B", [["B", "none"]] * 2],
    "beam_y": ["S", ["S", "S", "none"]],
    "eccentricity_x": 400,
    "eccentricity_y": 700,
    "beam_load_y": 10,
}
# The same, turned anticlockwise: x becomes y, and y becomes −x.
TURNED = {
    "bays_y": [5000, 7000],
    "bays_x": [6500],
    "column": ["C", ["C", "C", "none"]],
    "beam_y": ["B", [["B", "none"]] * 2],
    "beam_x": ["S", ["S", "S", "none"]],
    "eccentricity_y": 400,
    "eccentricity_x": -700,
    "beam_load_x": 10,
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("members", "analysis"),
    [
        ("hinge", bj.Pushover(max_drift=0.03, step=0.001, direction=30, pattern="first_mode")),
        ("calibrated", bj.Cyclic(amplitudes=[0.03], cycles=1, step=0.002, direction=-20)),
        ("imk", bj.Pushover(max_drift=0.03, step=0.001, direction=0)),
        ("hinge", bj.TimeHistory(record="synthetic", scale=2.5, free_vibration=0, direction=10)),
    ],
)
def test_turning_a_building_and_its_load_by_90_degrees_changes_nothing(members, analysis):
    motion = two_components() if analysis.type == "time_history" else None
    one = bj.run(grid_building(analysis, members=members, **IRREGULAR), motion=motion)
    turn = {"analysis.direction": analysis.direction + 90}
    other = bj.run(grid_building(analysis, members=members, **TURNED).changed(turn), motion=motion)
    assert one.yielding and other.periods == pytest.approx(one.periods, rel=1e-6)
    for own, turned in (
        (one.shear, other.shear),
        (one.storey_drift, other.storey_drift),
        (one.plan.twist, other.plan.twist),
        (one.plan.corner_drift, other.plan.corner_drift),
        (one.plan.shear @ [[0, 1], [-1, 0]], other.plan.shear),
    ):
        assert turned == pytest.approx(own, abs=1e-3 * np.abs(own).max())


def test_a_push_is_in_equilibrium_and_its_work_is_dissipated():
    result = bj.run(
        grid_building(
            bj.Cyclic(amplitudes=[0.04], cycles=2, step=0.001, direction=30),
            p_delta=False,
            **IRREGULAR | {"floor_weight": 100},
        )
    )
    assert result.plan.shear == pytest.approx(np.outer(result.shear, [3**0.5 / 2, 0.5]), abs=0.1)
    assert result.plan.drift @ [3**0.5 / 2, 0.5] == pytest.approx(result.drift, abs=1e-9)
    assert sum(result.dissipated.values()) == pytest.approx(sum(cycle.energy for cycle in result.cycles), rel=0.02)


@pytest.mark.slow
@pytest.mark.parametrize("members", ["hinge", "fibre"])
def test_a_member_with_every_kind_of_section_is_a_plane_frames(members):
    """Haunches, stiff springs, a slab, span hinges and a pin make more sections than an element in space can hold."""
    keys = {"storeys": [4000], "floor_weight": 0, "members": members, "base": {"stiffness": 1e8, "yield_moment": 500}}
    changes = {
        "connections.J.haunch": {"width": 40, "length": 400},
        "connections.J.stiffness": 1e7,
        "beams.B.slab": 1.6,
    }
    joints = ["J", "J", "pinned"]
    whole = bj.run(grid_building(PUSH, connection=[[joints] * 2], beam_load_x=110, beam_y="S", **keys).changed(changes))
    frame = bj.run(building(PUSH, connection=[joints], beam_load=110, **keys).changed(changes))
    assert_twice(whole, frame, axis=0)
    for own, plane in (("X1 Y1, x_plus", "bay 1, left end"), ("X2 Y1, x_plus", "bay 2, left end")):
        moments = (run.spring(f"connection, floor 1, {name}").moment[0] for run, name in ((whole, own), (frame, plane)))
        assert next(moments) == pytest.approx(next(moments), rel=0.02)
