"""The solid model's curve against closed forms and symmetry, with its cache and its report."""

from types import SimpleNamespace

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._opensees.trial import drive
from boxjoint.springs._solid import analysis, cache, equilibrium
from boxjoint.springs._solid.loading import Sway
from support import SOLID, capacity, connection, drawing


@pytest.mark.slow
def test_cf2s_spring_its_cache_and_its_report(ops, monkeypatch, tmp_path):
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(1, 0.0, 0.0)
    model = bj.example("cf2").changed(SOLID | {"analysis.max_drift": 0.04})
    design = connection(model)
    assert ops.getNodeTags() == [1]
    # CalculiX's, on 4,000 and on 500 bricks.
    assert (design.stiffness, design.yield_moment) == pytest.approx((80_306, 176.7), rel=0.04)
    assert any("hardening has no effect" in text for text in connection(model, hardening=0.1).warnings)

    curve = capacity(model).curve
    # The spring is the curve's concave hull, which bridges the kink where the hinge takes over the beam's yielding.
    assert drive(ops, design.law, np.array(curve.rotation)) == pytest.approx(curve.moment, rel=0.02)

    cache.solve_solid.cache_clear()
    monkeypatch.setattr(analysis, "analyse_sway", None)  # so that only the disk can answer
    result = bj.run(model.changed({"frame.span": 2300}))
    # Oba et al. report that its connections yield.
    assert result.yielding[0].kind == "connection"
    assert result.dissipated["connection"] > result.dissipated["beam"]
    bj.save(result, tmp_path)
    assert (tmp_path / "solid.png").exists()


@pytest.mark.slow
def test_an_eighth_of_a_hollow_joint_gives_what_a_quarter_does():
    joint = drawing("through_diaphragm", {"columns.C.fc": None})
    eighth = analysis.analyse_sway(joint, Sway())
    quarter = analysis.analyse_sway(joint, Sway(axial_ratio=1e-9))
    assert len(quarter.bricks) == 2 * len(eighth.bricks)
    assert quarter.stiffness == pytest.approx(eighth.stiffness, rel=1e-4)
    assert np.interp(eighth.rotation[:-1], quarter.rotation, quarter.moment) == pytest.approx(
        eighth.moment[:-1], rel=0.01
    )


def test_a_flange_on_a_stout_diaphragm_yields_at_its_own_squash_load():
    stout = {"columns.C.fc": None, "connections.J.thickness": 40, "connections.J.opening": 0}
    pull = bj.pull_flange(bj.example("through_diaphragm").changed(stout))
    assert pull.yield_force == pytest.approx(125 * 12 * 305.2 / 1e3, rel=0.02)
    # The flange alone is 300 mm long, and the rest adds a little.
    assert 0.8 < pull.stiffness / (205 * 125 * 12 / 300) < 1


@pytest.mark.slow
def test_an_axial_load_that_yields_the_welds_by_itself_changes_the_curve_little():
    """The column's stress runs along the wall's folds and across the ring, so it can take only a little of either."""
    joint = drawing("cf2")
    free, loaded = (analysis.analyse_sway(joint, Sway(axial_ratio=ratio)) for ratio in (0, 0.6))
    assert loaded.stiffness == pytest.approx(free.stiffness, rel=0.03)
    shares = np.interp([0.005, 0.02], loaded.rotation, loaded.moment) / np.interp(
        [0.005, 0.02], free.rotation, free.moment
    )
    assert all((shares > 0.8) & (shares < 1))


def test_the_line_search_comes_back_from_a_step_through_an_open_contact():
    """A unit force pushes a loose block across a unit gap, onto a spring of unit stiffness. It rests at 2."""

    def unbalanced(state):
        return 1 - 1e-6 * state.displacement - np.maximum(state.displacement - 1, 0)

    block = SimpleNamespace(state=lambda displacement: SimpleNamespace(displacement=displacement))
    moved = equilibrium._searched(block, block.state(np.zeros(1)), np.array([1e6]), unbalanced)
    assert 0 < moved.displacement[0] < 3
