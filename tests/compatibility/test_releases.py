"""What each release offered and stored, which every later release must keep.

A release is a folder of ``stored``. It holds ``surface.txt``, with its public names, arguments and flags, and a folder
for each model, with the ``result`` that the release itself saved. The expected values are those results.
"""

import copy
import dataclasses
import importlib
import inspect
import json
import re
import tomllib
from functools import cache

import boxjoint.plugin as bj
import pytest
from boxjoint.springs._connections import design, methods
from support import ROOT, cli

STORED = ROOT / "tests" / "compatibility" / "stored"
RELEASES = sorted(path.parent.name for path in STORED.glob("*/surface.txt"))
MODELS = sorted(path.parent.relative_to(STORED).as_posix() for path in STORED.glob("*/*/model.toml"))
EVERY_PART = "57f7376/every_part"


def test_each_release_has_its_surface_and_a_model():
    assert {"57f7376", "2ee3031"} <= set(RELEASES)
    assert {name.split("/")[0] for name in MODELS} == set(RELEASES)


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


@pytest.mark.parametrize("release", RELEASES)
def test_every_released_name_argument_and_flag_is_still_offered(release):
    lines = (STORED / release / "surface.txt").read_text().splitlines()
    assert len(lines) > 600
    assert [line for line in lines if not is_offered(line)] == []


@pytest.mark.parametrize(
    "line",
    ["boxjoint run --fast", "boxjoint.plugin.walk", "run(model @1)", "run(model optional)", "Beam.section optional"],
)
def test_the_surface_check_sees_a_loss(line):
    assert not is_offered(line)


@pytest.mark.slow
def test_a_result_is_still_a_dataclass_that_can_be_taken_apart_and_copied(tmp_path):
    result = bj.run(bj.load_model(STORED / EVERY_PART / "model.toml"))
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


def as_57f7376_ran_it(model, monkeypatch):
    assert not bj.run(model).reason
    # That release had no fitted formula, so its through and tapered springs were rigid and then hardened straight.
    monkeypatch.setattr(methods, "fitted_for", lambda connection, capacity: None)
    # Nor did its panels and diaphragms harden in cycles. A panel's hardening, given as it was, still says so.
    monkeypatch.setattr(design, "hardening_in_cycles", lambda law, connection, yield_moment: law)
    return model.changed({"frame.panel.0.hardening": 0.02, "frame.panel.1.1.hardening": 0.02})


def drop_what_has_been_corrected(summary, name):
    """docs/reference/results.md lists the stored results that a user should run again."""
    if name == EVERY_PART:
        # It took a cycle's energy from the roof alone, and a through diaphragm's jM_u past its flange's limit.
        for cycle in summary["cycles"]:
            del cycle["energy_kNm"], cycle["equivalent_damping"]
        del summary["joints"][2]["connections"][0]["ultimate_force_kN"]
        del summary["joints"][2]["connections"][0]["ultimate_moment_kNm"]
        assert summary.pop("drift_share_at_peak") is None  # it had none for a building
    if name.startswith("2ee3031/"):
        del summary["failed_checks"]


@pytest.mark.parametrize("name", MODELS)
def test_a_released_model_and_its_result_open_whole_and_run_to_the_same_numbers(name, tmp_path, monkeypatch):
    folder = STORED / name
    monkeypatch.chdir(folder)
    stored, model = bj.load_result("result"), bj.load_model("model.toml")
    assert stored.summary == json.loads((folder / "result" / "summary.json").read_text("utf-8"))
    for file, columns in (("history.csv", stored.history), ("springs.csv", stored.springs)):
        heading, *rows = (folder / "result" / file).read_text("utf-8").splitlines()
        assert list(columns) == heading.split(",")
        assert {len(values) for values in columns.values()} == {len(rows)}

    as_read = copy.deepcopy(stored.summary["input"])
    if record := tomllib.loads((folder / "model.toml").read_text("utf-8"))["analysis"].get("record"):
        assert (folder / record).samefile(model.analysis.record)
        model = model.changed({"analysis.record": record})  # the stored input names no folder
    if name == EVERY_PART:
        as_read["connections"]["cross"]["method"] = "formula"  # a key that it did not have yet
        # Releases of pint differ in the last bit of "47 ksi".
        fy = as_read["columns"]["filled"]["fy"]
        assert model.columns["filled"].fy == pytest.approx(fy, rel=1e-14)
        model = model.changed({"columns.filled.fy": fy})
    assert bj.Model.from_dict(stored.summary["input"]).to_dict() == as_read
    assert model.to_dict() == as_read

    if name == EVERY_PART:
        model = as_57f7376_ran_it(model, monkeypatch)
    bj.save(bj.run(model), tmp_path, report=False)
    again = bj.load_result(tmp_path)
    for now, then in ((again.history, stored.history), (again.springs, stored.springs)):
        for column, values in then.items():
            assert now[column] == pytest.approx(values, abs=2e-3 * abs(values).max()), column

    del stored.summary["versions"], stored.summary["warnings"]
    drop_what_has_been_corrected(stored.summary, name)
    assert_holds(again.summary, stored.summary)
