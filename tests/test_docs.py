"""The manual's examples run, and print what it says that they print.

A page's blocks are taken in order, in one folder. ``toml`` blocks that begin with a file's name are saved, the
``boxjoint`` lines of ``sh`` blocks and all ``python`` blocks are run, and each line of an ``output`` block must be
among those of the block before. ``py`` and ``text`` blocks need what the tests do not have, but for the recipes of
architecture.md, which are applied to a copy of the source.
"""

import os
import pickle
import re
import shlex
import subprocess
import sys
from pathlib import Path

import boxjoint as bj
import numpy as np
import pytest
from support import ROOT, cli, copy_of_package

PAGES = sorted(path.relative_to(ROOT).as_posix() for path in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")])


def blocks_of(page):
    return re.findall(r"(?ms)^```(\w*)\n(.*?)^```", (ROOT / page).read_text("utf-8"))


def is_among(line, printed):
    """Its words are those of a printed line, and its numbers are too but for what releases of the engine change."""

    def words_and_numbers(text):
        number = r"-?\d[\d,]*(?:\.\d+)?"
        return re.sub(number, "#", text).split(), [float(n.replace(",", "")) for n in re.findall(number, text)]

    words, numbers = words_and_numbers(line)
    return (words, pytest.approx(numbers, rel=2e-3)) in map(words_and_numbers, printed.splitlines())


def run_commands(text):
    printed = ""
    for line in re.findall(r"(?m)^boxjoint (.*)", text):
        command, _, target = line.partition(" > ")
        outcome = cli(*shlex.split(command))
        assert outcome.exit_code == 0, outcome.stderr
        if target:
            Path(target).write_text(outcome.stdout, encoding="utf-8")
        printed += outcome.stdout.replace(os.sep, "/") + outcome.stderr
    return printed


@pytest.mark.parametrize("page", [page for page in PAGES if {"python", "sh"} & {kind for kind, _ in blocks_of(page)}])
def test_a_pages_examples_run_and_print_what_it_shows(page, tmp_path, monkeypatch, capsys, ops):
    monkeypatch.chdir(tmp_path)
    names, printed = {}, ""
    for kind, text in blocks_of(page):
        if kind == "toml":
            Path(re.match(r"# (\S+)", text)[1]).write_text(text, encoding="utf-8")
        elif kind == "sh":
            printed = run_commands(text)
        elif kind == "python":
            exec(text, names)
            printed = capsys.readouterr().out
        elif kind == "output":
            assert [line for line in text.splitlines() if line != "…" and not is_among(line, printed)] == []


@pytest.mark.parametrize("page", PAGES)
def test_every_link_leads_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", (ROOT / page).read_text("utf-8")):
        path = (ROOT / page).parent / target if target else ROOT / page
        assert path.is_file(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def text_of(*patterns):
    return "\n".join(path.read_text("utf-8") for pattern in patterns for path in sorted(ROOT.glob(pattern)))


def test_the_reference_has_every_public_name_once():
    listed = re.findall(r"(?m)^\.\. auto\w+:: (\S+)", text_of("docs/reference/api/*.md"))
    assert sorted(listed) == sorted(f"boxjoint.{name}" for name in bj.__all__)


def test_the_gallery_has_every_example_with_its_picture_and_its_command():
    gallery = text_of("docs/usage/examples.md")
    scripts = [path.stem for path in ROOT.glob("examples/[!_]*.py")]
    assert sorted(re.findall(r"figures/examples/(\w+)\.png", gallery)) == sorted([*bj.examples(), *scripts])
    for name in bj.examples():
        assert f"boxjoint example {name} > {name}.toml\nboxjoint run {name}.toml " in gallery
    for name in scripts:
        assert f"python examples/{name}.py" in gallery


@pytest.mark.parametrize("page", [page for page in PAGES if page.startswith("docs/theory/")])
def test_every_theory_page_has_a_drawing(page):
    assert re.search(r"!\[[^]]+\]\(\.\./figures/", text_of(page))


def test_every_picture_is_on_a_page():
    shown = set(re.findall(r"figures/([\w/]+\.png)\)", text_of(*PAGES)))
    folder = ROOT / "docs" / "figures"
    assert shown == {path.relative_to(folder).as_posix() for path in folder.rglob("*.png")}


def apply_changes(package, changes):
    for name, hunks in re.findall(r"(?ms)^--- (\S+)\n(.*?)(?=^--- |\Z)", changes):
        source = (package / name).read_text("utf-8")
        for hunk in hunks.split("@@\n"):
            old, new = ("\n".join(line[1:] for line in hunk.splitlines() if line[0] != sign) for sign in "+-")
            assert source.count(old) == 1, (name, old)
            source = source.replace(old, new)
        (package / name).write_text(source, encoding="utf-8")


TEE = """
import pickle, boxjoint as bj
model = bj.example("cf1").changed({
    "connections.J": {"type": "flange_plates", "thickness": 12, "length": 100, "fy": 300},
    "frame": {"type": "tee", "height": 1460, "arm": 1125, "column": "C", "beam": "B", "connection": "J"},
    "analysis": {"type": "cyclic", "amplitudes": [0.03], "cycles": 1},
})
result = bj.run(model)
bj.save(result, "out")
with open("history", "wb") as file:
    pickle.dump((result.table(), result.table("springs")), file)
"""


def test_the_recipes_add_a_connection_a_law_and_a_frame_type(tmp_path):
    package = copy_of_package(tmp_path)
    for kind, text in blocks_of("docs/architecture.md"):
        if kind == "diff":
            apply_changes(package, text)
        else:
            (package / re.match(r"# (\S+)", text)[1]).write_text(text, encoding="utf-8")
    subprocess.run([sys.executable, "-c", TEE], cwd=tmp_path, check=True)
    history, springs = pickle.loads((tmp_path / "history").read_bytes())
    summary = bj.load_result(tmp_path / "out").summary

    # By hand: the plates' couple, and the frame's statics.
    yield_moment = 100 * 12 * 300 * (300 - 18.9) / 1e6
    face_moment_per_shear = 1460 / 1125 * (1125 - 100) / 1e3
    assert summary["joints"][0]["connections"][0]["yield_moment_kNm"] == pytest.approx(yield_moment)
    assert summary["connection_yield_load_kN"] == pytest.approx(yield_moment / face_moment_per_shear)
    assert summary["first_yield"]["name"] == "connection"
    assert springs["connection_M_kNm"] == pytest.approx(history["Q_kN"] * face_moment_per_shear, abs=0.01)
    parts = [history[f"R_{kind}_rad"] for kind in ("beam", "connection", "panel", "column")]
    assert np.sum(parts, axis=0) == pytest.approx(history["R_rad"], abs=1e-8)
    # A flag-shaped law yields far, and still comes back to no force at no drift.
    assert history["R_connection_rad"].max() > 0.02
    assert history["Q_kN"][history["R_rad"] == 0] == pytest.approx(0, abs=0.01)
    assert "Calculation sheet: right connection (flange plates)" in (tmp_path / "out" / "report.html").read_text(
        "utf-8"
    )
