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


def data_under(keyword, text):
    """The rows of each block that this keyword heads."""
    blocks = re.findall(rf"(?m)^\*{keyword}\n((?:[^*].*\n)+)", text)
    return [[row.split(", ") for row in block.splitlines()] for block in blocks]


def test_a_pulled_flange_is_held_on_its_three_planes_of_symmetry_and_only_across_them():
    text = bj.export_solid(bj.example("cf1"), pull=True)
    (nodes,) = data_under("NODE, NSET=NALL", text)
    on_planes = {(row[0], str(axis), str(axis)) for row in nodes for axis in (1, 2, 3) if abs(float(row[axis])) < 1e-6}
    assert {axis for _, axis, _ in on_planes} == {"1", "2", "3"}
    assert set(map(tuple, data_under("BOUNDARY", text)[0])) == on_planes


def test_an_equation_has_its_count_of_terms_and_the_four_on_a_line_that_abaqus_reads():
    equations = data_under("EQUATION", bj.export_solid(bj.example("cf1")))
    assert max(len(row) for rows in equations for row in rows) == 3 * 4
    for (count,), *rows in equations:
        assert sum(map(len, rows)) == 3 * int(count)


@pytest.mark.parametrize(("plate", "weld"), [(251, 460), (500, 500)])
def test_a_rings_welds_yield_at_460_mpa_or_with_a_stronger_plate(plate, weld):
    """460 MPa is the least for the YGW18 wire of Oba et al."""
    text = bj.export_solid(bj.example("cf1").changed({"connections.J.fy": plate, "connections.J.fu": 600}))
    assert f"NAME=WELD\n*ELASTIC\n205000, 0.3\n*PLASTIC\n{weld}, 0\n" in text
