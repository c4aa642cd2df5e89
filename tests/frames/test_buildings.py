"""Buildings against their own plane frames, closed forms, symmetry and an independent model."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from buildings import push_against_textbook, shaking_against_textbook
from buildings import two_components as strong_part
from scipy.linalg import eigh
from support import SPRING, building, fault, grid_building, two_components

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


@pytest.mark.parametrize(("own", "across"), ["SB", "BS"])
def test_beams_across_of_another_depth_leave_a_frame_as_it_is(own, across):
    whole = bj.run(grid_building(PUSH, beam_x=own, beam_y=across))
    assert_twice(whole, bj.run(building(PUSH, beam=own)), axis=0)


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


def shear_building(analysis, **keys):
    """One storey of four columns between rigid beams."""
    own = {
        "storeys": [4000],
        "bays_x": [12000],
        "bays_y": [9000],
        "connection": "rigid",
        "panel": "rigid",
        "p_delta": False,
    }
    return grid_building(analysis, **own | keys).changed({"beams.B.E": 1e8, "beams.B.fy": 1e4})


def test_an_eccentric_storey_has_the_closed_forms_coupled_periods_and_masses():
    """Chopra's three equations. The columns are fixed at both ends and twist by Bredt, and the beams tilt."""
    m, (a, b), e = 180.0, (12.0, 9.0), np.array([1.5, -0.9])
    result = bj.run(shear_building(bj.Modal(), floor_mass=m, eccentricity_x=1500, eccentricity_y=-900))
    E, G, L = 205e6, 205e6 / 2.6, 4 - 0.242
    I, A = (0.4**4 - 0.362**4) / 12, 0.4**2 - 0.362**2
    own = 1 / (L**3 / (12 * E * I) + L / (G * 2 * 0.019 * 0.381))
    k = [1 / (1 / own + (L / 2 + 0.242) ** 2 * 4 * L / (E * A * width**2)) for width in (a, b)]
    K = np.diag([0, 0, 4 * G * 0.381**3 * 0.019 / L])
    for x, y in np.array([(a, b), (a, -b), (-a, b), (-a, -b)]) / 2 - e:
        K += k[0] * np.outer([1, 0, -y], [1, 0, -y]) + k[1] * np.outer([0, 1, x], [0, 1, x])
    M = np.diag([m, m, m * (a * a + b * b) / 12])
    eigenvalues, shapes = eigh(K, M)
    assert result.periods == pytest.approx(2 * np.pi / np.sqrt(eigenvalues), rel=0.005)
    assert result.plan.mass_participation == pytest.approx(shapes.T**2 * np.diag(M), abs=0.01)


def test_a_square_buildings_twin_modes_are_along_x_and_y_and_all_modes_hold_all_the_mass():
    result = bj.run(grid_building(bj.Modal(modes=50), bays_x=[7000]))
    shares = result.plan.mass_participation
    assert (len(result.periods), shares[:3].argmax(axis=1).tolist()) == (6, [0, 1, 2])
    assert (shares[0, 1], shares[1, 0], *shares.sum(axis=0)) == pytest.approx((0, 0, 1, 1, 1), abs=1e-6)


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


def test_the_worst_corner_is_the_one_that_the_twist_carries_furthest():
    result = bj.run(shear_building(bj.Pushover(max_drift=0.002), eccentricity_y=1500, members="elastic"))
    twist, drift = result.plan.twist[-1, 0], result.drift[-1]
    assert twist < 0 and result.plan.worst_corner[1] == 9000
    assert result.plan.corner_drift[-1, 0] == pytest.approx(np.hypot(drift - twist * 3 / 4, twist * 6 / 4))


def test_a_corner_that_passes_the_collapse_drift_is_a_collapse():
    shaking = bj.TimeHistory(record="synthetic", scale=3, free_vibration=0, collapse_drift=0.008)
    result = bj.run(grid_building(shaking, eccentricity_y=2500), motion=two_components())
    assert result.collapsed and np.abs(result.storey_drift).max() < 0.008
    assert result.plan.corner_drift[:-1].max() < 0.008 < result.plan.corner_drift[-1].max()


def test_an_independent_textbook_model_agrees_at_45_degrees_and_under_two_components():
    pushed, (in_shear, in_twist), *_ = push_against_textbook((2, 1, 1))
    shaken, (in_peaks, at_any_time), *_ = shaking_against_textbook((2, 1, 1), strong_part(3, since=2))
    assert all({"beam", "connection", "column"} <= {event.kind for event in run.yielding} for run in (pushed, shaken))
    assert max(in_shear, in_twist, *np.abs(in_peaks), *at_any_time) < 0.03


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


def test_fibres_that_lose_their_balance_are_warned_of(monkeypatch):
    cyclic = grid_building(bj.Cyclic(amplitudes=[0.02, 0.04], cycles=1, step=0.002))
    assert not any("balance" in warning for warning in bj.run(cyclic).warnings)
    monkeypatch.setattr("boxjoint.frames._components.elements.two_way_sections._AXIAL_HARDENING", (1e-3, 1e-3))
    runs = (bj.run(cyclic.changed({"analysis.step": step})) for step in (0.002, 0.0025, 0.003, 0.004, 0.005))
    assert any("lost their balance" in warning for run in runs for warning in run.warnings)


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


def test_the_first_mode_along_the_push_need_not_be_among_the_lowest_three():
    model = fault("first_mode_not_among_lowest_three").changed({"analysis.max_drift": 0.002})
    modes = bj.run(model.changed({"analysis": bj.Modal(modes=4)})).plan
    assert modes.mass_participation[:3, 1].sum() < 1e-6 < 0.7 < modes.mass_participation[3, 1]
    by_hand = bj.run(model.changed({"analysis.pattern": modes.mode_shapes[3, :, 1].tolist()}))
    assert bj.run(model).shear == pytest.approx(by_hand.shear, rel=1e-4)


def test_the_first_mode_of_a_tower_on_a_heavy_podium_is_not_the_one_with_most_mass():
    keys = {"storeys": [2000, 8000], "bays_x": [6000], "floor_weight": [9000, 900], "p_delta": False}
    modes = bj.run(grid_building(bj.Modal(modes=6), **keys)).plan
    first, *_ = np.flatnonzero(modes.mass_participation[:, 0] > 0.01)
    assert modes.mass_participation[:, 0].argmax() != first
    patterns = ("first_mode", (modes.mode_shapes[first, :, 0] * keys["floor_weight"]).tolist())
    own, by_hand = (bj.run(grid_building(bj.Pushover(max_drift=0.001, pattern=each), **keys)) for each in patterns)
    assert own.shear == pytest.approx(by_hand.shear, rel=1e-4)


def test_a_column_that_a_mezzanine_does_not_touch_drifts_over_its_whole_length():
    """The roof's far corner moves by R·H and by the twist, and its column runs from the ground to the roof."""
    model = fault("mezzanine_corner_drift").changed({"frame.members": "elastic", "analysis.scale": 1})
    model = model.changed({"frame.floor_weight": [50, 1200]})  # so light a mezzanine does not drift most
    result = bj.run(model, motion=two_components(1)[0])
    plan = result.plan
    far = np.hypot(*(plan.drift + plan.twist[:, -1:] * [-3600, 18_000] / 8000).T)
    assert (plan.worst_corner[0], plan.corner_drift.max()) == (36_000, pytest.approx(far.max(), rel=0.01))
    assert result.storey_drift[:, 1] == pytest.approx(result.drift)
    # A limit just above that is not reached, and one just below it is.
    limits = (share * plan.corner_drift.max() for share in (1.02, 0.98))
    runs = (bj.run(model.changed({"analysis.collapse_drift": each}), motion=two_components(1)[0]) for each in limits)
    assert [each.collapsed for each in runs] == [False, True]
