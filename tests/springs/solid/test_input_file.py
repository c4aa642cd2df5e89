"""The solid model's input file for Abaqus and CalculiX."""

import re

import boxjoint.plugin as bj
import pytest
from support import cli, example_file


def test_the_file_has_the_mesh_the_steels_and_none_of_the_users_text(tmp_path):
    model = example_file(tmp_path, "interior_diaphragm", 'title = "', 'title = "\\n*END STEP ')
    assert cli("export", model, "--solid", "--out", tmp_path / "joint.inp").exit_code == 0
    text = (tmp_path / "joint.inp").read_text("ascii")
    assert text == bj.export_solid(bj.example("interior_diaphragm"))
    assert set(re.findall(r"TYPE=C3D20R, ELSET=(\w+)", text)) == {"WALL", "PANEL", "DIAPHRAGM", "FLANGE", "WEB"}
    assert "NAME=DIAPHRAGM\n*ELASTIC\n205000, 0.3\n*PLASTIC\n325, 0\n" in text
    # Abaqus reads 16 entries on a line, and CalculiX 132 characters.
    data = [line for line in text.splitlines() if not line.startswith("**")]
    assert max(line.count(",") for line in data) < 16
    assert max(map(len, text.splitlines())) <= 132
    assert len(bj.export_solid(model, refinement=2)) > 4 * len(text)


@pytest.mark.slow
def test_where_connections_differ_it_asks_which():
    model = bj.example("cft_building")
    with pytest.raises(bj.InputError, match="the connections differ; name one, such as joint 'floor 1, line 1'"):
        bj.export_solid(model)
    with pytest.raises(bj.InputError, match="the connections differ"):
        bj.export_solid(model, joint="floor 1, line 2")
    assert "H-450x200x9x14" in bj.export_solid(model, joint="floor 1, line 2", side="right")
    assert "H-600x200x11x17" in bj.export_solid(model, joint="floor 1, line 2", side="left")


@pytest.mark.parametrize(
    ("name", "words", "text"),
    [
        ("cf1", ["--pull"], "belong to the solid model"),
        ("cf1", ["--solid", "--refinement", "4"], "give 1, 2 or 3"),
        ("cf1", ["--solid", "--side", "rigth"], "right"),
        ("cft_building", ["--solid", "--joint", "floor 1, line 1", "--side", "left"], "side"),
        ("circular_column", ["--solid"], "no connection here has a solid model"),
        ("h_column", ["--solid"], "no connection here has a solid model"),
    ],
)
def test_what_cannot_be_exported_is_refused(tmp_path, name, words, text):
    outcome = cli("export", example_file(tmp_path, name), *words, "--out", tmp_path / "joint.inp")
    assert (outcome.exit_code, text in outcome.stderr, (tmp_path / "joint.inp").exists()) == (2, True, False)
