"""Ground motions. The invented ones have 24 values, 0.01 s apart."""

from itertools import permutations

import boxjoint.plugin as bj
import numpy as np
import pytest
from support import FAULTS, outside_data

NS = 0.8 * np.sin(np.arange(24) * np.pi / 6)
EW = -0.5 * np.sin(np.arange(24) * np.pi / 4)
GAL = {"unit": "gal", "dt": 0.01}
FORMS = "PEER AT2, K-NET.*JMA CSV, ESM, CESMD V2"


def assert_reads(path, expected, **options):
    motion = bj.read_ground_motion(path, **options)
    assert (motion.dt, *motion.acceleration) == pytest.approx((0.01, *expected), abs=4e-4)


def written(folder, text):
    (folder / "motion").write_text(text, encoding="utf-8")
    return folder / "motion"


def in_lines(values, count, form="{:10.3f}"):
    return "".join("".join(map(form.format, values[i : i + count])) + "\n" for i in range(0, len(values), count))


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("gm_three_components.txt", GAL | {"column": 2}, EW),
        ("gm_count_and_step.txt", {"unit": "m/s2", "dt": 0.01}, NS),
        ("gm_count_and_step.txt", {"unit": "m/s2"}, NS),
        ("gm_title_fixed_width.txt", GAL, NS),
        ("gm_step_numbers.csv", GAL, NS),
        ("gm_unit_conflict.csv", {"unit": "m/s2"}, NS),
        ("gm_jma.csv", {"column": "NS"}, NS),
        ("gm_jma.csv", GAL | {"column": 2}, EW),
        ("gm_knet.csv", {"column": "N-S"}, NS),
        ("gm_knet.csv", {"column": "ew"}, EW),
        ("gm_knet.csv", {"column": "N-S(gal)"}, NS),
        ("gm_heading_says_time.txt", {"unit": "gal", "column": "N-S"}, NS),
        ("gm_heading_says_time.txt", GAL | {"column": 2}, -NS / 2),
        ("gm_end_marker.AT2", {}, NS),
        ("gm_m_sec2.csv", {"dt": "10 ms"}, NS),
    ],
    ids=lambda value: "" if isinstance(value, np.ndarray) else str(value),
)
def test_files_that_were_once_misread_or_refused(name, options, expected):
    assert_reads(FAULTS / name, expected, **options)


@pytest.mark.parametrize(
    ("name", "options", "message", "answer"),
    [
        ("gm_three_components.txt", GAL, "3 columns of values; give the number of one of 1, 2, 3", {"column": 1}),
        ("gm_step_numbers.csv", {"unit": "gal"}, "does not state its time step", {"dt": 0.01}),
        ("gm_step_numbers.csv", GAL | {"column": 1}, "one of 2", {"column": 2}),
        ("gm_unit_conflict.csv", {"unit": "gal"}, r"says that it is in m/s\^2; remove", {"unit": None}),
        ("gm_unit_conflict.csv", {"dt": 0.02}, "has a step of 0.01 s; remove", {"dt": None}),
        ("gm_count_and_step.txt", {"unit": "m/s2", "dt": 0.02}, "has a step of 0.01 s; remove", {"dt": None}),
        ("gm_title_fixed_width.txt", GAL | {"column": 1}, "8 values to a line; remove", {"column": None}),
        ("gm_jma.csv", {}, r"1 \(NS\), 2 \(EW\), 3 \(UD\)", {"column": 1}),
        ("gm_jma.csv", {"unit": "g", "column": 1}, "is in gal; remove", {"unit": None}),
        ("gm_knet.csv", {"column": 3}, "third column.*third component.*give the name", {"column": "N-S"}),
        ("gm_heading_says_time.txt", GAL, r"1 \(N-S\)", {"column": "N-S"}),
        ("gm_heading_says_time.txt", {"unit": "gal", "column": 1, "dt": 0.02}, "step of 0.01 s", {"dt": None}),
        ("gm_end_marker.AT2", {"column": 2}, "no such component", {"column": 1}),
    ],
    ids=str,
)
def test_following_the_advice_gives_the_right_motion(name, options, message, answer):
    with pytest.raises(bj.InputError, match=message) as refusal:
        bj.read_ground_motion(FAULTS / name, **options)
    assert refusal.value.key == f"analysis.{next(iter(answer))}"
    assert_reads(FAULTS / name, NS, **options | answer)


@pytest.mark.parametrize(
    ("head", "row"),
    [
        (",time,acc", "{i},{t},{a}"),
        ("time,acc (m/s2),temp", "{t},{a},20.5"),
        ("Time (s),Acceleration (m/s2),Velocity (m/s)", "{t},{a},{a}"),
        ("Date,acc,note", "2020-01-01 00:00:{t},{a},"),
        ("1940 AN INVENTED RECORD", "{a}"),
        ("A record with a velocity pulse\nScale factor: 1.0", "{a}"),
        ("24\n0.01", "{a}"),
        ("NPTS=24, DT=0.01", "{t} {a}"),
    ],
)
def test_tables_as_programs_and_people_write_them(tmp_path, head, row):
    lines = [row.format(i=i, t=f"{i / 100:05.2f}", a=f"{a:.4f}") for i, a in enumerate(NS)]
    assert_reads(written(tmp_path, "\n".join([head, *lines])), NS, unit="m/s2", dt=0.01)


def test_a_rough_motion_that_runs_on_is_asked_about(tmp_path):
    rough = np.random.default_rng(0).normal(0, 0.3, 60)
    path = written(tmp_path, in_lines(rough * 100, 3))
    with pytest.raises(bj.InputError, match='or "all" if the values run on'):
        bj.read_ground_motion(path, **GAL)
    assert_reads(path, rough, column="all", **GAL)
    path = written(tmp_path, in_lines(rough[:22] * 100, 5) + in_lines(rough[22:] * 100, 4))
    with pytest.raises(bj.InputError, match='give column = "all"'):
        bj.read_ground_motion(path, **GAL)
    assert_reads(path, rough, column="all", **GAL)


def knet(count=24, peak=80.0):
    return (
        "Origin Time       2020/01/01 00:00:00\nSampling Freq(Hz) 100Hz\nDuration Time(s)  0.24\nDir. N-S\n"
        f"Scale Factor      2000(gal)/8000000\nMax. Acc. (gal)   {peak:.3f}\nMemo.\n"
    ) + in_lines(NS[:count] * 4e5 - 18000, 8, "{:9.0f}")


def esm(count=24, peak=80.0, kind="ACCELERATION"):
    return (
        "EVENT_NAME: INVENTED\nSAMPLING_INTERVAL_S: 0.010000\nNDATA: 24\nSTREAM: HNN\nUNITS: cm/s^2\n"
        f"PGA_CM/S^2: {-peak:f}\nDATA_TYPE: {kind}\nUSER5: \n"
    ) + in_lines(NS[:count] * 100, 1, "{:f}")


def cesmd(count=24, peak=80.0, channels=((1, "360 Deg", NS),)):
    return "".join(
        f"Corrected accelerogram   INVENTED   Chan  {number}: {name}     from\nChan  {number}: {name}\n"
        f"Peak acceleration = {peak * np.abs(values).max() / 0.8:9.3f}    cm/sec/sec  at  0.030   sec.\n"
        "    1    1    1    3\n      .041      .630\n"
        "   24 points of accel data equally spaced at 0.010 sec, in cm/sec2. (8f10.7)\n"
        + in_lines([f"{v:.8f}"[:10] for v in values[:count] * 100], 8, "{:>10}")
        + "   24 points of veloc data equally spaced at 0.010 sec, in cm/sec.  (8f10.7)\n"
        + in_lines(values, 8)
        + f"/&  ----------  End of data for channel  {number}  ----------\n"
        for number, name, values in channels
    )


def peer(count=24, peak=80.0):
    head = f"PEER\nACCELERATION TIME HISTORY IN UNITS OF G, PGA= {peak / 980.665:.5f} G\n  24   0.0100    NPTS, DT\n"
    return head + in_lines(NS[:count] / 9.80665, 5, "{:12.5E}")


def bri(count=24, peak=80.0):
    head = f"2020/01/01 00:00:00   1 100    24 ABC: Invented\n063-GL    {-peak:10.3f}        10     0.013   3.00e-2\n"
    return head + in_lines(NS[:count] * 100, 8)


@pytest.mark.parametrize("form", [knet, esm, cesmd, peer, bri])
def test_a_form_is_known_by_its_heading_and_checked_against_it(tmp_path, form):
    assert_reads(written(tmp_path, form()), NS)
    with pytest.raises(bj.InputError, match="but 16 values follow"):
        bj.read_ground_motion(written(tmp_path, form(count=16)))
    with pytest.raises(bj.InputError, match="heading gives a peak of"):
        bj.read_ground_motion(written(tmp_path, form(peak=70)))
    with pytest.raises(bj.InputError, match="no such component"):
        bj.read_ground_motion(written(tmp_path, form()), column="UD")


def test_a_bri_channel_is_chosen_by_number_or_label(tmp_path):
    """The file's heading gives 24 values at 100 Hz, with peaks of 80 and 40 gal."""
    with pytest.raises(bj.InputError, match=r"1 \(000-GL\), 2 \(090-GL\)"):
        bj.read_ground_motion(FAULTS / "gm_bri.ac")
    for column, peak in (1, 0.8), ("000-GL", 0.8), (2, 0.4), ("090-gl", 0.4):
        motion = bj.read_ground_motion(FAULTS / "gm_bri.ac", column=column)
        assert (len(motion.acceleration), motion.dt, motion.pga) == pytest.approx((24, 0.01, peak))
    with pytest.raises(bj.InputError, match="2 channels but 1 follow"):
        bj.read_ground_motion(written(tmp_path, (FAULTS / "gm_bri.ac").read_text().split("090-GL")[0]), column=1)


def test_a_peak_a_step_and_a_count_are_no_accelerations():
    """The file's heading gives 80 gal, 0.01 s and 200 values."""
    motion = bj.read_ground_motion(FAULTS / "gm_peak_step_count.txt", unit="gal")
    assert (len(motion.acceleration), motion.dt, motion.pga) == pytest.approx((200, 0.01, 0.8))


@pytest.mark.parametrize("per_line", [1, 8])
@pytest.mark.parametrize("between", ["\n", "  "])
def test_heading_numbers_in_any_order_are_read_with_a_count_and_refused_without(tmp_path, per_line, between):
    for size in range(1, 5):
        for figures in permutations(["80.0", "0.01", "24", "0.24"], size):
            path = written(tmp_path, f"A WAVE\n{between.join(figures)}\n{in_lines(NS * 100, per_line)}")
            if "24" in figures:
                assert_reads(path, NS, **GAL)
            else:
                with pytest.raises(bj.InputError, match="delete"):
                    bj.read_ground_motion(path, **GAL)


@pytest.mark.parametrize("head", ["80.0 gal\n0.01 s\n24 points", "24\nA WAVE\n-80.0\n80.0\n100\n0.01"])
def test_heading_numbers_among_words(tmp_path, head):
    assert_reads(written(tmp_path, f"{head}\n{in_lines(NS * 100, 1)}"), NS, unit="gal")


def test_a_peak_in_g_is_not_taken_for_the_step(tmp_path):
    path = written(tmp_path, f"24\n0.0816\n{in_lines(NS / 9.80665, 1, '{:.5f}')}")
    with pytest.raises(bj.InputError, match="does not state its time step"):
        bj.read_ground_motion(path, unit="g")
    assert_reads(path, NS, unit="g", dt=0.01)


def test_a_first_value_that_stands_apart_is_read_once_the_values_are_counted(tmp_path):
    values = np.r_[3, NS]
    with pytest.raises(bj.InputError, match=r"line 1: '300' may be.*Number of points"):
        bj.read_ground_motion(written(tmp_path, in_lines(values * 100, 1)), **GAL)
    assert_reads(written(tmp_path, "Number of points: 25\n" + in_lines(values * 100, 1)), values, **GAL)


@pytest.mark.parametrize(("column", "count", "peak"), [("long", 1200, 0.8), ("short", 1100, 0.4)])
def test_each_column_is_read_to_its_own_end(column, count, peak):
    motion = bj.read_ground_motion(FAULTS / "gm_two_lengths.csv", column=column)
    assert (len(motion.acceleration), motion.dt, motion.pga) == pytest.approx((count, 0.01, peak))


@pytest.mark.parametrize("length", [10, 23])
@pytest.mark.parametrize(
    ("head", "full", "short"),
    [
        ("t,NS,EW", "{t},{ns},{ew}", "{t},{ns},"),
        ("t;EW;NS", "{t};{ew};{ns}", "{t};;{ns}"),
        ("EW\tNS", "{ew}\t{ns}", "\t{ns}"),
        ("t EW NS", "{t} {ew} {ns}", "{t} NaN {ns}"),
        ("time,EW,time,NS", "{t},{ew},{t},{ns}", ",,{t},{ns}"),
    ],
)
def test_a_short_column_anywhere_and_of_any_length(tmp_path, length, head, full, short):
    rows = [(full if i < length else short).format(t=i / 100, ns=NS[i] * 100, ew=EW[i] * 100) for i in range(24)]
    path = written(tmp_path, "\n".join([head, *rows]))
    assert_reads(path, NS, column="NS", **GAL)
    assert_reads(path, EW[:length], column="EW", **GAL)
    with pytest.raises(bj.InputError, match="2 columns of values"):
        bj.read_ground_motion(path, **GAL)


def test_a_gap_is_refused_only_in_the_chosen_column_and_spaces_do_not_tell_which_has_ended(tmp_path):
    rows = [f"{i / 100},{NS[i] * 100},{'' if i == 9 else EW[i] * 100}" for i in range(24)]
    path = written(tmp_path, "\n".join(["t,NS,EW", *rows]))
    assert_reads(path, NS, column="NS", **GAL)
    with pytest.raises(bj.InputError, match="line 11"):
        bj.read_ground_motion(path, column="EW", **GAL)
    rows = [f"{i / 100} {'' if i > 9 else EW[i] * 100} {NS[i] * 100}" for i in range(24)]
    with pytest.raises(bj.InputError):
        bj.read_ground_motion(written(tmp_path, "\n".join(["t EW NS", *rows])), column=2, **GAL)


def test_a_cesmd_channel_is_chosen_by_number_or_orientation(tmp_path):
    path = written(tmp_path, cesmd(channels=((1, "360 Deg", NS), (3, " 90 Deg", EW))))
    with pytest.raises(bj.InputError, match=r"1 \(360 Deg\), 3 \(90 Deg\)"):
        bj.read_ground_motion(path)
    for column in (3, "90", "90 deg"):
        assert_reads(path, EW, column=column)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (esm(kind="VELOCITY"), "holds 'velocity'"),
        ("x\nVELOCITY TIME SERIES IN UNITS OF CM/S\nNPTS= 2, DT= 0.01\n0.1 0.2", "velocities"),
        ("time (s),vel (cm/s)\n" + "".join(f"{i / 100},{v}\n" for i, v in enumerate(NS)), "not an acceleration"),
        ("Ground displacement\n" + in_lines(NS, 1), "no accelerations"),
        (
            "time (s),acc (gal)\n" + "".join(f"{t},0.1\n" for t in (0, 0.01, 0.02, 0.04, 0.05, 0.06)),
            "line 5.*equal steps",
        ),
        ((FAULTS / "gm_knet.csv").read_text().rsplit("\n", 5)[0], "should last 0.24 s but 20 values"),
        ("30\n" + in_lines(NS, 1), "line 1: '30' may be a count"),
        ("0.01\n" + in_lines(NS, 1), "line 1: '0.01' may be a count or a step"),
        ("30 0.01\n" + in_lines(NS, 8), "line 1: it has 2 numbers"),
        ("NaN\n" + in_lines(NS, 1), "line 1: 'NaN' is not a number"),
        ("t,acc\nabout 0,0\n0.01,1\n0.02,3\n0.03,2\n", "line 2: 'about 0' is not a number"),
        ("t,acc\n" + in_lines(np.arange(24) / 100, 1, "{},"), "rise evenly"),
        ("Number of points: 30\n" + in_lines(NS, 1), "30 points but 24"),
        ("NS\n" + in_lines(NS, 8) + "EW\n" + in_lines(EW, 8), f"line 5.*{FORMS}"),
        ("Uncorrected Accelerogram Data\n" + in_lines(NS, 8), FORMS),
        ("An agency's form\n" + in_lines(range(48), 8, "{:10d}") + "notes\n" + in_lines(NS, 1), FORMS),
        ("Scale factor 0.001\n" + in_lines(NS, 1), FORMS),
        ("<quakeml/>", FORMS),
        ("\0\0\0\1\2" * 50 + "x" * 5000, FORMS),
    ],
    ids=lambda text: ascii(text[:30]),
)
def test_what_is_not_a_whole_record_of_accelerations_is_refused(tmp_path, content, message):
    with pytest.raises(bj.InputError, match=message):
        bj.read_ground_motion(written(tmp_path, content), column="N-S" if "K-NET" in content else None, **GAL)


@pytest.mark.parametrize("options", [{"unit": "g"}, {"dt": 0.02}, {"column": 3}, {"encoding": "cp932"}], ids=str)
def test_the_synthetic_motion_ignores_no_option(options):
    with pytest.raises(bj.InputError) as refusal:
        bj.read_ground_motion("synthetic", **options)
    assert refusal.value.key == f"analysis.{next(iter(options))}"


WAVE = np.round(0.2 * np.sin(np.arange(40)), 5)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("PEER\nevent\nTIME SERIES IN UNITS OF G\nNPTS=  40, DT= .0200 SEC\n" + in_lines(WAVE, 5, "{:12.5E}"), {}),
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


@pytest.mark.parametrize(
    ("name", "options", "count", "dt", "peak"),
    [
        ("RSN8883_14383980_13849090.AT2", {}, 16396, 0.005, 0.096 * 9.80665),
        ("AKT013_19960811_EW.knet", {}, 5900, 0.01, 0.04383),
        ("NR94cnp.txt", {"unit": "g", "dt": 0.01}, 2495, 0.01, 0.420 * 9.80665),
        ("DLFA_20190728_HNE.ASC", {}, 13876, 0.005, 0.00227973),
        ("CE36456.V2", {"column": 1}, 3251, 0.02, 2.67957),
        ("CE36456.V2", {"column": "up"}, 3250, 0.02, 0.94805),
    ],
)
def test_real_ground_motions_have_their_listed_peaks(name, options, count, dt, peak):
    motion = bj.read_ground_motion(outside_data(f"ground_motions/{name}"), **options)
    assert len(motion.acceleration) == count
    assert (motion.dt, np.abs(motion.acceleration).max()) == pytest.approx((dt, peak), rel=0.005)


@pytest.mark.parametrize("heading", ["Period (s),Sa (g)", "周期(s),加速度(gal)"])
def test_a_spectrum_is_no_ground_motion(heading, tmp_path):
    rows = [f"{step / 100:.2f},{0.4 / (1 + step / 100):.4f}" for step in range(50)]
    (tmp_path / "spectrum.csv").write_text("\n".join([heading, *rows]), encoding="utf-8")
    with pytest.raises(bj.InputError, match="is a spectrum"):
        bj.read_ground_motion(tmp_path / "spectrum.csv")
