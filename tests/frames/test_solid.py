from collections import Counter

import boxjoint.plugin as bj
import networkx as nx
import numpy as np
import pytest
from boxjoint.frames._engine.trial import drive
from boxjoint.frames._solid import cache
from boxjoint.frames._solid.mesh import make_mesh
from boxjoint.springs._joint.joint import work_out_joint
from support import capacity, connection

SOLID = {"connections.J.method": "solid"}


def test_cf2_against_the_papers_fe_and_its_cache_and_report(ops, monkeypatch, tmp_path):
    """Oba et al., Table 2: 76.6·10³ kN·m/rad and 205 kN·m, which the formula misses by 22 and 39 %."""
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(1, 0.0, 0.0)
    model = bj.example("cf2").changed(SOLID | {"analysis.max_drift": 0.04})
    design = connection(model)
    assert ops.getNodeTags() == [1]
    assert (design.stiffness, design.yield_moment) == pytest.approx((76_600, 205), rel=0.15)

    assert any("hardening has no effect" in text for text in connection(model, hardening=0.1).warnings)

    curve = capacity(model).solid
    assert drive(ops, design.law, np.array(curve.rotation)) == pytest.approx(curve.moment, rel=0.005)

    cache.solve_solid.cache_clear()
    monkeypatch.setattr(cache, "Sandbox", None)  # so that only the disk can answer
    result = bj.run(model.changed({"frame.span": 2300}))
    # The connection yields first and far, but hardens until the beams yield too; see docs/validation/solid.md.
    spring = result.spring("left connection")
    assert result.yielding[0].kind == "connection"
    assert spring.rotation.max() > 4 * spring.yield_moment[0] / spring.stiffness
    bj.save(result, tmp_path)
    assert (tmp_path / "solid.png").exists()


def test_cf6_yields_its_beams_as_in_the_test():
    result = bj.run(bj.example("cf6").changed(SOLID | {"analysis.max_drift": 0.04}))
    design = result.design.joints[0].design.connections["left"]
    assert (design.stiffness, design.yield_moment) == pytest.approx((107_000, 233), rel=0.15)
    assert result.yielding[0].kind == "beam"
    assert result.dissipated["beam"] > result.dissipated["connection"]


def drawing(name, **changes):
    model, found = bj.example(name).changed(SOLID | changes), []

    def catch(joint):
        found.append(joint)
        raise LookupError

    with pytest.raises(LookupError):
        end = bj.BeamEnd(model.beams["B"], model.connections["J"])
        work_out_joint(model.columns["C"], end, None, model.frame.panel, 0, solve_solid=catch)
    return found[0]


def volumes(mesh):
    """By the Jacobian at each brick's centre, which must be positive."""
    signs = np.array(
        [(-1, -1, -1), (1, -1, -1), (1, 1, -1), (-1, 1, -1), (-1, -1, 1), (1, -1, 1), (1, 1, 1), (-1, 1, 1)]
    )
    total, places = Counter(), np.array(mesh.nodes)
    for part, nodes in mesh.bricks:
        volume = np.linalg.det(signs.T @ places[list(nodes)] / 4)
        assert volume > 0
        total[part] += volume
    return total


@pytest.mark.parametrize("refinement", [1, 2])
def test_mesh_has_the_drawings_volumes(refinement):
    found = volumes(make_mesh(drawing("cf4"), refinement))
    assert found["diaphragm"] == pytest.approx((170**2 - 100**2) * 40.6)
    assert found["haunch"] == pytest.approx(0.55 * 55 * 125 * 18.9, rel=0.01)
    assert found["doubler"] == pytest.approx(77.5 * 12 * (281.1 / 2 - 20.3 - 11))
    assert found["weld"] == pytest.approx(2 * 0.55 * 11**2 * 207, rel=0.02)


def test_tapered_mesh_has_the_plans_area():
    """The taper starts at the weld's toe, x = 214, and ends 10 outside the flange, since a brick needs a face."""
    cut_off = (550 - 214) * (300 - 110) / 2
    expected = (550 * 300 - 200**2 - cut_off) * 28
    assert volumes(make_mesh(drawing("tapered_diaphragm")))["diaphragm"] == pytest.approx(expected)


@pytest.mark.parametrize("name", ["cf1", "cf7", "tapered_diaphragm"])
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"connections.J.weld": 0},
        {"connections.J.weld": 2},
        {"connections.J.thickness": 12},
        {"connections.J.thickness": 19},
        {"connections.J.depth": 16},
        {"connections.J.weld": 30},
    ],
)
def test_awkward_drawings_give_one_sound_piece_of_steel(name, changes):
    mesh = make_mesh(drawing(name, **changes))
    assert volumes(mesh)["diaphragm"] > 0
    graph = nx.Graph((nodes[0], node) for part, nodes in mesh.bricks if part != "concrete" for node in nodes)
    assert nx.is_connected(graph)


def test_what_the_solid_model_does_not_cover_is_refused():
    for name in ("circular_column", "side_plate"):
        with pytest.raises(bj.InputError, match=r"connections.J.method"):
            bj.check(bj.example(name).changed(SOLID))
    with pytest.raises(bj.InputError, match=r"connections.J.weld"):
        bj.check(bj.example("cf2").changed(SOLID | {"connections.J.weld": 45}))
