"""add_joint and add_connection, in plane models built by hand."""

import subprocess
import sys
from functools import cache
from itertools import pairwise

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_frames import BUCKLES
from support import ROOT, SPRING, UNITS, building, close

MODEL = building(
    bj.Cyclic(peaks=[0.06, -0.06, 0], step=0.001),
    storeys=[4000],
    beam=[["B", "S"]],
    floor_weight=3000,
    members="elastic",
    base="pinned",
).changed(
    {"connections.J.haunch": {"width": 40, "length": 150}, "connections.J.depth": 60, "columns.C.section": "BOX-400x14"}
)


def member(ops, tag, start, end, part, transformation, force, length):
    """A Timoshenko member that takes P-Δ, by stiffness modifiers."""
    E, mm = 205_000 * force / 1e3 / (length / 1e3) ** 2, length / 1e3
    L, I = np.linalg.norm(np.subtract(ops.nodeCoord(start), ops.nodeCoord(end))), part.shape.inertia * mm**4
    phi = float(12 * 2.6 * I / (part.shape.shear_area * mm**2 * L**2))
    near, far = (4 + phi) / (1 + phi), (2 - phi) / (1 + phi)
    ops.element("ModElasticBeam2d", tag, start, end, part.shape.area * mm**2, E, I, near, near, far, transformation)


@cache
def by_hand(units="kN-m", handler="Transformation", tied=False, unbalance=None):
    ops, (force, length) = bj.opensees(), UNITS[units]
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("PDelta", 1)
    ops.geomTransf("Linear", 2)
    column, joints, weights = MODEL.columns["C"], [], (750, 1500, 750)
    ends = [None, *(bj.BeamEnd(MODEL.beams[name], MODEL.connections["J"]) for name in "BS"), None]
    for line, (left, right) in enumerate(pairwise(ends)):
        x, y = 6.0 * line * length, (4.075 if line == 2 else 4.0) * length
        joints.append(bj.add_joint(x, y, column, left, right, units=units, axial_load=weights[line]))
        ops.node(line + 1, x, 0.0)
        ops.fix(line + 1, 1, 1, 0)
        member(ops, line + 1, line + 1, joints[-1].bottom, column, 1, force, length)
    for bay, (west, east) in enumerate(pairwise(joints)):
        member(ops, 10 + bay, west.right, east.left, ends[bay + 1].beam, 2, force, length)
        if tied:
            ops.equalDOF(joints[1].floor, joints[2 * bay].floor, 1)
    ops.constraints(handler, *[1e13 * force / length] * 2 * (handler == "Penalty"))
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.test(*(("NormUnbalance", unbalance) if unbalance else ("NormDispIncr", 1e-8 * length)), 50)
    ops.algorithm("KrylovNewton")
    ops.integrator("LoadControl", 0.25)
    ops.analysis("Static")
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for joint, weight in zip(joints, weights, strict=True):
        for node in (joint.top, joint.bottom):
            ops.load(node, 0.0, -weight * force / 2, 0.0)
    assert ops.analyze(4) == 0
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    for joint, weight in zip(joints, weights, strict=True):
        ops.load(joint.floor, weight / 3 * force, 0.0, 0.0)
    rows = []
    for size, steps in ((1, 60), (-1, 120), (1, 60)):
        for piece in (0.01, 0.99, *[1] * (steps - 1)):
            ops.integrator("DisplacementControl", joints[1].floor, 1, size * piece * 0.004 * length)
            assert ops.analyze(1) == 0
            if piece > 0.5:
                responses = joints[1].responses()
                moments = [responses[name][1] / force / length for name in ("left", "right", "panel")]
                rows.append([1000 * ops.getTime(), *moments, responses["right"][0]])
    ops.wipe()
    return np.array(rows).T


def test_a_users_own_model_is_told_that_it_cannot_have_this_law(ops):
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.0)
    with pytest.raises(bj.InputError, match="calibrated: this law is changed between the steps"):
        bj.add_connection(1, 2, bj.Spring(**SPRING, calibrated=BUCKLES), units="kN-m")


def test_the_plugins_joint_agrees_with_the_frames_own():
    result = bj.run(MODEL)
    names = ("connection, floor 1, bay 1, right end", "connection, floor 1, bay 2, left end", "panel, floor 1, line 2")
    springs = [result.spring(name) for name in names]
    assert {"connection", "panel"} <= {event.kind for event in result.yielding}
    assert close(
        by_hand(), [values[1:] for values in (result.shear, *(s.moment for s in springs), springs[1].rotation)], 0.01
    )


@pytest.mark.parametrize("units", ["N-mm", "kip-in"])
def test_units_make_no_difference(units):
    assert close(by_hand(units), by_hand(), 1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("units", UNITS)
def test_the_manuals_tolerance_of_unbalance_converges_to_the_same_answer(units):
    rows = [line.split("|") for line in (ROOT / "docs/usage/own-model.md").read_text("utf-8").splitlines()]
    (tolerance,) = [float(row[2]) for row in rows if len(row) == 4 and f"`{units}`" in row[1]]
    assert close(by_hand(units, unbalance=tolerance), by_hand(), 1e-4)


@pytest.mark.slow
def test_the_users_log_stays_clean(tmp_path):
    script = (ROOT / "examples" / "own_model.py").read_text().replace("ops.wipe()", "ops.logFile('log', '-noEcho')")
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "log").read_text().replace("Process 0 Terminating", "").strip() == ""


@pytest.mark.slow
@pytest.mark.parametrize("tied", [False, True])
@pytest.mark.parametrize("handler", ["Penalty", "Lagrange"])
def test_handlers_make_no_difference(handler, tied):
    if tied and handler == "Lagrange" and bj.opensees().version() < "3.8":
        pytest.skip("before 3.8, OpenSees exits on a partial equalDOF under Lagrange, with or without boxjoint")
    assert close(by_hand("kN-m", handler, tied), by_hand(tied=tied), 1e-3)


END = bj.BeamEnd(MODEL.beams["B"], MODEL.connections["J"])


def test_tags_never_clash(ops):
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for tag in range(1_999_999_950, 2_000_000_000):
        ops.uniaxialMaterial("Elastic", tag, 42.0)
    ops.geomTransf("Linear", 1_999_999_999)
    for _ in range(3):
        bj.add_joint(np.float32(0), np.int64(3), MODEL.columns["C"], END, units="kN-m")
        ops.node(max(ops.getNodeTags()) + 1, 0.0, 0.0)
    assert min(*ops.getNodeTags(), *ops.getEleTags()) > 1e9
    ops.testUniaxialMaterial(1_999_999_980)
    assert ops.getTangent() == 42


def test_a_3d_model_or_none_is_refused_and_left_alone(ops):
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.node(1, 0.0, 0.0, 0.0)
    with pytest.raises(bj.InputError, match="2D model, not 3D"):
        bj.add_joint(0, 0, MODEL.columns["C"], END, units="kN-m")
    assert ops.getNodeTags() == [1]


def test_one_spring_between_the_users_nodes_under_their_earlier_settings(ops):
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for tag, x in ((1, 0.0), (2, 0.0), (3, 5.0)):
        ops.node(tag, x, 0.0)
    ops.fix(1, 1, 1, 1)
    ops.fix(3, 1, 1, 1)
    ops.integrator("LoadControl", 0.75)
    ops.analysis("Static")
    law = bj.Spring(stiffness=1e4, yield_moment=100, hardening=0.1)
    with pytest.raises(bj.InputError, match="same place"):
        bj.add_connection(1, 3, law, units="N-mm")
    spring = bj.add_connection(1, 2, law, units="N-mm")
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, 0.0, 0.0, 200e6)
    assert ops.analyze(1) == 0
    assert spring.response() == pytest.approx((0.01 + 50 / 1e3, 150e6))


def test_a_shallow_beam_is_flush_with_the_deep_one_at_the_top(ops):
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    deep, shallow = (bj.BeamEnd(bj.Beam(section=f"H-{depth}x200x10x16", fy=325)) for depth in (500, 350))
    joint = bj.add_joint(0, 4000, bj.Column(section="BOX-400x19", fy=325), deep, shallow, units="N-mm")
    assert (ops.nodeCoord(joint.left), ops.nodeCoord(joint.right)) == ([-200, 4000], [200, 4075])
