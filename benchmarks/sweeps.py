"""Two workers against one, and the memory of all processes through 2,000 cruciform cases."""

import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path

import boxjoint.plugin as bj
import numpy as np
import psutil


def run(folder, depths, thicknesses, workers):
    start = time.perf_counter()
    vary = {
        "connections.J.depth": np.linspace(40, 70, depths),
        "connections.J.thickness": np.linspace(30, 45, thicknesses),
    }
    rows = bj.sweep(bj.example("cf1"), folder, vary=vary, workers=workers)
    assert [row["status"] for row in rows] == ["completed"] * depths * thicknesses
    return time.perf_counter() - start


def watch(folder, samples, finished):
    while not finished.wait(1):
        with suppress(psutil.Error):
            memory = sum(p.memory_info().rss for p in (psutil.Process(), *psutil.Process().children(recursive=True)))
            samples.append((len(list(Path(folder).glob("cases/*.json"))), memory / 2**20))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as root:
        run(f"{root}/imports", 1, 1, 1)
        one, two = (run(f"{root}/{workers}", 50, 6, workers) for workers in (1, 2))
        print(f"300 cases: {one:.0f} s on one worker, {two:.0f} s on two; {one / two:.2f} times as fast", flush=True)
        samples, finished = [], threading.Event()
        threading.Thread(target=watch, args=(f"{root}/many", samples, finished), daemon=True).start()
        seconds = run(f"{root}/many", 200, 10, 2)
        finished.set()
    quarters = [max(mb for done, mb in samples if start <= done < start + 500) for start in range(0, 2000, 500)]
    print(f"2,000 cases: {seconds:.0f} s; most memory in each quarter, in MB:", *map(round, quarters))
