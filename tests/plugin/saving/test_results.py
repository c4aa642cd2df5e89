"""A failure while saving leaves the last results whole."""

import os

import boxjoint.plugin as bj
import pytest
from support import SHORT_PUSH, cli, example_file


def test_a_failure_while_saving_leaves_the_last_results_whole(tmp_path, monkeypatch):
    model = bj.example("cf1").changed({"analysis.max_drift": 0.01})
    bj.save(bj.run(model), tmp_path, report=False)
    before, newer = (
        {file: file.read_bytes() for file in tmp_path.iterdir()},
        bj.run(model.changed({"analysis.cycles": 1})),
    )
    real = type(tmp_path).write_bytes

    def disk_full(path, content):
        if path.name == "summary.json":
            raise OSError("no space left")
        return real(path, content)

    monkeypatch.setattr(type(tmp_path), "write_bytes", disk_full)
    with pytest.raises(OSError, match="no space"):
        bj.save(newer, tmp_path, report=False)
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_a_locked_file_leaves_the_last_results_whole(tmp_path, monkeypatch):
    model = example_file(tmp_path, "cf1", *SHORT_PUSH)
    assert cli("run", model, "--out", tmp_path / "o", "--no-report").exit_code == 0
    before = {file: file.read_bytes() for file in (tmp_path / "o").iterdir()}

    def held(path, *arguments, real=os.open, **options):
        if path == tmp_path / "o" / "skeleton.csv":
            raise PermissionError(13, "The process cannot access the file")
        return real(path, *arguments, **options)

    monkeypatch.setattr(os, "open", held)
    outcome = cli("run", example_file(tmp_path, "cf2", *SHORT_PUSH), "--out", tmp_path / "o", "--no-report")
    assert "skeleton.csv cannot be replaced; close it" in outcome.stderr
    assert {file: file.read_bytes() for file in (tmp_path / "o").iterdir()} == before
