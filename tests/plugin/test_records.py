import json
from functools import cache

import boxjoint.plugin as bj
import numpy as np
import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import cli, example_file, outside_data

MODEL = bj.example("cf1").changed({"analysis": {"type": "cyclic", "amplitudes": [0.01, 0.03], "cycles": 1}})


@cache
def history():
    result = bj.run(MODEL)
    return result.drift, result.shear


def text(head, row="{x},{y}", x=1.0, y=1.0, comma=False):
    numbers = [
        [f"{v:.9g}".replace(".", "," if comma else ".") for v in (a * x, b * y)]
        for a, b in zip(*history(), strict=True)
    ]
    return head + "\n" + "".join(row.format(x=a, y=b, i=i) + "\n" for i, (a, b) in enumerate(numbers))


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


@pytest.mark.parametrize("denser", [1, 50])
@pytest.mark.parametrize("seed", range(3))
def test_noise_leaves_the_ratios_within_3_percent(seed, denser):
    """White noise of 0.5 % of each channel's peak."""
    rng, (x, y) = np.random.default_rng(seed), history()
    x, y = (np.interp(np.arange(0, len(v) - 1, 1 / denser), np.arange(len(v)), v) for v in (x, y))
    found = bj.compare(MODEL, bj.Record(x + rng.normal(0, 1.5e-4, len(x)), y + rng.normal(0, 2.2, len(y))))
    assert (found.stiffness_ratio, found.peak_ratio, found.energy_ratio) == pytest.approx([1] * 3, abs=0.03)
    assert len(found.cycle_peak_ratios) == 2


def test_a_stronger_specimen_shows_in_every_ratio(tmp_path):
    (tmp_path / "record.csv").write_text(text("R_rad,Q_kN", y=-1.25))
    words = ("compare", example_file(tmp_path), tmp_path / "record.csv", "--json", "--out", tmp_path)
    assert "--flip" in cli(*words).stderr
    found = json.loads(cli(*words, "--flip").stdout)
    assert [found[f"{name}_ratio"] for name in ("stiffness", "peak", "energy")] == pytest.approx([0.8] * 3, rel=0.002)
    assert (tmp_path / "comparison.png").exists()


WAVE = np.round(0.2 * np.sin(np.arange(40)), 5)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (
            "PEER\nevent\nACCELERATION TIME SERIES IN UNITS OF G\nNPTS=  40, DT= .0200 SEC\n"
            + "\n".join("".join(f"{v:12.5E}" for v in row) for row in WAVE.reshape(8, 5)),
            {},
        ),
        ("\n".join(" ".join(map(str, row)) for row in WAVE.reshape(8, 5)), {"unit": "g", "dt": 0.02}),
        ("\n".join(map(str, WAVE)).replace(".", ","), {"unit": "g", "dt": 0.02}),
        ("\n".join(f"{i * 0.02:.2f} {v}" for i, v in enumerate(WAVE)), {"unit": "g"}),
        ("\n".join(f"{i * 0.02:.2f},{v}" for i, v in enumerate(WAVE)), {"unit": "g"}),
        (
            "Station A\ntime (s);acc (cm/s²)\n"
            + "\n".join(f"{i * 0.02:.2f};{v * 980.665}" for i, v in enumerate(WAVE)).replace(".", ","),
            {},
        ),
        ("t,NS (g),EW (g)\n" + "\n".join(f"{i * 0.02:.2f},0.0,{v}" for i, v in enumerate(WAVE)), {"column": "EW"}),
    ],
    ids=["peer", "bare", "one column", "two columns", "two by commas", "table", "components"],
)
def test_ground_motion_forms(tmp_path, content, options):
    (tmp_path / "motion").write_text(content, encoding="utf-16")
    motion = bj.read_ground_motion(tmp_path / "motion", **options)
    assert (motion.dt, *motion.acceleration) == pytest.approx((0.02, *WAVE * 9.80665))
    if options:
        with pytest.raises(bj.InputError, match=r"analysis\.(unit|column)"):
            bj.read_ground_motion(tmp_path / "motion")


def test_broken_ground_motions_are_refused(tmp_path):
    uneven = "time (s),acc (g)\n" + "".join(f"{t},0.1\n" for t in (0, 0.01, 0.02, 0.04, 0.05, 0.06))
    for content, message in (
        ("x\nUNITS OF G\nNPTS= 9, DT= 0.01\n0.1 0.2", "NPTS is 9"),
        (uneven, "line 5.*equal steps"),
    ):
        (tmp_path / "motion").write_text(content)
        with pytest.raises(bj.InputError, match=message):
            bj.read_ground_motion(tmp_path / "motion")


@pytest.mark.parametrize(
    ("name", "options", "dt", "peak"),
    [
        ("RSN8883_14383980_13849090.AT2", {}, 0.005, 0.096 * 9.80665),
        ("AKT013_19960811_EW.knet", {}, 0.01, 0.04383),
        ("NR94cnp.txt", {"unit": "g", "dt": 0.01}, 0.01, 0.420 * 9.80665),
    ],
)
def test_real_ground_motions_have_their_listed_peaks(name, options, dt, peak):
    motion = bj.read_ground_motion(outside_data(f"ground_motions/{name}"), **options)
    assert (motion.dt, np.abs(motion.acceleration).max()) == pytest.approx((dt, peak), rel=0.005)
