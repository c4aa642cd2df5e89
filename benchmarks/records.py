"""`boxjoint compare` on 500,000 noisy rows; and, given their folder, each law fitted to two real records.

python records.py [FOLDER], where FOLDER holds kurata-2005-box-column.csv and kosarieh-2016-panel.csv.
"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import boxjoint.plugin as bj
import numpy as np


def long_record():
    result, rng, rows = bj.run(bj.example("cf1")), np.random.default_rng(0), 500_000
    at, steps = np.linspace(0, len(result.drift) - 1, rows), np.arange(len(result.drift))
    channels = [np.interp(at, steps, v) + rng.normal(0, 0.005 * v.max(), rows) for v in (result.drift, result.shear)]
    with tempfile.TemporaryDirectory() as folder:
        path, model = Path(folder, "record.csv"), Path(__file__).parents[1] / "examples" / "cf1.toml"
        np.savetxt(path, np.c_[at / 100, *channels], "%.7g", ",", header="t (s),R (rad),Q (kN)", comments="")
        command = [Path(sys.executable).with_name("boxjoint"), "compare", model, path, "--json", "--out", folder]
        start = time.perf_counter()
        found = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    memory = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    ratios = ", ".join(f"{key} {found[key + '_ratio']:.3f}" for key in ("stiffness", "peak", "energy"))
    print(f"{rows:,} rows: {time.perf_counter() - start:.1f} s, {memory:.0f} MB; {ratios}")


def real_records(folder):
    for name in ("kurata-2005-box-column", "kosarieh-2016-panel"):
        for law in ("smooth", "deteriorating", "calibrated"):
            start = time.perf_counter()
            fit = bj.calibrate(Path(folder, f"{name}.csv"), law=law)
            ratios = f"peak {fit.peak_ratio:.3f}, energy {fit.energy_ratio:.3f}, RMS {fit.rms_error:.1%}"
            print(f"{name}, {law}: {ratios}, in {time.perf_counter() - start:.0f} s")


if __name__ == "__main__":
    long_record()
    if sys.argv[1:]:
        real_records(sys.argv[1])
