"""Sweeps: their cases, their workers, and what survives an interruption."""

import csv
import os
import re
import signal
import socket
import subprocess
import sys
import time
import zipfile
from contextlib import ExitStack, contextmanager

import boxjoint.plugin as bj
import openpyxl
import psutil
import pytest
from boxjoint.plugin._studies.sweeps import study, worker
from boxjoint.plugin._studies.sweeps.case_table import read_cases
from boxjoint.plugin._studies.sweeps.cases import parse_vary
from boxjoint.plugin._studies.sweeps.cluster import connect
from boxjoint.plugin._studies.sweeps.worker import run_case
from sample_frames import SMALL_BUILDING
from support import BOXJOINT, building, cli, example_file, grid_building

DEPTHS = list(range(40, 72, 2))
VARY = "connections.J.depth=" + ",".join(map(str, DEPTHS))


def table(folder):
    with (folder / "cases.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def saved(folder):
    return {file.name: file.stat().st_mtime_ns for file in (folder / "cases").glob("*.json")}


def wait_for(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@contextmanager
def process(*command, folder, stderr=subprocess.DEVNULL):
    with subprocess.Popen([*map(str, command)], cwd=folder, stderr=stderr, stdout=subprocess.DEVNULL) as child:
        try:
            yield child
        finally:
            child.kill()


def assert_serial_results(model, folder):
    rows = table(folder)
    assert [(int(row["connections.J.depth"]), row["status"]) for row in rows] == [
        (depth, "completed") for depth in DEPTHS
    ]
    serial = [abs(bj.run(bj.load_model(model).changed({"connections.J.depth": depth})).shear).max() for depth in DEPTHS]
    assert [float(row["peak_shear_kN"]) for row in rows] == pytest.approx(serial, rel=1e-8)
    assert len(saved(folder)) == len(DEPTHS)
    assert all((folder / row["history"]).exists() for row in rows)


@contextmanager
def cluster(folder, *threads):
    """The address and the processes of a scheduler on loopback, and of a worker for each count of threads."""
    import distributed

    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    address = f"tcp://127.0.0.1:{port}"
    local = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
    commands = [("distributed.cli.dask_scheduler", "--port", port)]
    commands += [("distributed.cli.dask_worker", address, "--no-nanny", "--nthreads", count) for count in threads]
    folder.mkdir()
    with ExitStack() as stack:
        started = [stack.enter_context(process(sys.executable, "-m", *c, *local, folder=folder)) for c in commands]
        with distributed.Client(address, timeout=120) as client:
            client.wait_for_workers(len(threads), timeout=120)
        yield address, *started


def engines_of(parent):
    return [child for child in psutil.Process(parent.pid).children(recursive=True) if "-P" in child.cmdline()]


def is_gone(engine):
    try:
        return engine.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.slow
def test_a_sweep_over_the_direction_lists_the_corner_and_the_twist(tmp_path):
    model = grid_building(bj.Pushover(max_drift=0.01, step=0.002), **SMALL_BUILDING)
    bj.sweep(model, tmp_path, vary={"analysis.direction": [0, 90]}, workers=1)
    along_x, along_y = csv.DictReader((tmp_path / "cases.csv").read_text("utf-8-sig").splitlines())
    assert float(along_y["peak_twist_rad"]) < 1e-9 < float(along_x["peak_twist_rad"])
    assert float(along_x["peak_corner_drift_rad"]) > float(along_y["peak_corner_drift_rad"]) == pytest.approx(0.01)


@pytest.mark.slow
def test_a_real_cluster_loses_a_worker_and_no_case(tmp_path):
    model, out = example_file(tmp_path), tmp_path / "out"
    # The survivor has two threads, which must be safe too.
    with (
        cluster(tmp_path / "workers", 1, 2) as (address, _, doomed, survivor),
        process(
            *BOXJOINT, "sweep", model, "--vary", VARY, "--out", out, "--scheduler", address, folder=tmp_path
        ) as sweep,
    ):
        wait_for(lambda: len(saved(out)) >= 2)
        doomed.kill()
        assert len(saved(out)) < len(DEPTHS)
        assert sweep.wait(180) == 0
        assert engines_of(survivor) == []
    assert_serial_results(model, out)


@pytest.mark.slow
def test_a_lost_scheduler_gets_one_line_and_the_finished_cases_stay(tmp_path):
    out = tmp_path / "out"
    words = ("sweep", example_file(tmp_path), "--vary", VARY, "--out", out, "--scheduler")
    with (
        cluster(tmp_path / "workers", 1) as (address, scheduler, _),
        process(*BOXJOINT, *words, address, folder=tmp_path, stderr=subprocess.PIPE) as sweep,
    ):
        wait_for(lambda: len(saved(out)) >= 2)
        scheduler.kill()
        said = sweep.communicate(timeout=120)[1].decode()
    assert (sweep.returncode, said.count("\n"), "scheduler was lost" in said) == (1, 1, True), said
    assert len(table(out)) == len(saved(out))


@pytest.mark.slow
@pytest.mark.parametrize(("how", "status"), [(signal.SIGTERM, 143), (signal.SIGKILL, -9)])
def test_a_signal_leaves_no_engine_running(tmp_path, how, status):
    """The second case would run for many minutes."""
    model = example_file(tmp_path, "hollow_building", '"pushover"', '"cyclic"', "max_drift = 0.03", "max_drift = 0.01")
    words = ("sweep", model, "--vary", "analysis.cycles=1,1000", "--vary", "analysis.step=0.0001", "--workers", 2)
    with process(*BOXJOINT, *words, "--out", tmp_path / "out", folder=tmp_path) as sweep:
        wait_for(lambda: len(saved(tmp_path / "out")) == 1)
        engines = engines_of(sweep)
        sweep.send_signal(how)
        assert (sweep.wait(60), bool(engines)) == (status, True)
    wait_for(lambda: all(map(is_gone, engines)), seconds=20)


@pytest.mark.slow
def test_a_table_that_a_spreadsheet_holds_does_not_end_the_sweep(tmp_path, monkeypatch):
    def locked(source, target, real=os.replace):
        if str(target).endswith(("cases.csv", "sweep_1.png")):
            raise PermissionError(13, "The process cannot access the file")
        real(source, target)

    words = ("sweep", example_file(tmp_path), "--vary", "connections.J.depth=50,60", "--out", tmp_path, "--workers", 1)
    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", locked)
        outcome = cli(*words)
    assert (outcome.exit_code, len(saved(tmp_path)), "the table is in cases.new.csv" in outcome.stderr) == (0, 2, True)
    spare, before = (tmp_path / "cases.new.csv").read_bytes(), saved(tmp_path)
    assert (cli(*words).exit_code, saved(tmp_path)) == (0, before)
    assert ((tmp_path / "cases.csv").read_bytes(), (tmp_path / "cases.new.csv").exists()) == (spare, False)


@pytest.mark.parametrize(
    ("stored", "recalculate", "expected"),
    [("<v></v>", "1", None), ("<v>0</v>", "1", None), ("<v>0</v>", "0", 0), ("<v>55</v>", "1", 55)],
)
def test_a_formula_needs_its_stored_value(tmp_path, stored, recalculate, expected):
    book = openpyxl.Workbook()
    book.active.append(["connections.J.thickness", "connections.J.weld"])
    book.active.append([40, "=A2+15"])
    book.save(tmp_path / "plain.xlsx")
    with (
        zipfile.ZipFile(tmp_path / "plain.xlsx") as plain,
        zipfile.ZipFile(path := tmp_path / "cases.xlsx", "w") as copy,
    ):
        for name in plain.namelist():
            text = re.sub("<v></v>|<v ?/>", stored, plain.read(name).decode())
            copy.writestr(name, text.replace('fullCalcOnLoad="1"', f'fullCalcOnLoad="{recalculate}"'))
    if expected is None:
        with pytest.raises(bj.InputError, match="cell B2: its formula has no stored value"):
            read_cases(path, bj.example("cf1"))
    else:
        assert read_cases(path, bj.example("cf1")) == [{"connections.J.thickness": 40, "connections.J.weld": expected}]


@pytest.mark.slow
def test_interrupt_then_kill_then_resume(tmp_path):
    model, out = example_file(tmp_path), tmp_path / "out"
    words = ("sweep", model, "--vary", VARY, "--out", out, "--workers", 1)
    for how, status in ((signal.SIGINT, 130), (signal.SIGKILL, -9)):
        wanted = len(saved(out)) + 2
        with process(*BOXJOINT, *words, folder=tmp_path) as sweep:
            wait_for(lambda wanted=wanted: len(saved(out)) >= wanted)
            sweep.send_signal(how)
            assert sweep.wait(120) == status
    before = saved(out)
    assert len(before) < len(DEPTHS)
    assert cli(*words).exit_code == 0
    assert before.items() < saved(out).items()
    assert_serial_results(model, out)


@pytest.mark.slow
def test_each_case_has_its_own_status_and_a_changed_model_runs_again(tmp_path):
    model = building()
    cases = [{"title": "=1+1"}, {"frame.leaning_weight": 1e6}, {"connections.J.depth": -1}, {"frame.floor_weight": 1e5}]
    rows = bj.sweep(model, tmp_path, cases=cases, workers=1)
    assert [row["status"] for row in rows] == ["completed", "stopped", "invalid", "invalid"]
    assert (table(tmp_path)[0]["title"], table(tmp_path)[2]["connections.J.depth"]) == ("'=1+1", "-1")
    assert (tmp_path / "sweep_1.png").exists()
    stronger = bj.sweep(model.changed({"connections.J.fy": 400}), tmp_path, cases=cases[:1], workers=1)
    assert stronger[0]["peak_shear_kN"] > rows[0]["peak_shear_kN"]


@pytest.mark.slow
def test_a_timeout_or_a_crash_harms_no_other_case(monkeypatch):
    quick, version = (
        bj.example("cf1").changed({"analysis.max_drift": 0.01}).to_dict(),
        bj.summary(bj.run(building()))["versions"]["boxjoint"],
    )
    assert worker.run_guarded(quick, None, 0.01, version).status == "timeout"
    with monkeypatch.context() as patch:
        patch.setattr(worker.Sandbox, "call", lambda self, *_, real=worker.Sandbox.call, **__: real(self, sys.exit, 3))
        assert worker.run_guarded(quick, None, 100, version).status == "crashed"
    assert worker.run_guarded(quick, None, 100, version).status == "completed"


@pytest.mark.slow
def test_incremental_dynamic_analysis_follows_the_records_content(tmp_path):
    record = tmp_path / "pulse.txt"
    model = building(bj.TimeHistory(record=record, unit="g", dt=0.02, free_vibration=1), storeys=[4000])
    drifts = []
    for size in (0.01, 0.02):
        record.write_text(f"{size}\n" * 10)
        rows = bj.sweep(model, tmp_path / "out", vary={"analysis.scale": [1, 2]}, workers=1)
        drifts += [row["peak_storey_drift_rad"] for row in rows]
    assert [drift / drifts[0] for drift in drifts] == pytest.approx([1, 2, 2, 4], rel=0.01)


def test_the_local_cluster_listens_on_loopback_only():
    before = {c.laddr for c in psutil.Process().net_connections()}  # OpenSees's own MPI has a socket
    with connect(None, 2) as client:
        listening = {
            c.laddr.ip for c in psutil.Process().net_connections() if c.status == "LISTEN" and c.laddr not in before
        }
        assert (listening, list(client.nthreads().values())) == ({"127.0.0.1"}, [1, 1])


def test_a_misspelt_key_is_bad_input(tmp_path):
    for key in ("connections.J.dept", "connections.K.depth", "frame.height.x"):
        outcome = cli("sweep", example_file(tmp_path), "--vary", f"{key}=40,50", "--out", tmp_path / "out")
        assert (outcome.exit_code, key in outcome.stderr, (tmp_path / "out").exists()) == (2, True, False)


def test_values_and_case_files_as_people_write_them(tmp_path):
    varied = parse_vary(
        ["frame.bays=[6000,6000],[7000]", "columns.C.section=BOX-400x19, □-450×22", "analysis.scale=0.5,1"]
    )
    assert list(varied.values()) == [[[6000, 6000], [7000]], ["BOX-400x19", "□-450×22"], [0.5, 1]]
    path = tmp_path / "cases.csv"
    path.write_text(
        "Study;;\r\nconnections.J.depth;connections.J.thickness;title\r\n55;40,6;007\r\n;;\r\n7 cm;;\r\n",
        encoding="utf-16",
    )
    assert read_cases(path, bj.example("cf1")) == [
        {"connections.J.depth": 55, "connections.J.thickness": 40.6, "title": "007"},
        {"connections.J.depth": "7 cm"},
    ]
    path.write_text('CONNECTIONS.J.DEPTH,frame.span (m),Remarks\ncm,,\n5.5,2.4,"two\nlines"\n')
    with pytest.warns(bj.InputWarning, match="Remarks"):
        assert read_cases(path, bj.example("cf1")) == [{"connections.J.depth": "5.5 cm", "frame.span": "2.4 m"}]
    path.write_text("title,frame.span\nОбразец,2400\n", encoding="cp1251")
    with pytest.warns(bj.InputWarning, match="is not UTF-8"):
        read_cases(path, bj.example("cf1"))


def test_a_cases_final_state_has_its_mode_and_the_amplitude_that_was_reached():
    """CF5's beams give way in the middle of a cycle."""
    figures = run_case(bj.example("cf5").to_dict(), None).figures
    assert (figures["final_state_mode"], figures["final_state_largest_R_rad"]) == ("buckling", 0.05)
    assert abs(figures["final_state_R_rad"]) < 0.05
    assert {"final_state_mode", "final_state_largest_R_rad"} <= set(study._COLUMNS)
