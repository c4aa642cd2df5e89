"""What release 57f7376 offered and stored, which every later release must keep."""

import copy
import dataclasses
import importlib
import inspect
import json
import re
from functools import cache

import boxjoint.plugin as bj
import pytest
from boxjoint.springs._connections import design, methods
from support import ROOT, cli

RELEASE = ROOT / "tests" / "compatibility" / "stored" / "57f7376"


@cache
def flags(command):
    return re.findall(r"--[a-z-]+", cli(command, "--help").stdout)


def has_argument(function, name, place, optional):
    parameters = inspect.signature(getattr(bj, function)).parameters
    if name not in parameters:
        return False
    if place:
        return list(parameters).index(name) == int(place) and parameters[name].kind != inspect.Parameter.KEYWORD_ONLY
    return not optional or parameters[name].default is not inspect.Parameter.empty


def has_member(class_name, name, optional):
    cls = getattr(bj, class_name)
    keys = getattr(cls, "model_fields", {})
    if optional:
        return name in keys and not keys[name].is_required()
    fields = [field.name for field in dataclasses.fields(cls)] if dataclasses.is_dataclass(cls) else []
    return name in keys or name in fields or hasattr(cls, name)


def is_offered(line):
    if flag := re.fullmatch(r"boxjoint (\w+) (--\S+)", line):
        return flag[2] in flags(flag[1])
    if name := re.fullmatch(r"(boxjoint\.\w+)\.(\w+)", line):
        package = importlib.import_module(name[1])
        return name[2] in package.__all__ and hasattr(package, name[2])
    if argument := re.fullmatch(r"(\w+)\((\w+)(?: @(\d+))?( optional)?\)", line):
        return has_argument(*argument.groups())
    return has_member(*re.fullmatch(r"(\w+)\.(\w+)( optional)?", line).groups())


def test_every_released_name_argument_and_flag_is_still_offered():
    lines = (RELEASE / "surface.txt").read_text().splitlines()
    assert len(lines) > 600
    assert [line for line in lines if not is_offered(line)] == []


@pytest.mark.parametrize(
    "line",
    ["boxjoint run --fast", "boxjoint.plugin.walk", "run(model @1)", "run(model optional)", "Beam.section optional"],
)
def test_the_surface_check_sees_a_loss(line):
    assert not is_offered(line)


def test_a_result_is_still_a_dataclass_that_can_be_taken_apart_and_copied(tmp_path):
    result = bj.run(bj.load_model(RELEASE / "model.toml"))
    values = dataclasses.asdict(result)
    assert values["design"]["joints"][0]["name"] == "floor 1, line 1"
    assert list(values["shear"]) == list(result.shear)
    bj.save(copy.deepcopy(result), tmp_path)
    assert (tmp_path / "deformed.png").exists()


def assert_holds(now, then, where="summary"):
    """Everything stored is still there, and every number is as it was. Wording may change."""
    if isinstance(then, dict):
        for key, value in then.items():
            assert_holds(now[key], value, f"{where}.{key}")
    elif isinstance(then, list):
        assert len(now) == len(then), where
        for i, value in enumerate(then):
            assert_holds(now[i], value, f"{where}[{i}]")
    elif not where.endswith("rule"):
        assert now == (pytest.approx(then, rel=5e-3, abs=1e-5) if isinstance(then, float) else then), where


def test_a_released_model_and_its_result_open_whole_and_run_to_the_same_numbers(tmp_path, monkeypatch):
    stored, model = bj.load_result(RELEASE / "result"), bj.load_model(RELEASE / "model.toml")
    as_read = copy.deepcopy(stored.summary["input"])
    as_read["connections"]["cross"]["method"] = "formula"  # a key that it did not have yet
    assert stored.summary == json.loads((RELEASE / "result" / "summary.json").read_text())
    assert bj.Model.from_dict(stored.summary["input"]).to_dict() == as_read
    # Releases of pint differ in the last bit of "47 ksi".
    fy = stored.summary["input"]["columns"]["filled"]["fy"]
    assert model.columns["filled"].fy == pytest.approx(fy, rel=1e-14)
    assert model.changed({"columns.filled.fy": fy}).to_dict() == as_read
    assert not bj.run(model).reason

    # That release had no fitted formula, so its through and tapered springs were rigid and then hardened straight.
    monkeypatch.setattr(methods, "fitted_for", lambda connection, capacity: None)
    # Nor did its panels and diaphragms harden in cycles. A panel's hardening, given as it was, still says so.
    monkeypatch.setattr(design, "hardening_in_cycles", lambda law, connection, yield_moment: law)
    bj.save(
        bj.run(model.changed({"frame.panel.0.hardening": 0.02, "frame.panel.1.1.hardening": 0.02})),
        tmp_path,
        report=False,
    )
    again = bj.load_result(tmp_path)
    assert (len(stored.history), len(stored.springs)) == (6, 64)
    for now, then in ((again.history, stored.history), (again.springs, stored.springs)):
        for name, values in then.items():
            assert now[name] == pytest.approx(values, abs=2e-3 * abs(values).max()), name

    # That release took a cycle's energy from the roof alone, and a through diaphragm's jM_u past its flange's limit.
    for cycle in stored.summary["cycles"]:
        del cycle["energy_kNm"], cycle["equivalent_damping"]
    del stored.summary["joints"][2]["connections"][0]["ultimate_force_kN"]
    del stored.summary["joints"][2]["connections"][0]["ultimate_moment_kNm"]
    del stored.summary["versions"], stored.summary["warnings"]
    assert stored.summary.pop("drift_share_at_peak") is None  # it had none for a building
    assert_holds(again.summary, stored.summary)
