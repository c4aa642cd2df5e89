import csv
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

import boxjoint.plugin as bj
import psutil
import pytest
from boxjoint.plugin._studies import worker
from boxjoint.plugin._studies.cases import parse_vary, read_cases
from boxjoint.plugin._studies.cluster import connect
from support import building, cli, example_file

DEPTHS = list(range(40, 72, 2))
VARY = "connections.J.depth=" + ",".join(map(str, DEPTHS))
BOXJOINT = [sys.executable, "-c", "from boxjoint.plugin._cli import main; main()"]


def table(folder):
    with (folder / "cases.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def saved(folder):
    return {file.name: file.stat().st_mtime_ns for file in (folder / "cases").glob("*.json")}


def wait_for(condition):
    deadline = time.monotonic() + 90
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@contextmanager
def process(*command, folder):
    with subprocess.Popen(
        [*map(str, command)], cwd=folder, stderr=subprocess.DEVNULL, stdout=subprocess.DEVNULL
    ) as child:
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


def test_a_real_cluster_loses_a_worker_and_no_case(tmp_path):
    import distributed

    model, out = example_file(tmp_path), tmp_path / "out"
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    address, local = (
        f"tcp://127.0.0.1:{port}",
        ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"),
    )
    (elsewhere := tmp_path / "workers").mkdir()
    with ExitStack() as stack:

        def start(*command):
            return stack.enter_context(process(*command, folder=elsewhere))

        start(sys.executable, "-m", "distributed.cli.dask_scheduler", "--port", port, *local)
        # The survivor has two threads, which must be safe too.
        doomed, _ = (
            start(sys.executable, "-m", "distributed.cli.dask_worker", address, "--no-nanny", "--nthreads", n, *local)
            for n in (1, 2)
        )
        with distributed.Client(address, timeout=120) as client:
            client.wait_for_workers(2, timeout=120)
        sweep = start(*BOXJOINT, "sweep", model, "--vary", VARY, "--out", out, "--scheduler", address)
        wait_for(lambda: len(saved(out)) >= 2)
        doomed.kill()
        assert len(saved(out)) < len(DEPTHS)
        assert sweep.wait(180) == 0
    assert_serial_results(model, out)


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


def test_each_case_has_its_own_status_and_a_changed_model_runs_again(tmp_path):
    model = building()
    cases = [{"title": "=1+1"}, {"frame.leaning_weight": 1e6}, {"connections.J.depth": -1}, {"frame.floor_weight": 1e5}]
    rows = bj.sweep(model, tmp_path, cases=cases, workers=1)
    assert [row["status"] for row in rows] == ["completed", "stopped", "invalid", "invalid"]
    assert (table(tmp_path)[0]["title"], table(tmp_path)[2]["connections.J.depth"]) == ("'=1+1", "-1")
    assert (tmp_path / "sweep_1.png").exists()
    stronger = bj.sweep(model.changed({"connections.J.fy": 400}), tmp_path, cases=cases[:1], workers=1)
    assert stronger[0]["peak_shear_kN"] > rows[0]["peak_shear_kN"]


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
    assert read_cases(path, bj.example("cf1")) == [{"connections.J.depth": "5.5 cm", "frame.span": "2.4 m"}]
