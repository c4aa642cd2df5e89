import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._analysis.analysis import run_analysis
from boxjoint.frames._assembly.registry import assemble
from boxjoint.frames._design.frame import components_in
from frames_for_timing import random_frame
from scipy.signal import lsim
from support import SPRING, building, portal
from textbook import Textbook

E, G = 205_000, 205_000 / 2.6


def portal_stiffness():
    """A pinned portal by virtual work, in kN/m: bending, shear, stretch of the columns, springs and panels."""
    h, L, d_b, clear, stub = 4000, 6000, 484, 5600, 4000 - 242
    V, M = h / L, h / L * 2800
    columns = 2 * (
        stub**3 / (12 * E * (400**4 - 362**4) / 12) + stub / (4 * G * 38 * 381) + V**2 * stub / (E * 76 * 381)
    )
    beam = M**2 * clear / (3 * E * (200 * 500**3 - 190 * 468**3) / 12) + V**2 * clear / (G * 4680)
    panels = 2 * (M - d_b / 4) ** 2 / (G * 38 * 381 * d_b)
    return 1 / (columns + beam + 2 * M**2 / 1e11 + panels)


def test_semi_rigid_portal_matches_the_closed_form():
    result = bj.run(portal())
    assert result.initial_stiffness / 4 == pytest.approx(portal_stiffness(), rel=0.002)
    assert result.periods[0] == pytest.approx(2 * np.pi * np.sqrt(900 / 9.80665 / portal_stiffness()), rel=0.002)
    joint = result.design.joints[0]
    assert joint.stiffness_ratios["right"] == pytest.approx(1e11 * 6000 / (E * (200 * 500**3 - 190 * 468**3) / 12))
    assert joint.classification("right") == "semi-rigid"


@pytest.mark.parametrize("load", ["floor_weight", "leaning_weight"])
def test_p_delta_of_a_mechanism_acts_over_the_whole_height(load):
    """With plastic beam ends the frame turns as a rigid body, so Q falls by exactly W for each unit of R."""
    model = portal(bj.Pushover(max_drift=0.06), p_delta=True, **{"floor_weight": 0} | {load: 1500})
    result = bj.run(model.changed({"connections.J": SPRING | {"yield_moment": 400, "hardening": 0}}))
    assert np.diff(result.shear)[-1] / np.diff(result.drift)[-1] == pytest.approx(-1500, rel=0.005)


def test_base_shear_equals_the_summed_reactions(ops):
    built = assemble(components_in(bj.check(building(leaning_weight=800, beam_load=12, beam=[["B", "S"], "B"]))))
    trace = run_analysis(ops, built, None, lambda done, total: None)
    ops.reactions()
    on_ground = [tag for tag in ops.getNodeTags() if ops.nodeCoord(tag, 2) == 0]
    assert sum(ops.nodeReaction(tag, 1) for tag in on_ground) == pytest.approx(-trace.shear[-1], rel=1e-4)
    assert sum(ops.nodeReaction(tag, 2) for tag in on_ground) == pytest.approx(2 * (900 + 800 + 12 * 12), rel=1e-4)


@pytest.mark.parametrize(
    ("pattern", "upper"),
    [
        ("triangular", 7600 * 600 / (7600 * 600 + 4000 * 900)),
        ("uniform", 0.4),
        ("ai", 0.4 * (1 + (0.4**-0.5 - 0.4) * 2 * 0.228 / (1 + 3 * 0.228))),
    ],
)
def test_patterns_give_their_storey_shears(pattern, upper):
    result = bj.run(building(bj.Pushover(max_drift=0.005, pattern=pattern), floor_weight=[900, 600]))
    assert result.storey_shear[-1] / result.shear[-1] == pytest.approx([1, upper], rel=1e-3)


def test_first_mode_pattern_deflects_the_frame_in_that_mode():
    result = bj.run(building(bj.Pushover(max_drift=0.001, pattern="first_mode")))
    assert result.storey_drift[-1, 0] * 4000 / (0.001 * 7600) == pytest.approx(result.mode_shapes[0, 0], rel=0.005)


def test_agrees_with_the_textbook_model():
    """Independent model: panels of stiff bars with P-Δ, and a zeroLength for each spring."""
    model = building(bj.Cyclic(amplitudes=[0.03], cycles=1, step=0.0005), floor_weight=2500)
    result, (textbook, _) = bj.run(model), Textbook(bj.check(model)).run()
    assert result.shear == pytest.approx(textbook, abs=0.005 * result.peak_shear[0])


def test_beam_load_gives_the_fixed_end_moment():
    stiff = {"columns.C.E": 1e8, "frame.connection": "rigid", "frame.panel": "rigid"}
    result = bj.run(portal(base="fixed", members="hinge", beam_load=30).changed(stiff))
    assert result.spring("beam, floor 1, bay 1, left end").moment[0] == pytest.approx(-30 * 5.6**2 / 12, rel=0.003)


def shaken(model, acceleration, dt=0.005):
    return bj.run(model, motion=bj.GroundMotion(acceleration, dt))


@pytest.mark.parametrize(
    "model", [portal(), building(leaning_weight=1500, storeys=[4000] * 3)], ids=["portal", "three storeys"]
)
def test_free_vibration_has_the_target_damping(model):
    analysis = bj.TimeHistory(record="synthetic", damping=0.05, free_vibration=14)
    result = shaken(model.changed({"analysis": analysis}), np.sin(np.linspace(0, np.pi, 80)) * 0.3)
    drift = result.drift[result.time > 3]
    peaks = drift[1:-1][(drift[1:-1] > drift[:-2]) & (drift[1:-1] > drift[2:])]
    assert np.log(peaks[0] / peaks[4]) / 4 / (2 * np.pi) == pytest.approx(0.05, rel=0.02)


def test_time_history_matches_a_linear_oscillator():
    ground = bj.read_ground_motion("synthetic").acceleration[:800] * 0.1
    result = shaken(portal(bj.TimeHistory(record="synthetic", free_vibration=0, time_step=0.0025)), ground, 0.01)
    omega = np.sqrt(portal_stiffness() / (900 / 9.80665))
    _, sway, _ = lsim(
        ([-1], [1, 0.04 * omega, omega**2]), np.interp(result.time, np.arange(800) * 0.01, ground), result.time
    )
    assert result.drift * 4 == pytest.approx(sway, abs=0.02 * np.abs(sway).max())
    assert result.shear == pytest.approx(sway * portal_stiffness(), abs=0.02 * np.abs(result.shear).max())


def test_residual_drift_is_what_is_left_at_rest():
    analysis = bj.TimeHistory(record="synthetic", damping=0.1, free_vibration=12)
    result = shaken(portal(analysis, members="hinge"), np.full(50, 3.5), 0.01)
    assert abs(result.residual_drift[0]) > 0.01
    assert result.residual_drift[0] == pytest.approx(result.storey_drift[-1, 0], rel=0.01)


def test_rigid_joints_keep_the_hinges_where_they_are():
    model = building().changed(
        {
            "beams.B.hardening": 0,
            "columns.C.hardening": 0,
            "connections.J.yield_moment": 2000,
            "analysis.max_drift": 0.06,
        }
    )
    real, rigid = bj.run(model), bj.run(model.changed({"frame.rigid_joints": True}))
    assert rigid.periods[0] < 0.95 * real.periods[0]
    assert rigid.shear[-1] == pytest.approx(real.shear[-1], rel=0.02)


def test_collapse_under_a_push_is_reported():
    result = bj.run(
        portal(bj.Pushover(max_drift=0.15), floor_weight=3000, p_delta=True).changed(
            {"connections.J": SPRING | {"hardening": 0}}
        )
    )
    assert (result.status, result.collapsed) == ("stopped", True)
    assert result.drift[-1] == pytest.approx(2 * 200 * 6 / 5.6 / 4 / 3000, abs=0.001)  # where W·R uses up the strength


def test_collapse_in_an_earthquake_is_reported():
    result = bj.run(portal(bj.TimeHistory(record="synthetic", scale=10), members="hinge", p_delta=True))
    assert result.collapsed
    assert "storey 1 passes a drift of 0.1" in result.reason


def test_frames_that_cannot_carry_gravity_say_so():
    result = bj.run(portal(leaning_weight=50_000, p_delta=True))
    assert (result.collapsed, "cannot carry its gravity load" in result.reason) == (True, True)
    for keys in ({"floor_weight": 50_000}, {"beam_load": 900}):
        with pytest.raises(bj.InputError, match="cannot carry its gravity load"):
            bj.check(building(**keys))


@pytest.mark.parametrize("seed", [1, 2, 14, 19, 30, 37])
def test_random_frames_finish_untended(seed):
    result = bj.run(random_frame(seed).changed({"analysis.cycles": 1}))
    assert (result.status, result.drift.max(), result.drift.min()) == ("completed", 0.04, -0.04)


@pytest.mark.parametrize("pattern", ["triangular", "uniform"])
def test_a_cycles_energy_is_the_work_of_the_floor_forces(pattern):
    """Energy balance: the springs dissipate it. And a closed loop's is the area of every storey's loop."""
    analysis = bj.Cyclic(amplitudes=[0.025], cycles=2, step=0.001, pattern=pattern)
    result = bj.run(building(analysis, storeys=[4000, 3600, 3600]))
    assert sum(cycle.energy for cycle in result.cycles) == pytest.approx(sum(result.dissipated.values()), rel=0.01)

    sway, shear, last = result.storey_drift[100:] * [4, 3.6, 3.6], result.storey_shear[100:], result.cycles[1]
    work = np.trapezoid(shear, sway, axis=0).sum()
    strain = sum(shear[tip] @ sway[tip] for tip in (25, 75)) / 2
    assert (last.energy, last.equivalent_damping) == pytest.approx((work, work / (2 * np.pi * strain)), rel=0.01)


def test_a_cyclic_runs_residual_drift_is_where_it_last_unloaded():
    """A bilinear portal unloads along its first stiffness."""
    model = portal(bj.Cyclic(peaks=[0.05, -0.06, 0], step=0.003)).changed({"connections.J": SPRING})
    result = bj.run(model)
    assert result.residual_drift == pytest.approx([-0.06 - result.shear.min() / result.initial_stiffness], rel=0.002)
    assert bj.run(portal()).residual_drift is None


@pytest.mark.parametrize("members", ["hinge", "imk", "fibre"])
def test_member_rotations_under_unequal_moments_are_what_the_manual_says(members):
    """Slope-deflection: θ = (2·M_near + M_far)·l/6EI + w·l³/24EI, sagging positive. The hinge's own is M·l/6EI."""
    result = bj.run(building(bj.Pushover(max_drift=0.002), beam_load=25, members=members))
    for name, length, load, inertia in (
        ("beam, floor 1, bay 1, {} end", 5.42, 25, (200 * 500**3 - 190 * 468**3) / 12),
        ("column, storey 1, line 1, {}", 3.758, 0, (400**4 - 362**4) / 12),
    ):
        ends = [result.spring(name.format(end)) for end in (("left", "right") if load else ("foot", "top"))]
        EI = E * inertia / 1e9
        for near, far in (ends, ends[::-1]):
            chord = (2 * near.moment + far.moment) * length / (6 * EI) + load * length**3 / (24 * EI)
            assert near.chord_rotation == pytest.approx(chord, rel=0.01, abs=1e-6)
            assert near.rotation == pytest.approx(near.moment * length / (6 * EI), rel=0.01, abs=1e-6)


def test_fibre_columns_that_stay_elastic_under_overturning_dissipate_nothing_and_are_not_squashed():
    result = bj.run(building(bj.Pushover(max_drift=0.003), storeys=[3600] * 6, bays=[3000], members="fibre"))
    stored = result.shear[-1] * result.drift[-1] * 21.6 / 2
    assert abs(result.dissipated["column"]) < 1e-3 * stored
    assert not any("squash" in text for text in result.warnings)
