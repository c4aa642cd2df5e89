"""The rules of docs/architecture.md that import-linter and ruff cannot hold."""

import ast
import re
import shutil
import subprocess
import sys
import zipfile
from functools import cache
from importlib.util import resolve_name

import pytest
from support import ROOT

SOURCES = sorted(path for package in ("springs", "frames", "plugin") for path in (ROOT / package).rglob("*.py"))
# Stages that others build on. The rest are imported by the command line alone, module by module as it needs them.
STAGES = [
    f"boxjoint.{path.parent.name}.{path.name}"
    for path in sorted(ROOT.glob("[sfp]*/_[a-z]*"))
    if path.is_dir() and path.name not in ("_root", "_cli", "_studies", "_validation")
]
LONGEST_FUNCTION = 35


def name_of(path):
    return path.relative_to(ROOT).as_posix()


@cache
def tree_of(path):
    return ast.parse(path.read_text("utf-8"))


@cache
def imports_of(path):
    """Each module that a file imports from, with a name that it takes."""
    package = ".".join(["boxjoint", *path.relative_to(ROOT).parent.parts])
    return [
        (resolve_name("." * node.level + (node.module or ""), package), alias.name)
        for node in ast.walk(tree_of(path))
        if isinstance(node, ast.ImportFrom)
        for alias in node.names
    ]


def taken_from(stage):
    folder = ROOT.joinpath(*stage.split(".")[1:])
    for path in SOURCES:
        if folder not in path.parents:
            yield from ((module, name) for module, name in imports_of(path) if f"{module}.".startswith(f"{stage}."))


@pytest.mark.slow
@pytest.mark.parametrize("stage", STAGES)
def test_a_stage_is_reached_only_through_its_interface_which_holds_nothing_else(stage):
    interface = imports_of(ROOT.joinpath(*stage.split(".")[1:], "__init__.py"))
    assert set(taken_from(stage)) == {(stage, name) for _, name in interface}


def test_every_function_and_class_that_another_module_can_take_says_what_it_is():
    bare = [
        f"{name_of(path)}: {node.name}"
        for path in SOURCES
        for node in tree_of(path).body
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name[0] != "_" and not ast.get_docstring(node)
    ]
    assert bare == []


def test_nothing_after_the_layout_knows_a_frame_type():
    knowing = {
        name_of(path)
        for path in SOURCES
        for _, name in imports_of(path)
        if name in ("Cantilever", "Cruciform", "Subassembly", "MultiStorey", "Building")
    }
    assert knowing == {
        "frames/__init__.py",
        "frames/_input/__init__.py",
        "frames/_layout/subassembly.py",
        "frames/_layout/cantilever.py",
        "frames/_input/model.py",
        "frames/_layout/multistorey.py",
        "frames/_layout/building.py",
        "frames/_layout/grid.py",
    }
    a_types_name = re.compile('"(cantilever|cruciform|subassembly|multistorey)"')
    naming = {name_of(path) for path in SOURCES if a_types_name.search(path.read_text("utf-8"))}
    naming.remove("springs/_core/suggestions.py")  # its other spelling
    naming.remove("plugin/_validation/rigs.py")  # it describes models, as a user does
    assert naming == {"frames/_input/frames.py", "frames/_layout/registry.py"}


def test_one_module_loads_the_engine():
    loading = re.compile(r"^\s*(import|from) openseespy|import_module\(.openseespy", re.MULTILINE)
    assert [name_of(path) for path in SOURCES if loading.search(path.read_text("utf-8"))] == [
        "frames/_opensees/loader.py"
    ]


def is_tight(function):
    """Whether it is long, or packs several values into one assignment."""
    body = function.body[1:] if ast.get_docstring(function) and function.body[1:] else function.body
    packs = any(
        isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Tuple) and isinstance(node.value, ast.Tuple)
        for node in ast.walk(function)
    )
    return packs or function.end_lineno - body[0].lineno >= LONGEST_FUNCTION


def test_functions_are_short_with_one_idea_on_a_line():
    tight = [
        f"{name_of(path)}: {node.name}"
        for path in SOURCES
        for node in ast.walk(tree_of(path))
        if isinstance(node, ast.FunctionDef) and is_tight(node)
    ]
    assert tight == []


@pytest.mark.parametrize("package", ["springs", "frames", "plugin"])
def test_the_tests_have_a_folder_for_each_stage_and_no_other(package):
    stages = {path.stem[1:] for path in (ROOT / package).glob("_[a-z]*")} - {"root"}
    tests = ROOT / "tests" / package
    assert {path.parent.relative_to(tests).as_posix() for path in tests.rglob("*.py")} == stages


@pytest.mark.slow
def test_the_wheel_holds_every_file_of_the_source(tmp_path):
    expected = set()
    for name in ("springs", "frames", "plugin", "examples"):
        copy = shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__", "*.csv"))
        expected |= {f"boxjoint/{path.relative_to(tmp_path).as_posix()}" for path in copy.rglob("*") if path.is_file()}
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, tmp_path)
    build = "from setuptools import build_meta; build_meta.build_wheel('dist')"
    subprocess.run([sys.executable, "-c", build], cwd=tmp_path, check=True, capture_output=True)
    (wheel,) = (tmp_path / "dist").iterdir()
    packed = {name for name in zipfile.ZipFile(wheel).namelist() if ".dist-info/" not in name}
    assert packed == expected | {"boxjoint/__init__.py", "boxjoint/__main__.py", "boxjoint/py.typed"}
