"""Warnings that a run has left what its model represents."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_frames import SHORT_TOWER, tower_axial_ratio
from support import SPRING, building, fault, portal, warning


def test_a_changed_axial_force_is_warned_of_once_it_matters():
    def pushed(**changes):
        return bj.run(
            fault("overturning").changed(SHORT_TOWER | {k.replace("_", ".", 1): v for k, v in changes.items()})
        )

    assert not warning(pushed(analysis_max_drift=0.003), "N/N_y")
    result = pushed(analysis_max_drift=0.009)
    assert result.status == "completed"
    assert f"N/N_y = {tower_axial_ratio(result):.2f}" in warning(result, "column, storey 1, line 2")

    advised = pushed(frame_column_members="fibre", analysis_max_drift=0.025)
    assert (advised.status, warning(advised, "follows the axial force")) == ("completed", None)
    assert "goes on carrying more" in warning(pushed(frame_members="elastic", frame_panel="rigid"), "squash load")


@pytest.mark.slow
def test_p_delta_that_is_left_out_is_warned_of_when_it_matters(tmp_path):
    """N·R over the peak shear."""
    model = bj.example("cf1").changed({"analysis": {"type": "pushover"}, "frame.axial_load": 2000})
    result = bj.run(model)
    assert f"about {2000 * 0.05 / result.shear[-1]:.0%} of" in warning(result, "p_delta = true")
    for changes in ({"frame.p_delta": True}, {"frame.axial_load": 400}):
        assert not warning(bj.run(model.changed(changes)), "P-Δ")
    bj.save(result, tmp_path)
    assert "P-Δ left out" in (tmp_path / "report.html").read_text("utf-8")

    frame = bj.run(building(p_delta=False, floor_weight=1500, leaning_weight=2000, beam_load=10))
    lost = 2 * (3500 + 120) * frame.storey_drift[-1, 0] / frame.shear[-1]
    assert f"about {lost:.0%} of" in warning(frame, "p_delta = true")


@pytest.mark.parametrize(("load", "warned"), [(60, False), (110, False), (170, True)])
def test_a_beam_that_would_hinge_away_from_its_hinges_says_so(load, warned, monkeypatch):
    """With both ends plastic the sagging peak lies in the span once w > 4·M_p/l², which is 87 kN/m.

    It passes M_p by 5 % only from 1.37 times that. Here it is given no hinge there.
    """
    monkeypatch.setattr("boxjoint.frames._components.beam.span_hinges", lambda beam: ())
    model = portal(bj.Pushover(max_drift=0.04), base="fixed", members="hinge", beam_load=load)
    result = bj.run(model.changed({"frame.panel": "rigid", "columns.C.fy": 700}))
    assert bool(warning(result, "within the span")) == warned


@pytest.mark.parametrize(("max_drift", "warned"), [(0.015, False), (0.06, True)])
def test_a_connection_past_its_ultimate_moment_says_so(max_drift, warned):
    changes = {"frame.members": "elastic", "analysis": {"type": "pushover", "max_drift": max_drift}}
    result = bj.run(bj.example("cross_diaphragm").changed(changes))
    assert bool(warning(result, "left connection (and 1 more) passed its ultimate moment")) == warned


def portal_ratios(result):
    """A portal's columns take half its weight, less or plus the beam's shear: N/N_y, windward then leeward."""
    left, right = (result.spring(f"beam, floor 1, bay 1, {side} end").moment[-1] for side in ("left", "right"))
    shear = (left - right) / (result.model.frame.bays[0] / 1e3 - 0.4)
    return (result.model.frame.floor_weight / 2 + np.array([-shear, shear])) / (76 * 381 * 0.325)


@pytest.mark.parametrize(("weight", "warned"), [(2000, False), (7000, True)])
def test_the_warning_gives_the_strength_under_the_force_that_statics_puts_in_the_column(weight, warned):
    """The feet yield. Under the lighter weight their strength moves by under 10 %, and under the heavier by 12 %."""
    model = portal(bj.Pushover(max_drift=0.02), base="fixed", members="hinge", bays=[2400], floor_weight=weight)
    result = bj.run(model.changed({"frame.connection": "rigid", "frame.panel": "rigid"}))
    column, text = model.columns["C"], warning(result, "N/N_y")
    n = portal_ratios(result)[1]
    share = column.plastic_moment(n * column.squash_load) / column.plastic_moment(weight / 2)
    assert (bool(text), share < 0.9) == (warned, warned)
    if warned:
        assert f"line 2 reached N/N_y = {n:.2f}, from 0.37" in text
        assert f"strength {share:.0%} of" in text


def test_a_column_that_is_far_from_yield_is_not_warned_of():
    model = portal(bj.Pushover(max_drift=0.02), members="hinge", bays=[1000], floor_weight=6000)
    result = bj.run(
        model.changed({"connections.J": SPRING | {"yield_moment": 250, "hardening": 0}, "frame.panel": "rigid"})
    )
    assert not warning(result, "N/N_y")


def test_a_panel_is_warned_of_by_von_mises():
    model = portal(
        bj.Pushover(max_drift=0.03), bays=[2400], floor_weight=13000, members="hinge", column_members="elastic"
    )
    result = bj.run(model.changed({"frame.connection": "rigid", "beams.B.fy": 700}))
    n, at_rest = portal_ratios(result)[1], 6500 / (76 * 381 * 0.325)
    text = warning(result, "panel, floor 1, line 2")
    assert f"N/N_y = {n:.2f}, from {at_rest:.2f}" in text
    assert f"strength {np.sqrt((1 - n**2) / (1 - at_rest**2)):.0%} of" in text


def test_beams_have_no_axial_load():
    assert not warning(bj.check(building(members="imk", column_members="hinge", beam_load=20)), "axial")


@pytest.mark.parametrize("step", [0.005, 0.0025])
def test_a_step_that_was_solved_falsely_is_warned_of(step):
    """No spring can give out energy. In the coarse run a panel does, unless the engine's rounding saves it."""
    result = bj.run(fault("false_convergence").changed({"analysis.step": step}))
    assert bool(warning(result, "solved falsely")) == (result.dissipated["panel"] < -0.01)
