"""Runs the solid model on the designed sample, into sample.csv: `python -m fitted.sample [processes]`.

Runs that the table already holds are passed over, so it can be stopped and started again. Delete the table first when
the solid model has changed.
"""

import csv
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from boxjoint.frames._results.limits import BEAMS_REACH
from boxjoint.springs import design_joint
from boxjoint.springs._core.units import NMM_PER_KNM
from boxjoint.springs._solid.division import hinge_forms_at
from boxjoint.springs._solid.loading import Sway, statics_of

from fitted.design import KEYS, RUNS, TYPES, drawing, parts, solid_joint

TABLE = Path(__file__).with_name("sample.csv")
ROTATIONS = (0.001, 0.002, 0.003, 0.005, 0.0075, 0.01, 0.015, 0.02, 0.03, 0.04)
RESULTS = ("K_j", "jM_y", *(f"M_{rotation:g}" for rotation in ROTATIONS))
COLUMNS = ("type", "fill", "index", *KEYS, *RESULTS)


def results(kind, row, method):
    """A spring's stiffness in kN·m/rad, and its yield moment and its moment at each rotation in kN·m."""
    column, end, panel = parts(kind, row, method)
    design = design_joint(column, right=end, panel=panel).connections["right"]
    return dict(zip(RESULTS, (design.stiffness, design.yield_moment, *moments(design.law, ROTATIONS)), strict=True))


def moments(law, rotations):
    """On a multilinear law."""
    last_rotation, last_moment = law.points[-1]
    points = np.array([(0, 0), *law.points, (last_rotation + 1, last_moment + law.final_stiffness)])
    return np.interp(rotations, *points.T)


def beams_reach(row):
    """The most that its beam can put on a run's connection, in kN·m. No frame meets the curve above that."""
    joint = solid_joint(row["type"], row)
    return BEAMS_REACH * hinge_forms_at(joint, statics_of(joint, Sway())) / NMM_PER_KNM


def read():
    """The table's rows."""
    if not TABLE.exists():
        return []
    with TABLE.open(newline="") as file:
        rows = list(csv.DictReader(file))
    return [row | {"index": int(row["index"])} | {key: float(row[key]) for key in COLUMNS[3:]} for row in rows]


def _run(case):
    kind, fill, index = case
    row = drawing(*case)
    numbers = [*(f"{row[key]:g}" for key in KEYS), *(f"{value:.5g}" for value in results(kind, row, "solid").values())]
    return [kind, fill, index, *numbers]


def main(processes):
    done = {(row["type"], row["fill"], row["index"]) for row in read()}
    cases = [(kind, fill, index) for kind in TYPES for fill, count in RUNS.items() for index in range(count)]
    cases = sorted(set(cases) - done, key=lambda case: (case[2] / RUNS[case[1]], case))
    with TABLE.open("a", newline="", buffering=1) as file, ProcessPoolExecutor(processes) as pool:
        table = csv.writer(file, lineterminator="\n")
        if not file.tell():
            table.writerow(COLUMNS)
        for row in pool.map(_run, cases):
            table.writerow(row)


if __name__ == "__main__":
    os.environ["BOXJOINT_CACHE"] = os.devnull  # thousands of joints, which nobody asks for twice
    main(int(sys.argv[1]) if sys.argv[1:] else None)
