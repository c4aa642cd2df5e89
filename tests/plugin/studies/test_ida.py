"""Incremental dynamic analysis: from the rows of a sweep to each record's intensity at collapse."""

import json
import math

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_results import between
from support import building, cli


def row(record, level, outcome, **others):
    status = {"stood": "completed", "collapsed": "stopped"}.get(outcome, outcome)
    results = {"collapsed": outcome == "collapsed", "peak_storey_drift_rad": level / 100, "warnings": ""}
    motion = {} if outcome == "timeout" else {"motion_scale": 1.0, "scaled_to": "pga", "pga_m_per_s2": level}
    return {"analysis.record": record, "analysis.scale_to.pga": level, **others, "status": status, **results, **motion}


def test_the_first_collapse_counts_and_runs_with_no_verdict_are_left_out_with_a_warning():
    outcomes = {
        "a/x.AT2": ["stood", "collapsed", "stood", "collapsed"],
        "b/x.AT2": ["stood", "stood", "stopped", "collapsed"],
        "y.AT2": ["stood", "stood", "stood", "timeout"],
    }
    rows = [row(name, level, outcome) for name, each in outcomes.items() for level, outcome in enumerate(each, 1)]
    (study,) = bj.ida(rows[::-1])
    found = {curve.record: (curve.stood_up_to, curve.collapse_intensity) for curve in study.curves}
    assert found == {"a/x.AT2": (1, 2), "b/x.AT2": (2, 4), "y.AT2": (3, None)}
    assert study.fragility.median == pytest.approx(bj.fit_fragility([1, 2, 3], [2, 4, None]).median)
    assert study.warnings[0].startswith("2 of 12 runs neither finished nor collapsed")
    assert "stood again above a collapse under a/x.AT2" in study.warnings[1]


def test_intensities_that_differ_by_rounding_are_one_level():
    """Scaled to an Sa of 1 g, the two synthetic components reach 9.806648 and 9.806651 m/s²."""
    rows = [row("a", 4.903324, "stood"), row("a", 9.806648, "collapsed"), row("a", 19.613296, "collapsed")]
    rows += [row("b", 4.903326, "stood"), row("b", 9.806651, "stood"), row("b", 19.613302, "collapsed")]
    (study,) = bj.ida(rows)
    first, second = study.curves
    assert first.collapse_intensity == second.stood_up_to == 9.80665
    assert study.fragility is None
    assert "would suit every record" in study.warnings[0]
    with pytest.raises(bj.InputError, match="two intensities"):
        bj.ida([row("a", 9.80665, "stood"), row("b", 9.81, "collapsed")])


def test_other_keys_make_studies_of_their_own():
    rows = [row("a", level, "stood", **{"frame.bays": [span]}) for level in (1, 2) for span in (6000, 7000)]
    studies = bj.ida(rows)
    assert [(study.case["frame.bays"], study.fragility) for study in studies] == [([6000], None), ([7000], None)]
    with pytest.raises(bj.InputError, match="two intensities"):
        bj.ida(rows[:2])


@pytest.mark.slow
def test_a_sweep_over_records_and_intensities_finds_where_each_passes_the_collapse_drift(tmp_path):
    """The frame is elastic, so each record's collapse intensity follows from one run."""
    model = building(bj.TimeHistory(record="synthetic", unit="m/s2", dt=0.01, free_vibration=0, collapse_drift=0.02))
    model = model.changed({"frame.members": "elastic", "frame.rigid_joints": True, "frame.p_delta": False})
    capacities = {}
    for name, frequency in (("神戸.txt", 1.0), ("b.txt", 1.35), ("c.txt", 2.2), ("d.txt", 9)):
        np.savetxt(tmp_path / name, np.sin(2 * math.pi * frequency * np.arange(200) / 100))
        at_one = bj.run(model.changed({"analysis.record": str(tmp_path / name), "analysis.scale_to.pga": 0.1}))
        capacities[name] = 0.1 * 0.02 / np.abs(at_one.storey_drift).max()
    levels = [1, 2, 4, 8]
    data = model.to_dict()
    tables = {
        f"{kind}.{name}": keys for kind in ("columns", "beams", "connections") for name, keys in data[kind].items()
    }
    data["frame"].pop("panel")
    tables |= {name: data[name] for name in ("frame", "analysis")}
    text = "".join(
        f"[{name}]\n" + "".join(f"{k} = {json.dumps(v)}\n" for k, v in keys.items()) for name, keys in tables.items()
    )
    (tmp_path / "model.toml").write_text(text)
    command = ["sweep", tmp_path / "model.toml", "--out", tmp_path / "out", "--workers", 1]
    records = ["--vary", "analysis.record=" + ",".join(capacities)]
    shown = cli(*command, *records, "--vary", "analysis.scale_to.pga=1,2,4,8")

    stood, collapsed = between(capacities.values(), levels)
    assert None in collapsed and len(set(collapsed)) > 2
    (study,) = json.loads((tmp_path / "out" / "ida.json").read_text())["ida"]
    assert [(curve["stood_up_to"], curve["collapse_intensity"]) for curve in study["curves"]] == list(
        zip(stood, collapsed, strict=True)
    )
    assert study["fragility"]["median"] == pytest.approx(bj.fit_fragility(stood, collapsed).median)
    assert "d.txt: stood up to 8, collapsed never" in shown.stdout
    assert (tmp_path / "out" / "collapse.csv").read_text("utf-8").splitlines()[-1] == "d.txt,pga,m/s²,8,"
    assert (tmp_path / "out" / "ida.png").exists()
    cli(*command, *records, "--vary", "analysis.scale_to.pga=1")
    assert not list((tmp_path / "out").glob("ida*"))
