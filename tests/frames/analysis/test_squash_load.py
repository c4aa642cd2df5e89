"""A run stops where statics puts a column at its squash load."""

import boxjoint.plugin as bj
from sample_frames import SHORT_TOWER, tower_axial_ratio
from support import fault, warning


def test_a_run_stops_where_a_column_reaches_its_squash_load():
    result = bj.run(fault("overturning"))
    assert (result.status, result.collapsed) == ("stopped", False)
    assert "column, storey 1, line 3 reaches its squash load" in result.reason
    assert warning(result, "column, storey 1, line 3").count("N/N_y = 1.00, from 0.30") == 1
    assert warning(result, "panel, floor 1, line 3")


def test_the_stop_is_at_the_squash_load_by_statics():
    result = bj.run(fault("overturning").changed(SHORT_TOWER | {"analysis.step": 0.0001}))
    assert 0.995 < tower_axial_ratio(result) < 1


def test_an_earthquake_stops_at_the_squash_load_too():
    analysis = {"type": "time_history", "record": "synthetic", "scale": 6}
    result = bj.run(fault("overturning").changed(SHORT_TOWER | {"frame.floor_weight": 2400, "analysis": analysis}))
    assert (result.status, "squash load" in result.reason) == ("stopped", True)


def test_a_column_in_tension_stops_a_run_at_its_steels_yield_load():
    """A filled tube is far weaker in tension, so the windward column goes first."""
    tower = {
        "columns.C": {"section": "BOX-500x6", "fy": 235, "fc": 150},
        "frame.floor_weight": 100,
        "frame.panel": "rigid",
    }
    result = bj.run(
        fault("overturning").changed(SHORT_TOWER | tower | {"columns.C.hardening": 0.5, "analysis.step": 0.00002})
    )
    moments = [spring.moment[-1] for spring in result.springs if spring.kind == "beam"]
    tension = (sum(moments[::2]) - sum(moments[1::2])) / 2.5 - 400
    assert "line 1 reaches its yield load in tension" in result.reason
    assert 0.99 < tension / (24 * 494 * 0.235) < 1
