"""`validate --records`, on a folder of records that are made for the test."""

import csv

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_records import TWO_CYCLES
from support import cli

HEADING = "id,D_mm,t_mm,fy_MPa,fu_MPa,axial_ratio,shear_span_mm,doubtful,rows_before_fracture,reference"


@pytest.fixture
def boxes(tmp_path):
    """Each curve is the model's own, times a factor."""
    frame = bj.Cantilever(length=1200, column="C", axial_ratio=0.3, members="calibrated")
    model = bj.Model(columns={"C": {"section": "BOX-200x6.5", "fy": 380}}, frame=frame, analysis=TWO_CYCLES)
    result, folder = bj.run(model), tmp_path / "tests" / "boxes"
    folder.mkdir(parents=True)
    rows = [HEADING]
    for name, factor, doubtful in (("A", 1, 0), ("B", 0.8, 0), ("=C|", 0.5, 1)):
        curve = np.c_[result.drift, result.shear * 1.2 * factor]
        np.savetxt(folder / f"{name}.csv", curve, delimiter=",", header="rotation (rad),moment (kN.m)", comments="")
        rows.append(f'{name},200,6.5,380,,0.3,1200,{doubtful},,"<b>Them</b>; and us, too"')
    (folder / "specimens.csv").write_text("\n".join(rows))
    return folder


@pytest.mark.slow
def test_a_folder_is_scored_and_each_test_is_drawn(boxes, tmp_path):
    done = cli("validate", "--records", boxes.parent, "--out", tmp_path / "out")
    assert (done.exit_code, "| 2 of 3        | 1.12 ± 0.18 | 1.12 ± 0.18 |" in done.stdout) == (0, True)
    assert (r"| =C\| " in done.stdout, r"\<b\>Them" in done.stdout, "| 2 of 2 " in done.stdout) == (True,) * 3
    rows = list(csv.DictReader((tmp_path / "out" / "records.csv").read_text().splitlines()))
    assert [(row["name"], float(row["peak_ratio"])) for row in rows] == [
        (name, pytest.approx(ratio, rel=1e-3)) for name, ratio in (("A", 1), ("B", 1.25), ("'=C|", 2))
    ]
    assert len(list((tmp_path / "out").glob("boxes-*.png"))) == 3


def test_a_table_with_semicolons_and_decimal_commas_reads_the_same(boxes):
    table = f"{HEADING.upper()}\r\nA,200,6.5,380,,0.3,1200,0.0,,\r\n".replace(",", ";").replace(".", ",")
    (boxes / "specimens.csv").write_text("Our tests\r\n" + table, encoding="utf-16")
    (score,) = bj.validate_records(boxes)
    assert (score.peak_ratio, score.rms_error) == pytest.approx((1, 0), abs=1e-3)
    assert bj.validate_records(boxes, members="hinge")[0].energy_ratio > 1.1


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("missing,200,6.5,380,,0.3,1200,0,,", "missing.csv"),
        ("../boxes/A,200,6.5,380,,0.3,1200,0,,", "a file in this folder"),
        ("A,200,thin,380,,0.3,1200,0,,", "t_mm = 'thin': give a number"),
        ("A,200,6.5,,,0.3,1200,0,,", "fy_MPa: this cell is required"),
        ("A,200,6.5,380,,30,1200,0,,", "30 % is 0.3"),
        ("A,200,6.5,380,,0.3,1200,maybe,,", "give 0 or 1"),
        ("A,200,6.5,380,,0.3,1200,0,9999,", "rows_before_fracture"),
    ],
)
def test_a_test_that_cannot_be_scored_is_named_and_the_rest_are_kept(boxes, tmp_path, row, words):
    (boxes / "specimens.csv").write_text(f"{HEADING}\nB,200,6.5,380,,0.3,1200,0,,\n{row}")
    first, second = bj.validate_records(boxes)
    assert (first.problem, first.peak_ratio) == ("", pytest.approx(1.25, rel=1e-3))
    assert ("line 3" in second.problem, words in second.problem, second.peak_ratio) == (True, True, None)


def test_the_command_says_when_its_means_leave_a_test_out(boxes, tmp_path):
    (boxes / "A.csv").unlink()
    done = cli("validate", "--records", boxes, "--out", tmp_path / "out")
    assert (done.exit_code, "1 of 3; 1 not scored" in done.stdout, "A.csv" in done.stderr) == (1, True, True)
    for words in (["--records", tmp_path / "out"], ["--records", boxes, "--solid"], ["--members", "imk"]):
        assert cli("validate", *words, "--out", tmp_path / "none").exit_code == 2
    assert not (tmp_path / "none").exists()
