"""Each connection's formulas, by hand and by how they must scale."""

import math
import re

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._opensees.trial import drive
from hypothesis import assume, given
from hypothesis import strategies as st
from support import capacity, connection


def exterior(D=400.0, t=20.0, width=200.0, t_d=40.0, h_d=90.0, fy=325.0, column_fy=700.0, scale=1.0, **column):
    end = bj.BeamEnd(
        bj.Beam(section=f"H-{600 * scale}x{width * scale}x{10 * scale}x{16 * scale}", fy=325),
        bj.ExteriorDiaphragm(thickness=t_d * scale, depth=h_d * scale, fy=fy),
    )
    return bj.design_joint(bj.Column(section=f"BOX-{D * scale}x{t * scale}", fy=column_fy, **column), end).connections[
        "left"
    ]


def symbols(design):
    return {step.symbol: step.value for step in design.steps}


drawings = st.fixed_dictionaries(
    {
        "t": st.floats(9, 36),
        "width": st.floats(120, 400),
        "t_d": st.floats(16, 80),
        "h_d": st.floats(25, 140),
        "fy": st.floats(235, 440),
        "column_fy": st.floats(235, 850),
    }
)


@pytest.mark.slow
@given(drawings, st.floats(0.5, 3))
def test_stiffness_and_moment_scale_with_the_cube_of_size(drawing, scale):
    one, scaled = exterior(**drawing), exterior(**drawing, scale=scale)
    assert scaled.stiffness == pytest.approx(one.stiffness * scale**3)
    assert scaled.yield_moment == pytest.approx(one.yield_moment * scale**3)


@pytest.mark.slow
@given(drawings)
def test_filling_doubles_the_stiffness_and_keeps_the_moment(drawing):
    """Oba et al., Eqs. 6 and 7."""
    hollow, filled = exterior(**drawing), exterior(**drawing, fc=40)
    assert (filled.stiffness, filled.yield_moment) == pytest.approx((2 * hollow.stiffness, hollow.yield_moment))


@pytest.mark.slow
@given(drawings, st.sampled_from(["t_d", "h_d"]))
def test_more_steel_is_stiffer_and_stronger(drawing, key):
    small, large = exterior(**drawing), exterior(**drawing | {key: drawing[key] * 1.2})
    assert large.stiffness > small.stiffness > 0
    # P_y = P_d·K/K_d: where the wall carries much, a stiffer ring yields at less movement and P_y can fall.
    assume(not small.governing.startswith("state 4") and symbols(small)["K_d"] > symbols(small)["K_c"])
    assert large.yield_moment > small.yield_moment > 0


def test_ring_stiffness_matches_a_frame_model_of_it(ops):
    """Independent model: a quarter of the wire model in Timoshenko elements."""
    known, E = symbols(exterior()), 205_000.0
    c = known["c"]
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for tag, place in enumerate([(0.0, c), (200.0, c), (c, c), (c, 190.0), (c, 50.0), (c, 0.0)], 1):
        ops.node(tag, *place)
    ops.fix(1, 1, 1, 0)
    ops.fix(6, 0, 1, 1)
    ops.geomTransf("Linear", 1)
    for tag, stiffer in enumerate([1, 1e5, 1e5, 1, 1e5], 1):
        ops.element(
            "ElasticTimoshenkoBeam",
            tag,
            tag,
            tag + 1,
            E * stiffer,
            E * stiffer / 2.6,
            known["A"],
            known["I"],
            known["A"],
            1,
        )
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(6, 0.5, 0.0, 0.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)
    assert known["K_d"] == pytest.approx(1 / ops.nodeDisp(6, 1), rel=1e-3)


def test_a_thick_mild_wall_with_a_slender_ring_yields_first():
    assert exterior(t=40, width=120, t_d=20, h_d=30, fy=700, column_fy=100).governing.startswith("state 4")


def test_the_law_leaves_the_elastic_line_at_the_yield_moment_and_softens_as_calibrated(ops):
    """1.36 is the mean of FE over calculated strength in Oba et al.'s Table 2."""
    design = exterior()
    rotation = np.linspace(0, 0.03, 3001)
    moment = drive(ops, design.law, rotation)
    secant = design.yield_moment / np.interp(design.yield_moment, moment, rotation)
    assert 0.96 < secant / design.stiffness < 0.995
    assert bj.tangent_third_point(rotation, moment)[1] / design.yield_moment == pytest.approx(1.36, abs=0.02)


def test_overrides_replace_the_calculated_values():
    for name in ("cf1", "through_diaphragm", "cross_diaphragm", "tapered_diaphragm"):
        design = connection(bj.example(name), stiffness=5e4, yield_moment=77)
        assert (design.stiffness, design.law.stiffness, design.yield_moment) == pytest.approx((5e4, 5e4, 77))


def test_outside_the_tested_range_the_warning_gives_it():
    assert any("t_c/D_c = 0.0225 is outside 0.04 to 0.071" in text for text in exterior(t=9).warnings)


def test_cidect_square_column_and_overstrength_by_hand():
    """Table 8.3 and Eqs. 8.22 and 8.23, worked by hand for the bundled example."""
    design = connection(bj.example("tapered_diaphragm"))
    force = 3.17 * 0.0475 ** (2 / 3) * 0.07 ** (2 / 3) * 0.2975 ** (1 / 3) * 160_000 * 0.490
    assert (design.ultimate_force, design.yield_force) == pytest.approx((force, 0.7 * force))
    required = 1.2 * 235 * (3200 * 484 + 2.5 * 468**2) / 1e6 * 2800 / 2450
    assert design.checks[-1].value == pytest.approx(force * 0.484 / required)


def test_cidect_circular_column_by_hand_and_warns_that_it_is_recalled():
    design = connection(bj.example("circular_column"))
    force = 19.6 * (450 / 22) ** -1.54 * (60 / 450) ** 0.14 * (28 / 22) ** 0.34 * 225**2 * 0.325
    assert design.ultimate_force == pytest.approx(force)
    assert any("recalled" in text for text in design.warnings)


def test_side_plate_takes_its_lever_rule_share():
    """Eqs. 8.24 and 8.25 by hand: the beam is 100 from the plate and 300 from the other side."""
    design = connection(bj.example("side_plate"))
    both_plates = (2 * 120 * 22 * 490 + 2 * (3 * 19 + 28) * 19 * 490) / 1e3
    assert (design.ultimate_force, design.governing) == (pytest.approx(both_plates / 2 * 400 / 300), "side plate")


def test_the_flange_limits_a_strong_through_diaphragm():
    design = connection(bj.example("through_diaphragm"), thickness=25)
    assert (design.ultimate_force, design.governing) == (pytest.approx(0.4298 * 12 * 125), "flange")


def test_a_short_thin_sleeve_fails_chois_rules():
    design = connection(bj.example("cross_diaphragm"), sleeve={"diameter": 100, "thickness": 3, "length": 50})
    assert [check.passed for check in design.checks if "sleeve" in check.rule] == [False, False]


@pytest.mark.parametrize(
    ("name", "changes", "key"),
    [
        ("through_diaphragm", {"connections.J.opening": 240}, "connections.J.opening"),
        ("through_diaphragm", {"beams.B.section": "H-250x250x6x12"}, "beams.B.section"),
        ("cross_diaphragm", {"beams.B.section": "H-500x400x10x16"}, "beams.B.section"),
        ("cross_diaphragm", {"connections.J.sleeve.diameter": 300}, "connections.J.sleeve.diameter"),
        ("cross_diaphragm", {"columns.C.fc": None}, "columns.C.fc"),
        ("side_plate", {"connections.J.eccentricity": 150}, "connections.J.eccentricity"),
        ("cf1", {"columns.C.section": "CHS-200x12"}, "connections.J.type"),
        ("cf4", {"connections.J.haunch.width": 150}, "connections.J.haunch.width"),
        ("cf1", {"frame.panel.doubler.width": 300}, "frame.panel.doubler.width"),
        ("cf4", {"frame.span": 600}, "frame.span"),
    ],
)
def test_geometry_that_cannot_exist_is_refused_by_name(name, changes, key):
    with pytest.raises(bj.InputError) as refusal:
        bj.check(bj.example(name).changed(changes))
    assert refusal.value.key == key


VARIANTS = [
    *((name, {}) for name in bj.examples()),
    ("through_diaphragm", {"connections.J.method": "current_practice"}),
    ("cf7", {"connections.J.method": "fitted"}),
    ("cross_diaphragm", {"connections.J.width_weak": 150}),
    ("circular_column", {"columns.C.fc": 40}),
    ("cf5", {"frame.panel.method": "fukumoto", "frame.axial_load": 2000}),
    ("offset_panel", {"columns.C.fc": None, "columns.C.Ec": None}),
]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "changes"), VARIANTS)
def test_each_line_of_the_sheet_gives_the_value_beside_it(name, changes):
    joint = bj.check(bj.example(name).changed(changes)).joints[-1]
    steps = [
        step
        for part in (*joint.design.connections.values(), joint.design.panel, joint)
        for step in part.steps
        if step.numbers
    ]
    assert steps
    for step in steps:
        code = re.sub(
            "[·^−√π]", lambda sign: {"·": "*", "^": "**", "−": "-", "√": "sqrt", "π": "pi"}[sign[0]], step.numbers
        )
        assert eval(code, vars(math).copy()) == pytest.approx(step.value, rel=2e-4, abs=1e-12), step


def test_a_filled_columns_side_plate_and_a_weak_diaphragm_beside_it_by_hand():
    """Eq. 8.24 with β = 4; then Eq. 8.26, with the beam 100 from the plate."""
    filled = bj.example("side_plate").changed({"columns.C.fc": 40})
    both_plates = (2 * 120 * 22 * 490 + 2 * (4 * 19 + 28) * 19 * 490) / 1e3
    assert connection(filled).ultimate_force == pytest.approx(both_plates * 400 / 600)
    design = connection(filled, side_plate={"height": 500, "thickness": 40, "fu": 490})
    assert (design.ultimate_force, design.governing) == (pytest.approx(symbols(design)["P_du"] * 2e-3), "diaphragm")
    centred, eccentric = (connection(bj.example("tapered_diaphragm"), eccentricity=e).ultimate_force for e in (0, 50))
    assert eccentric == pytest.approx(centred * 200 / 250)


@pytest.mark.parametrize(
    ("name", "keys", "start", "half_width"),
    [
        ("tapered_diaphragm", {"angle": 45}, 550 - 200, 100),
        ("tapered_diaphragm", {"length": 200}, 200, 300 - 200 * math.tan(math.pi / 6)),
        ("circular_column", {"angle": 45, "length": 100, "depth": 60}, 325 - 185, 100),
    ],
)
def test_the_taper_ends_on_the_flange_unless_it_would_cut_a_boxs_corner(name, keys, start, half_width):
    _, (_, at_tip), (at_edge, _), _ = capacity(bj.example(name), **keys).drawing.outline
    assert (at_edge, at_tip) == pytest.approx((start, half_width))


def test_rongs_lengths_given_by_hand():
    """Eqs. 5–8 with Y = 50 and l_2 + l_1/2 = 70."""
    model = bj.example("through_diaphragm")
    column, plate = model.columns["C"], model.connections["J"]
    X, M = math.sqrt((250 + 50 - 10) * 50 / 2), column.fy * 10**2 / 4
    force = 8 * M * X / 50 + 4 * M * 290 / X + math.sqrt(2) * plate.thickness * plate.fy * 70
    assert connection(model, wall_span=50, l1=40, l2=50).yield_force == pytest.approx(force / 1e3)


def test_the_exterior_diaphragm_yields_in_its_first_state():
    for design in (
        exterior(),
        exterior(h_d=140, width=300),
        exterior(t=40, width=120, t_d=20, h_d=30, fy=700, column_fy=100),
    ):
        known = symbols(design)
        forces = [known[f"P_{n}"] * known["K"] / known["K_c" if n == 4 else "K_d"] for n in (1, 2, 3, 4)]
        assert design.yield_force == pytest.approx(min(forces) / 1e3)
        assert design.governing.startswith(f"state {forces.index(min(forces)) + 1}")


def test_the_concretes_shear_strength_in_chois_cone_goes_with_the_root_of_fc():
    """Their Table 3 needs 4.31 MPa at f_c = 49, so it is 4.31 × 5/7 at 25."""
    steps = connection(bj.example("cross_diaphragm").changed({"columns.C.fc": 25})).steps
    assert next(step.value for step in steps if step.symbol == "v_c") == pytest.approx(4.31 * 5 / 7)
