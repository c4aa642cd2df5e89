"""add_joint_3d and add_connection, in three-dimensional models built by hand."""

from functools import cache
from itertools import product

import boxjoint.plugin as bj
import numpy as np
import pytest
from support import UNITS, close, grid_building

MODEL = grid_building(
    bj.Cyclic(peaks=[0.05, -0.02], step=0.001, direction=30),
    storeys=[4000],
    bays_x=[6000],
    beam_y="S",
    floor_weight=5000,
    members="elastic",
    base="pinned",
    two_way=0.5,
    eccentricity_y=500,
).changed(
    {
        "connections.J.haunch": {"width": 40, "length": 150},
        "connections.J.depth": 60,
        "columns.C.section": "BOX-400x10",
        "frame.floor_weight": 2000,
    }
)
COLUMN = MODEL.columns["C"]
ENDS = {axis: bj.BeamEnd(MODEL.beams[name], MODEL.connections["J"]) for axis, name in ("xB", "yS")}


def member(ops, tag, ends, part, transformation, force, length):
    """A Timoshenko member that takes P-Δ, by stiffness modifiers. A beam has next to no stiffness in twisting."""
    E, mm = 205_000 * force / 1e3 / (length / 1e3) ** 2, length / 1e3
    L, I = np.linalg.norm(np.subtract(*map(ops.nodeCoord, ends))), part.shape.inertia * mm**4
    phi = float(12 * 2.6 * I / (part.shape.shear_area * mm**2 * L**2))
    modifiers = [(4 + phi) / (1 + phi)] * 2 + [(2 - phi) / (1 + phi)]
    J = 390**3 * 10 * mm**4 if part is COLUMN else 1e-4 * I
    ops.element(
        "ModElasticBeam3d", tag, *ends, part.shape.area * mm**2, E, E / 2.6, J, I, I, *modifiers * 2, transformation
    )


def built(ops, units):
    force, length = UNITS[units]
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.geomTransf("PDelta", 1, 1.0, 0.0, 0.0)
    ops.geomTransf("Linear", 2, 0.0, 0.0, 1.0)
    joints = {}
    for tag, (i, j) in enumerate(product((0, 1), repeat=2), 1):
        beams = {"x_minus" if i else "x_plus": ENDS["x"], "y_minus" if j else "y_plus": ENDS["y"]}
        x, y = 6.0 * i * length, 7.0 * j * length
        joints[i, j] = bj.add_joint_3d(x, y, 4.0 * length, COLUMN, **beams, units=units, axial_load=500, two_way=0.5)
        ops.node(tag, x, y, 0.0)
        ops.fix(tag, 1, 1, 1, 0, 0, 1)
        member(ops, tag, (tag, joints[i, j].bottom), COLUMN, 1, force, length)
    for k in (0, 1):
        member(ops, 10 + k, (joints[0, k].x_plus, joints[1, k].x_minus), ENDS["x"].beam, 2, force, length)
        member(ops, 20 + k, (joints[k, 0].y_plus, joints[k, 1].y_minus), ENDS["y"].beam, 2, force, length)
    ops.node(9, 3.0 * length, 4.0 * length, 4.0 * length)
    ops.fix(9, 0, 0, 1, 1, 1, 0)
    ops.rigidDiaphragm(3, 9, *(joint.floor for joint in joints.values()))
    return joints


@cache
def by_hand(units="kN-m", handler="Transformation"):
    """It is pushed through the movements along x that boxjoint's own building made."""
    ops, (force, length) = bj.opensees(), UNITS[units]
    joints = built(ops, units)
    ops.constraints(handler, *[1e11 * force * length] * 2 * (handler == "Penalty"))
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.test("NormDispIncr", 1e-7 * length * (1e4 if handler == "Lagrange" else 1), 80)
    ops.algorithm("KrylovNewton")
    ops.integrator("LoadControl", 0.25)
    ops.analysis("Static")
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for joint, end in product(joints.values(), ("top", "bottom")):
        ops.load(getattr(joint, end), 0.0, 0.0, -250 * force, 0.0, 0.0, 0.0)
    assert ops.analyze(4) == 0
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    ops.load(9, 1000 * 3**0.5 / 2 * force, 500 * force, 0.0, 0.0, 0.0, 0.0)
    rows = []
    for step in np.diff(own().plan.drift[:, 1]).tolist():
        for piece in (0.01, 0.99):
            ops.integrator("DisplacementControl", 9, 2, piece * step * 4 * length)
            assert ops.analyze(1) == 0
        responses = joints[1, 0].responses()
        moments = [responses[name][1] / force / length for name in ("x_minus", "y_plus", "panel_x", "panel_y")]
        rows.append([1000 * ops.getTime(), ops.nodeDisp(9, 1) / 4 / length, *moments])
    ops.wipe()
    return np.array(rows).T


@cache
def own():
    return bj.run(MODEL)


@pytest.mark.slow
def test_the_plugins_joint_agrees_with_a_buildings_own():
    names = [f"connection, floor 1, X2 Y1, {side}" for side in ("x_minus", "y_plus")]
    names += [f"panel, floor 1, X2 Y1, along {axis}" for axis in "xy"]
    expected = (own().shear, own().plan.drift[:, 0], *(own().spring(name).moment for name in names))
    assert "connection" in {event.kind for event in own().yielding}
    assert close(by_hand(), [values[1:] for values in expected], 0.01)


@pytest.mark.slow
@pytest.mark.parametrize("units", ["N-mm", "kip-in"])
def test_units_make_no_difference(units):
    own()
    assert close(by_hand(units), by_hand(), 1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("handler", ["Penalty", "Lagrange"])
def test_handlers_make_no_difference_beside_a_rigid_diaphragm(handler):
    if handler == "Lagrange" and bj.opensees().version() < "3.8":
        pytest.skip("before 3.8, OpenSees exits on a rigidDiaphragm under Lagrange, with or without boxjoint")
    own()
    assert close(by_hand("kN-m", handler), by_hand(), 1e-3)


def test_it_adds_no_constraint_takes_no_tag_and_leaves_the_log_clean(ops, capfd):
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.node(1_999_999_999, 0.0, 0.0, 0.0)
    shallow = bj.BeamEnd(MODEL.beams["S"])
    joint = bj.add_joint_3d(1, 2, 3, COLUMN, ENDS["x"], shallow, y_plus=shallow, units="kN-m")
    assert (ops.getConstrainedNodes() or [], ops.getFixedNodes() or [], capfd.readouterr().err) == ([], [], "")
    assert min(*ops.getNodeTags(), *ops.getEleTags()) > 1e9 and joint.y_minus is None
    places = [ops.nodeCoord(node) for node in (joint.floor, joint.top, joint.x_plus, joint.y_plus)]
    assert np.array(places) == pytest.approx(np.array([(1, 2, 3), (1, 2, 3.242), (1.2, 2, 3.075), (1, 2.2, 3)]))
    assert set(joint.responses()) == {"x_minus", "panel_x", "panel_y"} and "two_way" in joint.warnings[-1]


def test_what_it_cannot_build_is_refused_and_the_model_left_alone(ops):
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    with pytest.raises(bj.InputError, match=r"3D model, not 2D.*use add_joint,"):
        bj.add_joint_3d(0, 0, 3, COLUMN, ENDS["x"], units="kN-m")
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    with pytest.raises(bj.InputError, match="needs a beam"):
        bj.add_joint_3d(0, 0, 3, COLUMN, units="kN-m")
    with pytest.raises(bj.InputError, match="H column"):
        bj.add_joint_3d(
            0, 0, 3, bj.Column(section="HEB 400", fy=355), y_plus=bj.BeamEnd(MODEL.beams["S"]), units="kN-m"
        )
    with pytest.raises(bj.InputError, match=r"y_plus\.connection"):
        bj.add_joint_3d(0, 0, 3, bj.Column(section="CHS-400x16", fy=355), y_plus=ENDS["y"], units="kN-m")
    assert ops.getNodeTags() == []


@pytest.mark.parametrize(
    ("direction", "about"), [(None, (0, -1)), (None, (1, 0)), (90, (1, 0)), (30, (0.5, -(3**0.5) / 2))]
)
def test_one_spring_in_space_turns_in_its_beams_plane_and_holds_all_else(ops, direction, about):
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for tag in (1, 2):
        ops.node(tag, 0.0, 0.0, 0.0)
    ops.fix(1, *[1] * 6)
    spring = bj.add_connection(
        1, 2, bj.Spring(stiffness=1e4, yield_moment=100, hardening=0.1), units="N-mm", direction=direction
    )
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, 1e5, 1e5, 1e5, *(150e6 * share for share in about), 1e8)
    ops.test("NormDispIncr", 1e-10, 10)
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static", "-noWarnings")
    assert ops.analyze(1) == 0
    assert spring.response() == pytest.approx((0.06, 150e6))
    assert ops.nodeDisp(2) == pytest.approx([0, 0, 0, *(0.06 * share for share in about), 0], abs=2e-5)
