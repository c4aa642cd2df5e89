"""CF1 with its report and without, as whole processes taken in turn."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

MODEL = Path(__file__).parents[1] / "examples" / "cf1.toml"
RUNS = 9


def seconds(*options):
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        command = [sys.executable, "-m", "boxjoint", "run", MODEL, "--out", folder, *options]
        subprocess.run(command, check=True, capture_output=True)
        return time.perf_counter() - start


if __name__ == "__main__":
    seconds()  # fills the caches of Python and matplotlib
    pairs = [(seconds(), seconds("--no-report")) for _ in range(RUNS)]
    with_report, without = (statistics.median(times) for times in zip(*pairs, strict=True))
    print(f"with the report {with_report:.2f} s, without {without:.2f} s: {with_report / without:.2f} times as long")
