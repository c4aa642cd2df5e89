"""What a user of the Python API meets: its names, its help, and how a result shows itself."""

import base64
import dataclasses
import inspect
import pickle
import pydoc
import re
import subprocess
import sys
import tomllib
from functools import cache, cached_property

import boxjoint as bj
import boxjoint.plugin
import docstring_parser
import numpy as np
import pandas as pd
import pytest
from boxjoint.springs._core.units import Measure
from support import BOXJOINT, ROOT, building, fault

TABLES = ["history", "springs", "skeleton", "cycles", "storeys", "yielding", "failures", "modes"]


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()


@cache
def result_of(name):
    if name == "cf1":
        return bj.run(bj.example("cf1"))
    if name == "collapse":
        result = bj.run(fault("early_collapse").changed({"analysis.scale": 12, "analysis.collapse_drift": 0.2}))
        assert result.collapsed and result.failures
        return result
    if name == "buckles":
        return bj.run(building(leaning_weight=9e4))
    return bj.run(building(bj.Modal() if name == "modal" else bj.Cyclic(amplitudes=[0.02], step=0.002)))


RESULTS = ["cf1", "building", "modal", "collapse", "buckles"]


def test_the_top_level_gives_every_public_name_and_the_version():
    assert bj.__all__ == boxjoint.plugin.__all__
    assert set(dir(bj)) == {*bj.__all__, "__version__"}
    assert all(getattr(bj, name) is getattr(boxjoint.plugin, name) for name in bj.__all__)
    assert bj.__version__ == tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    shown = subprocess.run([*BOXJOINT, "--version"], capture_output=True, text=True, check=True)
    assert shown.stdout == f"boxjoint {bj.__version__}\n"
    with pytest.raises(AttributeError, match="no attribute 'walk'"):
        bj.walk  # noqa: B018


@pytest.mark.parametrize("first", ["import boxjoint.examples", "import boxjoint.springs", "from boxjoint import *"])
def test_the_package_of_examples_never_hides_the_function(first):
    assert python(f"{first}; import boxjoint as bj; bj.example('cf1'); print('cf1' in bj.examples())") == ["True"]


def test_heavy_libraries_load_only_when_they_are_used():
    loaded = (
        "print(*(name for name in 'networkx scipy matplotlib pandas dask openseespy'.split() if name in sys.modules))"
    )
    assert python(f"import sys, boxjoint.springs; {loaded}") == []
    assert python(f"import sys, boxjoint as bj; bj.check(bj.example('cf1')); {loaded}") == ["networkx"]


def parameters_of(thing):
    """Each one's default, or ``...`` if it has none."""
    if hasattr(thing, "model_fields"):
        fields = thing.model_fields.items()
        return {name: ... if key.is_required() else key.default for name, key in fields if name != "type"}
    if inspect.isclass(thing) and not (dataclasses.is_dataclass(thing) or thing is bj.InputError):
        return {}
    parameters = inspect.signature(thing).parameters.values()
    return {p.name: ... if p.default is p.empty else p.default for p in parameters if not re.match("_|self$", p.name)}


def members_of(thing):
    """A class's public methods and properties, but for those that it has from other libraries."""
    found = {}
    for base in reversed(getattr(thing, "__mro__", ())):
        for name, value in vars(base).items():
            is_code = inspect.isroutine(value) or isinstance(value, property | cached_property)
            if is_code and base.__module__.startswith("boxjoint") and not name.startswith(("_", "model_")):
                found[name] = getattr(thing, name)
    return found


def documented():
    for name in bj.__all__:
        thing = getattr(bj, name)
        yield pytest.param(thing, id=name)
        for member, value in members_of(thing).items():
            yield pytest.param(value, id=f"{name}.{member}")


@pytest.mark.parametrize("thing", list(documented()))
def test_every_public_name_documents_its_arguments_and_their_defaults(thing):
    text = thing.func.__doc__ if hasattr(thing, "func") else thing.__doc__
    assert text
    if not callable(thing):
        return
    entries = {entry.arg_name: entry for entry in docstring_parser.google.parse(text).params}
    parameters = parameters_of(thing)
    assert set(entries) == set(parameters)
    for name, default in parameters.items():
        said = " ".join(entries[name].description.split())
        if default is ... or entries[name].args[0] == "attribute":
            continue
        assert "default" in said.lower(), name
        if isinstance(default, bool):
            assert f"Default {default}" in said, name
        elif isinstance(default, int | float):
            assert float(re.search(r"Default (\d+(\.\d+)?)", said)[1]) == default, name
        elif default and isinstance(default, str):
            assert re.search(rf'"{default}"``, the default|Default ``"{default}"', said), name


def measures_in(annotation):
    if isinstance(measure := getattr(annotation, "func", None), Measure):
        yield measure
    for inner in (*getattr(annotation, "__args__", ()), *getattr(annotation, "__metadata__", ())):
        yield from measures_in(inner)


def test_every_key_with_a_unit_states_the_one_that_it_is_read_in():
    checked = 0
    for cls in (getattr(bj, name) for name in bj.__all__):
        said = {p.arg_name: " ".join(p.description.split()) for p in docstring_parser.google.parse(cls.__doc__).params}
        for name, key in getattr(cls, "model_fields", {}).items():
            for measure in (found for part in (key.annotation, *key.metadata) for found in measures_in(part)):
                if measure.unit:
                    assert re.search(
                        rf"\b[Ii]n {measure.unit.replace('*', '·').replace('^2', '²')}s?\b(?![·/])", said[name]
                    ), (cls, name)
                    checked += 1
    assert checked > 70


def test_help_shows_a_descriptions_keys_before_anything_else():
    shown = pydoc.render_doc(bj.Column, renderer=pydoc.plaintext).partition("Method resolution order")[0]
    assert re.findall(r"^ \| {6}(\w+): ", shown, re.MULTILINE) == list(bj.Column.model_fields)


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_and_its_parts_print_in_a_few_lines(name, tmp_path):
    result = result_of(name)
    bj.save(result, tmp_path, report=False)
    joint = result.design.joints[0]
    parts = (result.design, joint, joint.design, joint.design.panel, *joint.design.connections.values())
    for value in (result, *parts, *result.springs[:2], bj.load_result(tmp_path)):
        assert len(repr(value)) < 800
        assert repr(value).count("\n") < 7
    assert result.reason in repr(result)
    assert ("design checks not met" in repr(result)) == bool(result.design.failed_checks)


def test_a_results_repr_has_its_figures():
    result = result_of("cf1")
    assert "completed after 2,400 steps" in repr(result)
    assert f"to {result.shear.max():.1f} kN" in repr(result)
    assert f"first yield: {result.yielding[0].name}" in repr(result)


def test_studies_and_their_input_print_in_a_few_lines():
    result = result_of("building")
    record = bj.Record(result.drift, result.shear)
    fit = bj.calibrate(record, law="smooth")
    for value in (
        record,
        bj.compare(result.model, record),
        fit,
        bj.size(result.model),
        bj.read_ground_motion("synthetic"),
    ):
        assert len(repr(value)) < 800


@pytest.mark.parametrize("name", RESULTS)
def test_a_notebook_shows_the_figures_a_curve_and_all_that_is_amiss(name):
    result = pickle.loads(pickle.dumps(result_of(name)))
    page = result._repr_html_()
    pictures = re.findall(r"data:image/png;base64,([^\"]+)", page)
    assert [base64.b64decode(picture)[1:4] for picture in pictures] == ([] if name == "buckles" else [b"PNG"])
    assert ("Peak shear (kN)" in page) == result.shear.any()
    assert ("Stopped early" in page) == (result.status == "stopped")
    assert page.count("Not met") == len(result.design.failed_checks)
    assert page.count("<li>") == len(result.warnings) - bool(result.design.failed_checks)


def test_a_title_stays_text_in_a_notebook():
    result = bj.run(building(bj.Modal()).changed({"title": "<script>a</script>\n$b$"}))
    assert "<script>" not in result._repr_html_()
    assert repr(result).count("\n") == repr(result_of("modal")).count("\n")


@pytest.mark.parametrize("name", RESULTS)
def test_every_table_goes_into_pandas_and_agrees_with_the_saved_files(name, tmp_path):
    result = result_of(name)
    frames = {table: result.to_pandas(table) for table in TABLES}
    bj.save(result, tmp_path, report=False)
    for path in tmp_path.glob("*.csv"):
        pd.testing.assert_frame_equal(frames[path.stem], pd.read_csv(path), check_dtype=False, rtol=1e-9)
    assert np.array_equal(result.to_pandas()["Q_kN"], result.shear)
    assert list(frames["cycles"]["energy_kNm"]) == [cycle.energy for cycle in result.cycles]
    assert list(frames["cycles"]["Q_negative_kN"]) == [cycle.force[1] for cycle in result.cycles]
    assert list(frames["yielding"]["name"]) == [event.name for event in result.yielding]
    assert list(frames["failures"]["time_s"]) == [failure.time for failure in result.failures]
    assert list(frames["storeys"]["peak_drift_rad"]) == list(np.abs(result.storey_drift).max(axis=0))
    assert np.array_equal(frames["modes"].filter(like="shape"), result.mode_shapes)


def test_tables_need_no_pandas_and_say_so(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    result = result_of("cf1")
    assert np.array_equal(result.table()["R_rad"], result.drift)
    with pytest.raises(ImportError, match="needs pandas; install it"):
        result.to_pandas()
    with pytest.raises(bj.InputError, match="did you mean 'cycles'"):
        result.table("cycle")
