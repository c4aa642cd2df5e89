"""`compare` with each force, and `validate --records`."""

import csv
from statistics import mean, stdev

import boxjoint.plugin as bj
import numpy as np
import pytest
from support import cli, outside_data

ANALYSIS = {"type": "cyclic", "amplitudes": [0.01, 0.03], "cycles": 1}
CF1 = bj.example("cf1").changed({"analysis": ANALYSIS})


def ratios(found):
    return found.stiffness_ratio, found.peak_ratio, found.energy_ratio


@pytest.mark.parametrize(("shape", "beams"), [("interior", 2), ("exterior", 1), ("roof", 2), ("knee", 1)])
def test_each_force_of_a_subassembly_follows_from_q_by_statics(shape, beams):
    model = CF1.changed({"frame.type": "subassembly", "frame.shape": shape, "analysis.step": 0.002})
    result = bj.run(model)
    beam_shear = result.shear * 1.46 / (beams * 1.125)
    for force, heading, unit, values in [
        ("column_shear", "Force", "kN", result.shear),
        ("beam_shear", "Beam shear", "kN", beam_shear),
        ("face_moment", "Moment at column face", "kN·m", beam_shear * 1.025),
        ("node_moment", "Node moment", "kN·m", result.shear * 1.46),
    ]:
        found = bj.compare(model, bj.Record(result.drift, values, force_unit=unit, columns=("R", heading)))
        assert (found.force, ratios(found)) == (force, pytest.approx([1] * 3, abs=1e-3))


def test_one_of_two_unequal_beams_and_the_movement_of_its_tip():
    model = CF1.changed({"beams.S": {"section": "H-300x100x6x9", "fy": 235}, "frame.beam": ["S", "B"]})
    result = bj.run(model)
    record = bj.Record(result.drift * 1125, -result.spring("left beam").moment / 0.955, deformation_unit="mm")
    found = bj.compare(model, record, force="beam_shear", side="left")
    assert (ratios(found), "that of its tip" in found.warnings[-1]) == (pytest.approx([1] * 3, abs=2e-3), True)
    assert bj.compare(model, record, force="beam_shear").peak_ratio > 1.5
    assert found.figure().axes[0].get_ylabel() == "Beam shear (kN)"


def test_a_cantilevers_moment_has_p_delta_in_it():
    frame = bj.Cantilever(length=1500, column="C", axial_load=2000, p_delta=True, members="calibrated")
    model = CF1.changed({"frame": frame})
    result = bj.run(model)
    record = bj.Record(result.drift, (result.shear + 2000 * result.drift) * 1.5, force_unit="kN·m")
    for each in (model, model.changed({"frame.p_delta": False})):
        assert ratios(bj.compare(each, record)) == pytest.approx([1] * 3, abs=2e-3)


@pytest.mark.parametrize(
    ("name", "unit", "options", "words"),
    [
        ("cf1", "kN·m", {}, "give --force face_moment or --force node_moment"),
        ("cf1", "kN", {"force": "face_moment"}, "can be column_shear or beam_shear"),
        ("cf1", "kN", {"force": "beamshear"}, "did you mean 'beam_shear'"),
        ("cf1", "kN", {"side": "left"}, "no one beam's"),
        ("cf1", "kN", {"force": "beam_shear", "side": "east"}, "no such beam"),
        ("hollow_building", "kN·m", {}, "compared by its shear"),
        ("hollow_building", "kN", {"force": "beam_shear"}, "can be column_shear"),
    ],
)
def test_a_force_that_is_in_doubt_is_asked_for(name, unit, options, words):
    record = bj.Record(np.linspace(0, 0.01, 9), np.linspace(0, 90, 9), force_unit=unit)
    with pytest.raises(bj.InputError, match=words):
        bj.compare(bj.example(name), record, **options)


HEADING = "id,D_mm,t_mm,fy_MPa,fu_MPa,axial_ratio,shear_span_mm,doubtful,rows_before_fracture,reference"


@pytest.fixture
def boxes(tmp_path):
    """Each curve is the model's own, times a factor."""
    frame = bj.Cantilever(length=1200, column="C", axial_ratio=0.3, members="calibrated")
    model = bj.Model(columns={"C": {"section": "BOX-200x6.5", "fy": 380}}, frame=frame, analysis=ANALYSIS)
    result, folder = bj.run(model), tmp_path / "tests" / "boxes"
    folder.mkdir(parents=True)
    rows = [HEADING]
    for name, factor, doubtful in (("A", 1, 0), ("B", 0.8, 0), ("=C|", 0.5, 1)):
        curve = np.c_[result.drift, result.shear * 1.2 * factor]
        np.savetxt(folder / f"{name}.csv", curve, delimiter=",", header="rotation (rad),moment (kN.m)", comments="")
        rows.append(f'{name},200,6.5,380,,0.3,1200,{doubtful},,"<b>Them</b>; and us, too"')
    (folder / "specimens.csv").write_text("\n".join(rows))
    return folder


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


def sound(folder):
    scores = bj.validate_records(outside_data(f"tests/{folder}"))
    assert [score.problem for score in scores if score.problem] == []
    return [score for score in scores if not score.doubtful]


def test_the_measured_box_columns():
    scores = sound("box_column")
    peaks, energies = [score.peak_ratio for score in scores], [score.energy_ratio for score in scores]
    assert (len(scores), mean(peaks), mean(energies)) == (24, pytest.approx(1, abs=0.05), pytest.approx(1, abs=0.1))
    assert (stdev(peaks) <= 0.1, stdev(energies) <= 0.18, mean(s.rms_error for s in scores) <= 0.15) == (True,) * 3
    assert mean(score.predicted_loss is not None for score in scores if score.measured_loss) >= 0.9


def test_the_measured_panels_and_subassemblies():
    panels, frames = sound("h_panel"), sound("h_subassembly")
    assert (len(panels), mean(score.rms_error for score in panels) <= 0.11) == (8, True)
    assert (len(frames), mean(score.rms_error for score in frames) <= 0.10) == (9, True)
    assert np.mean([(s.peak_ratio, s.energy_ratio) for s in frames], axis=0) == pytest.approx([1, 1], abs=0.05)
