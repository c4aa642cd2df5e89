"""A cruciform against virtual work, statics and its own mirror."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.plugin._validation.mou import fe_model
from sample_frames import PUSH_TO_5_PERCENT
from support import SPRING, E, G, with_hinges

CF1 = with_hinges("cf1")


@pytest.mark.parametrize("members", ["hinge", "calibrated", "elastic", "imk", "fibre"])
def test_elastic_stiffness_matches_virtual_work(members):
    """CF1 by hand, with a spring for each connection and so no rigid diaphragm."""
    height, span, d_b = 1460, 2250, 281.1
    tip, arm, stub = height / span, (span - 200) / 2, (height - d_b) / 2
    beam = 2 * tip**2 * (arm**3 / (3 * E * (100 * 300**3 - 88 * 262.2**3) / 12) + arm / (G * 12 * 262.2))
    column = 2 * (stub**3 / (3 * E * (200**4 - 176**4) / 12) + stub / (G * 24 * 188))
    springs = 2 * (tip * arm) ** 2 / 1e11
    panel = (2 * tip * arm - d_b) ** 2 / (G * (24 * 188 + 24 * 155) * d_b)
    flexibility = {"beam": beam, "column": column, "connection": springs, "panel": panel}
    result = bj.run(CF1.changed(PUSH_TO_5_PERCENT | {"connections.J": SPRING, "frame.members": members}))
    assert result.initial_stiffness == pytest.approx(height / sum(flexibility.values()) / 1e3, rel=0.005)
    shares = {kind: part[1] / result.drift[1] for kind, part in result.drift_parts.items()}
    assert shares == pytest.approx({k: f / sum(flexibility.values()) for k, f in flexibility.items()}, abs=0.005)


def test_diaphragm_is_rigid_and_haunch_is_elastic():
    """CF4's beams by numerical integration of virtual work."""
    x = np.linspace(70, 1025, 5001)
    width = 100 + 110 * np.clip((195 - x) / 125, 0, 1)
    inertia = (width * 300**3 - (width - 12) * 262.2**3) / 12
    expected = 2 * (1460 / 2250) ** 2 * np.trapezoid((1025 - x) ** 2 / (E * inertia) + 1 / (G * 12 * 262.2), x)
    result = bj.run(bj.example("cf4").changed(PUSH_TO_5_PERCENT))
    assert result.drift_parts["beam"][1] * 1460 / (result.shear[1] * 1e3) == pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize(
    ("changes", "load"),
    [
        ({"beams.B.hardening": 0}, 399.6),
        ({"connections.J": SPRING | {"hardening": 0}}, 200 / 1.025 * 2250 / 1460),
        ({"frame.panel": {"shear_strength": 1000, "hardening": 0}}, 1000 * 281.1 / (2050 * 1460 / 2250 - 281.1)),
        (
            {
                "columns.C": {"section": "BOX-200x12", "fy": 235, "hardening": 0},
                "frame.panel": "rigid",
                "frame.connection": "rigid",
                "frame.axial_load": 500,
            },
            ((200**3 - 176**3) / 4 * 235 - 5e5**2 / (8 * 12 * 235)) / 589.45 / 1e3,
        ),
    ],
    ids=["beams", "connections", "panel", "columns under axial load"],
)
def test_mechanism_load_matches_statics(changes, load):
    assert bj.run(CF1.changed(PUSH_TO_5_PERCENT | changes)).peak_shear[0] == pytest.approx(load, rel=0.002)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "members"),
    [("cf1", "hinge"), ("cf2", "hinge"), ("offset_panel", "hinge"), ("h_column", "hinge"), ("cf5", "fibre")],
)
def test_external_work_is_dissipated_or_stored(name, members):
    model = bj.example(name).changed({"frame.members": members, "analysis.max_drift": 0.03})
    result, height = bj.run(model), model.frame.height / 1e3
    stored = result.shear[-1] ** 2 / (2 * result.initial_stiffness) * height
    assert np.trapezoid(result.shear, result.drift) * height == pytest.approx(
        sum(result.dissipated.values()) + stored, rel=0.01
    )
    assert sum(cycle.energy for cycle in result.cycles) == pytest.approx(sum(result.dissipated.values()), rel=0.01)
    assert sum(result.drift_parts.values()) == pytest.approx(result.drift, abs=1e-8)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["cf1", "cf2", "through_diaphragm"])
def test_halving_the_step_changes_nothing(name):
    coarse, fine = (bj.run(bj.example(name).changed({"analysis.step": step})) for step in (0.0005, 0.00025))
    assert fine.shear[::2] == pytest.approx(coarse.shear, abs=0.01 * coarse.peak_shear[0])
    assert sum(fine.dissipated.values()) == pytest.approx(sum(coarse.dissipated.values()), rel=0.01)


def test_protocol_lands_exactly_on_each_peak():
    result = bj.run(CF1.changed({"analysis": {"type": "cyclic", "amplitudes": [0.00375, 0.0213], "cycles": [3, 1]}}))
    assert [cycle.deformation for cycle in result.cycles] == [(0.00375, -0.00375)] * 3 + [(0.0213, -0.0213)]
    assert result.drift[-1] == 0
    assert np.abs(np.diff(result.drift)).max() <= 0.0005 + 1e-12


def test_members_below_yield_dissipate_next_to_nothing():
    result = bj.run(
        CF1.changed({"analysis": {"type": "cyclic", "amplitudes": [0.008], "cycles": 6}, "frame.connection": "rigid"})
    )
    assert not result.yielding
    assert max(cycle.equivalent_damping for cycle in result.cycles) < 0.003


def test_mirroring_an_offset_frame_mirrors_its_curve():
    model = bj.example("offset_panel").changed({"connections.J.yield_moment": 400, "frame.members": "elastic"})
    one = bj.run(model.changed({"analysis": {"type": "cyclic", "peaks": [0.04, -0.04]}}))
    other = bj.run(
        model.changed({"analysis": {"type": "cyclic", "peaks": [-0.04, 0.04]}, "frame.beam": ["deep", "shallow"]})
    )
    assert other.shear == pytest.approx(-one.shear, abs=0.01)


def test_the_frame_meets_each_directions_own_panel_strength():
    model = fe_model(9).changed(
        {"frame.members": "elastic", "connections.J.yield_moment": 1e5, "frame.panel.hardening": 0}
    )
    for beams in (["shallow", "deep"], ["deep", "shallow"]):
        result = bj.run(model.changed({"frame.beam": beams, "analysis": {"type": "cyclic", "peaks": [0.06, -0.06]}}))
        positive, negative = result.design.joints[0].design.panel.shear_strength
        per_shear = 578 / (4600 * 2800 / 5000 - 578)  # statics
        assert result.peak_shear == pytest.approx((positive * per_shear, -negative * per_shear), rel=0.003)


def test_a_connection_with_no_stiffness_is_rigid_until_it_yields():
    model = bj.example("cross_diaphragm").changed(PUSH_TO_5_PERCENT)
    result, rigid = bj.run(model), bj.run(model.changed({"frame.connection": "rigid"}))
    assert result.initial_stiffness == pytest.approx(rigid.initial_stiffness, rel=0.005)
    assert result.yielding[0].shear == pytest.approx(777.7 * 0.484 / 2.8 * 6000 / 3600, rel=0.002)
    spring = result.spring("right connection")
    assert spring.rotation[: result.yielding[0].index].max() < 3e-5


def test_axial_load_leaves_the_beams_unstressed_and_p_delta_takes_n_times_r():
    loaded = CF1.changed(PUSH_TO_5_PERCENT | {"frame.axial_load": 2000})
    plain, second_order = bj.run(loaded), bj.run(loaded.changed({"frame.p_delta": True}))
    assert plain.spring("left beam").moment[0] == pytest.approx(0, abs=0.01)
    assert plain.shear[-1] - second_order.shear[-1] == pytest.approx(2000 * 0.05, rel=0.05)


def test_fibre_filled_column_reaches_its_stress_block_moment():
    changes = {
        "columns.C": {"section": "BOX-200x6", "fy": 235, "fc": 40, "hardening": 0},
        "frame.column_members": "fibre",
    }
    model = CF1.changed(
        PUSH_TO_5_PERCENT | changes | {"frame.connection": "rigid", "frame.panel": "rigid", "frame.axial_load": 700}
    )
    assert bj.run(model).peak_shear[0] == pytest.approx(model.columns["C"].plastic_moment(700) / 0.58945, rel=0.02)


def test_imk_beam_caps_where_the_regression_says():
    """Lignos and Krawinkler's θ_p for CF5's beam by hand; M_c = 1.11 × 1.17 M_p."""
    model = bj.example("cf5").changed({"frame.members": "imk", "analysis": {"type": "pushover", "max_drift": 0.09}})
    hinge = bj.run(model).spring("right beam")
    plastic = (
        0.0865
        * (268.2 / 6.78) ** -0.365
        * (90 / 31.8) ** -0.14
        * 3.2**0.34
        * (300 / 533) ** -0.721
        * (352 / 355) ** -0.23
    )
    top, strength = hinge.moment.argmax(), 1.17 * model.beams["B"].plastic_moment()
    assert hinge.moment[top] == pytest.approx(1.11 * strength, rel=0.005)
    assert hinge.rotation[top] == pytest.approx(plastic + strength / hinge.stiffness, rel=0.02)
    assert hinge.moment[-1] < 0.97 * hinge.moment[top]


def test_a_nearly_rigid_smooth_spring_still_unloads():
    result = bj.run(CF1.changed({"connections.J": SPRING | {"stiffness": 1e9, "sharpness": 10, "hardening": 0}}))
    assert result.peak_shear == pytest.approx((300.7, -300.7), rel=0.001)
