"""The manual's examples run, and print what it says that they print.

A page's blocks are taken in order, in one folder. ``toml`` blocks that begin with a file's name are saved, the
``boxjoint`` lines of ``sh`` blocks and all ``python`` blocks are run, and each line of an ``output`` block must be
among those of the block before. ``py`` and ``text`` blocks need what the tests do not have.
"""

import inspect
import os
import re
import shlex
from functools import cached_property
from pathlib import Path

import boxjoint as bj
import pytest
from support import ROOT, cli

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


@pytest.mark.slow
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


def test_no_public_propertys_summary_has_a_colon_which_the_site_would_take_for_its_type():
    classes = [value for value in (getattr(bj, name) for name in bj.__all__) if isinstance(value, type)]
    summaries = [
        (member.__doc__ or "").split("\n")[0]
        for cls in classes
        for name, member in inspect.getmembers_static(cls)
        if isinstance(member, property | cached_property) and not name.startswith(("_", "model_"))
    ]
    assert len(summaries) > 20
    assert [summary for summary in summaries if ": " in summary] == []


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
