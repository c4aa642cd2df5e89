"""`boxjoint compare` on 500,000 noisy rows; and, given their folder, two real records fitted and predicted blind.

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
from boxjoint.frames._engine.access import on_free_engine
from boxjoint.frames._engine.trial import drive
from boxjoint.springs._joint.hinges import deteriorating_hinge
from boxjoint.springs._parts.sheet import Sheet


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
    box = bj.Column(section="BOX-200x9", fy=404, corner_radius=22.5)  # a cold-formed tube's usual 2.5 t
    beam = bj.BeamEnd(bj.Beam(section="H-440x200x8x15", fy=270))  # any beam with a lever arm of 425
    laws = {"kurata-2005-box-column": [("", deteriorating_hinge(box, 1265, 0.3 * box.squash_load, Sheet()), 1)]}
    for flange in (15, 20):
        column = bj.Column(section=f"H-360x240x8x{flange}", fy=269.9, fy_web=287.4)
        laws.setdefault("kosarieh-2016-panel", []).append(
            (f", flange {flange}", bj.design_joint(column, beam).panel.law, 0.425)
        )
    for name, predictions in laws.items():
        record = bj.read_record(Path(folder, f"{name}.csv"))
        fit = bj.calibrate(record)
        print(
            f"{name}\n  fitted, {fit.law}: peak {fit.peak_ratio:.3f}, energy {fit.energy_ratio:.3f}, RMS "
            f"{fit.rms_error:.1%}"
        )
        x, y = record.deformation, record.force
        path = np.interp(np.arange(0, len(x) - 0.99, 0.05), np.arange(len(x)), x)
        for label, law, arm in predictions:
            force = on_free_engine(drive, law, path)[::20] / arm
            peak, energy = np.abs(force).max() / np.abs(y).max(), np.trapezoid(force, x) / np.trapezoid(y, x)
            print(f"  blind{label}: peak {peak:.3f}, energy {energy:.3f}")


if __name__ == "__main__":
    long_record()
    if sys.argv[1:]:
        real_records(sys.argv[1])
