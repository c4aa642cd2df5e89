"""Laboratory records as loggers and people write them are read exactly, or refused."""

import boxjoint.plugin as bj
import numpy as np
import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from sample_records import MODEL, MOVES, READINGS, history, table, text
from support import FAULTS

FORMS = {
    "csv": ({"head": "R_rad,Q_kN"}, "utf-8"),
    "bom and crlf": ({"head": "R (rad),Q (kN)\r", "row": "{x},{y}\r"}, "utf-8-sig"),
    "utf-16 tsv": ({"head": "Drift [%]\tShear [N]", "row": "{x}\t{y}", "x": 100, "y": 1e3}, "utf-16"),
    "whitespace": ({"head": "# R (rad)   Q (kip)", "row": "  {x}   {y}", "y": 0.2248089431}, "utf-8"),
    "whitespace, unit row": ({"head": "Specimen one\nstep R Q\n- rad kN", "row": "{i} {x} {y}"}, "utf-8"),
    "shift-jis": (
        {"head": "試験体 CF1\n\n時間,層間変形角,荷重\ns,rad,tf", "row": "{i},{x},{y}", "y": 1 / 9.80665},
        "cp932",
    ),
    "windows-1252": (
        {
            "head": "Prüfkörper Nr. 1;;\nLoad (kN);Température (°C);Displacement (mm)",
            "row": "{y};20,5;{x}",
            "x": 1460,
            "comma": True,
        },
        "cp1252",
    ),
    "quoted commas": ({"head": '"R, rad","Q, kN"', "row": '"{x}","{y}"', "comma": True}, "utf-8"),
    "empty rows, extra columns": (
        {
            "head": "Rate,100\n,,,\nTime,Axial load (kN),Story drift (rad),Story shear (kN),Note",
            "row": "12:00:00,500,{x},{y},\n,,,,",
        },
        "utf-8",
    ),
    "per cent signs": ({"head": "drift,Q/kN", "row": "{x}%,{y}", "x": 100}, "utf-8"),
}


def assert_compares_as_itself(path):
    found = bj.compare(MODEL, path)
    assert found.record.force == pytest.approx(history()[1], abs=1e-4)
    ratios = (found.stiffness_ratio, found.peak_ratio, found.energy_ratio, *np.ravel(found.cycle_peak_ratios))
    assert ratios == pytest.approx([1] * 7, abs=0.002)
    assert found.rms_error < 0.002


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_files_result(tmp_path, form):
    keys, encoding = FORMS[form]
    (tmp_path / "record").write_bytes(text(**keys).encode(encoding))
    assert_compares_as_itself(tmp_path / "record")


def test_workbook_with_percent_formatted_cells(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Test 1"],
        [],
        [None, "Drift (%)", "Load"],
        [None, None, "kN"],
        *([None, x, y] for x, y in zip(*history(), strict=True)),
    ):
        book.active.append(row)
    for cell in book.active["B"][4:]:
        cell.number_format = "0.00%"
    book.create_sheet("empty")
    book.save(tmp_path / "record.xlsx")
    assert_compares_as_itself(tmp_path / "record.xlsx")


GOOD = "".join(f"{i / 1000},{i * 30}\n" for i in range(9))


@pytest.mark.parametrize(
    ("content", "message", "options"),
    [
        ("R,Q (kN)\n" + GOOD, "line 1.*no unit.*--x-unit", {"x_unit": "rad"}),
        ("R (rad),Q (t)\n" + GOOD, "line 1.*'t'.*--y-unit", {"y_unit": "kN"}),
        ("R (x10-3 rad),Q (kN)\n" + GOOD, "--x-unit", {"x_unit": "rad"}),
        (GOOD, "line 1.*--x-column", {"x_column": 1, "y_column": 2, "x_unit": "rad", "y_unit": "kN"}),
        (
            "R (rad),Load 1 (kN),Load 2 (kN)\n" + GOOD.replace("\n", ",5\n"),
            "line 1.*--y-column",
            {"y_column": "load 1"},
        ),
        ("R (rad),Q (kN)\n" + GOOD + "0.009,#N/A\n", "line 11.*#N/A.*--skip-invalid", {"skip_invalid": True}),
        ("R (rad),Q (kN)\n" + GOOD + "0.009,nan\n", "line 11.*--skip-invalid", {"skip_invalid": True}),
        ("R (rad),Q (kN)\n0,oops\n" + GOOD, "line 2.*oops", {"skip_invalid": True}),
        ("R (rad),Q (kN)\n" + GOOD + "0,009,270\n", "line 11.*3 cells", {"skip_invalid": True}),
        ("R (rad),Q (kN)\n" + "".join(f"{i / 10},{i * 30}\n" for i in range(9)), "line 8.*--x-unit", {"x_unit": "%"}),
        (
            "disp (mm);Q (N)\n0;0\n" + "".join(f"{i};{i * 30},000\n" for i in range(1, 9)),
            "line 3.*--decimal",
            {"decimal": "."},
        ),
    ],
)
def test_doubt_names_the_line_and_the_option_that_settles_it(tmp_path, content, message, options):
    (path := tmp_path / "record.csv").write_text(content)
    with pytest.raises(bj.InputError, match=message):
        bj.read_record(path)
    assert bj.read_record(path, **options).force == pytest.approx(np.arange(9) * 30)


edits = st.lists(
    st.tuples(
        st.integers(0, 400),
        st.integers(0, 12),
        st.binary(max_size=4) | st.sampled_from([b",", b";", b"\n", b'"', b"e999", b"%", b"(", b"\t", b"#"]),
    ),
    max_size=5,
)


@pytest.mark.slow
@settings(max_examples=400, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.sampled_from(list(FORMS)), edits, st.integers(0, 900))
def test_mangled_files_give_a_result_or_a_clear_refusal(tmp_path, form, edits, length):
    keys, encoding = FORMS[form]
    data = bytearray(text(**keys).encode(encoding)[:length])
    for at, removed, added in edits:
        data[at : at + removed] = added
    (path := tmp_path / "mangled").write_bytes(data)
    for read, values in (
        (bj.read_record, "force"),
        (lambda p: bj.read_ground_motion(p, unit="gal", dt=0.01), "acceleration"),
    ):
        try:
            assert np.isfinite(getattr(read(path), values)).all()
        except bj.InputError as refusal:
            assert len(str(refusal)) > 20


def assert_is_the_record(record):
    assert (*record.deformation, *record.force) == pytest.approx((*MOVES, *READINGS))


@pytest.mark.parametrize("skip_invalid", [False, True])
@pytest.mark.parametrize("name", ["rec_load_step", "rec_logger_rows", "rec_MN"])
def test_steps_settings_and_meganewtons(name, skip_invalid):
    assert_is_the_record(bj.read_record(FAULTS / f"{name}.csv", skip_invalid=skip_invalid))


def test_a_force_that_could_be_the_axial_load_is_asked_about(tmp_path):
    with pytest.raises(bj.InputError, match=r"'H \(kN\)' \(column 2\) and 'P \(kN\)' \(column 3\).*--y-column"):
        bj.read_record(FAULTS / "rec_axial_P.csv")
    for answer in ("H", "H (kN)", 2):
        assert_is_the_record(bj.read_record(FAULTS / "rec_axial_P.csv", y_column=answer))
    (path := tmp_path / "held.csv").write_text(table("u (mm),CH2 (kN),Load (kN)", "{x},{y},{n}"))
    with pytest.raises(bj.InputError, match=r"hardly changes.*--y-column"):
        bj.read_record(path)


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (table("No.,Disp (mm),Load (kN)", "{i},{x},{y}", "Max,30,160\nMin,-30,-160"), "summary rows from line 20"),
        (table("Disp (mm),Load (kN),", "{x},{y},", "30,160,max\n-30,-160,min"), "summary rows"),
        (table("Disp (mm),Load (kN)", foot="\n30,160\n-30,-160"), "summary rows from line 21"),
        (table("Disp (mm),Load (kN)", foot="Maximum\n30,160"), "summary rows"),
        (table(",Disp (mm),Load (kN)\nMax,30,160\nMin,-30,-160", ",{x},{y}"), ""),
        (table("1,2\nDisp,Load\nmm,kN"), ""),
        (table("Name,Disp,Load\nUnit,mm,kN\nGain,0.5,2", "{i},{x},{y}"), ""),
        (table("Disp (mm),Load (kN),CH3 (kN)", "{x},{y},{n}"), "and not 'CH3 (kN)'"),
        (table("u (mm),P (kN),Lateral load (kN)", "{x},{n},{y}"), ""),
        (table("A,B\nmm,kN"), ""),
    ],
    ids=lambda text: text[:40],
)
def test_rows_and_columns_that_are_no_readings(tmp_path, content, warning):
    (path := tmp_path / "record.csv").write_text(content)
    record = bj.read_record(path)
    assert_is_the_record(record)
    assert [warning in text for text in record.warnings] == [True] * bool(warning)


@pytest.mark.parametrize("row", ["Ref,12,3", ",0.01,0.25"])
def test_a_row_that_begins_unlike_the_rest_is_asked_about(tmp_path, row):
    for content in (f"Step,Disp (mm),Load (kN)\n{row}", ""), ("Step,Disp (mm),Load (kN)", row):
        (path := tmp_path / "record.csv").write_text(table(content[0], "{i},{x},{y}", content[1]))
        with pytest.raises(bj.InputError, match=r"may be no reading.*--skip-invalid"):
            bj.read_record(path)
        assert_is_the_record(bj.read_record(path, skip_invalid=True))


@pytest.mark.parametrize("skip_invalid", [False, True])
@pytest.mark.parametrize(("name", "count"), [("rec_ragged", 60), ("rec_ctrl_z", 17)])
def test_ragged_rows_and_a_dos_end_mark_lose_no_reading(name, count, skip_invalid):
    rows = [line.split(",") for line in (FAULTS / f"{name}.csv").read_text().splitlines()[1 : count + 1]]
    record = bj.read_record(FAULTS / f"{name}.csv", skip_invalid=skip_invalid)
    assert np.c_[record.deformation, record.force].tolist() == [[float(row[1]), float(row[2])] for row in rows]
    assert ["15 rows have more or fewer cells" in text for text in record.warnings] == [True] * (name == "rec_ragged")


def ragged(folder, odd, row, head="step,Disp (mm),Load (kN)", usual="{i},{x},{y}", delimiter=","):
    """A loop of 60 points. Those in ``odd`` are written as ``row``."""
    x = np.round(30 * np.sin(np.arange(60) / 7), 2)
    y = np.round(200 * np.sin(np.arange(60) / 7 + 0.3), 1)
    lines = [(row if i in odd else usual).format(i=i + 1, x=x[i], y=y[i], t=500 + i / 4) for i in range(60)]
    (folder / "record").write_text("\n".join([head, *lines]).replace(",", delimiter))
    return folder / "record", y


@pytest.mark.parametrize("delimiter", ",;\t ")
@pytest.mark.parametrize("odd", [range(1, 60), range(20, 60), range(45), range(0, 60, 2), [30]], ids=str)
@pytest.mark.parametrize("named", ["", ",Temp"])
def test_a_later_column_may_begin_and_end_anywhere(tmp_path, delimiter, odd, named):
    path, force = ragged(tmp_path, odd, "{i},{x},{y},{t}", f"step,Disp(mm),Load(kN){named}", delimiter=delimiter)
    if named and delimiter == " " and odd == [30]:
        with pytest.raises(bj.InputError, match="4 names for 3 columns"):  # one name could hold a space
            bj.read_record(path)
    else:
        assert bj.read_record(path, skip_invalid=True).force.tolist() == force.tolist()


@pytest.mark.parametrize(
    ("row", "keys"),
    [
        ("{i},{t},{x},{y}", {}),
        ("{t},{i},{x},{y}", {"delimiter": ";"}),
        ("{i},{x},1,234.5", {}),
        ("{i},{x},{t}", {"head": "step,Disp(mm),Load(kN),Temp", "usual": "{i},{x},{y},{t}", "delimiter": " "}),
    ],
)
def test_cells_that_have_shifted_are_never_read(tmp_path, row, keys):
    path, force = ragged(tmp_path, [30], row, **keys)
    with pytest.raises(bj.InputError, match=r"line 32: it has \d cells.*--skip-invalid"):
        bj.read_record(path)
    assert bj.read_record(path, skip_invalid=True).force.tolist() == np.delete(force, 30).tolist()
    path, _ = ragged(tmp_path, range(30, 50), row, **keys)
    with pytest.raises(bj.InputError, match=r"line 32.*put each under its name"):
        bj.read_record(path, skip_invalid=True)


def test_an_extra_cell_that_could_be_decimals_is_asked_about(tmp_path):
    lines = table("Disp (mm),Load (kN)").splitlines()
    (path := tmp_path / "record.csv").write_text("\n".join([*lines[:11], *(f"{line},5" for line in lines[11:])]))
    with pytest.raises(bj.InputError, match=r"line 12.*semicolons.*--decimal \."):
        bj.read_record(path, skip_invalid=True)
    assert_is_the_record(bj.read_record(path, decimal="."))


def test_two_specimens_side_by_side_are_each_read_to_their_own_end(tmp_path):
    head = "u1 (mm),Q1 (kN),u2 (mm),Q2 (kN)"
    path, force = ragged(tmp_path, range(25, 60), ",,{x},{y}", head, "{x},{y},{x},{y}")
    short, long = (bj.read_record(path, x_column=f"u{n}", y_column=f"Q{n}") for n in (1, 2))
    assert (short.force.tolist(), long.force.tolist()) == (force[:25].tolist(), force.tolist())
    assert "end on line 26" in short.warnings[0]


def test_an_option_is_obeyed_or_refused(tmp_path):
    (path := tmp_path / "record.csv").write_text(table("Drift,Load (kN)", "{x}%,{y}"))
    for options, message in (
        ({"x_unit": "mrad"}, "are percentages"),
        ({"sheet": "A"}, "no sheets"),
        ({"skip_rows": -1}, "0 or"),
    ):
        with pytest.raises(bj.InputError, match=message):
            bj.read_record(path, **options)
    record = bj.read_record(path, y_unit="N")
    assert (record.force.max(), "though the file says kN" in record.warnings[0]) == (pytest.approx(0.16), True)

    book = openpyxl.Workbook()
    for row in (["Disp (mm)", "Load (MN)"], *([f"{x},0", y / 1e3] for x, y in zip(MOVES, READINGS, strict=True))):
        book.active.append(row)
    book.save(path := tmp_path / "record.xlsx")
    assert_is_the_record(bj.read_record(path, decimal=","))
    with pytest.raises(bj.InputError, match="is a workbook"):
        bj.read_record(path, encoding="cp932")
