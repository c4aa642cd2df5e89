"""The solid model beside CalculiX on its own input file, on one thread: `python calculix.py NAME...`.

A name is an example's, such as cf5; `NAME:pull` pulls its flange. It needs `ccx` on the PATH. The beam yields
throughout in both, and they are compared at the same displacements of the loads.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import boxjoint as bj
import numpy as np
from boxjoint.frames._design.solid_drawing import drawing_in
from boxjoint.springs._solid.input_file import input_file
from boxjoint.springs._solid.loading import Sway, pulled, swayed
from boxjoint.springs._solid.static_analysis import StaticAnalysis
from threadpoolctl import threadpool_limits


def in_calculix(joint, pull):
    """The loads' displacements and factors."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "joint.inp").write_text(input_file(joint, pull, 1))
        subprocess.run(["ccx", "joint"], cwd=folder, env=os.environ | {"OMP_NUM_THREADS": "1"}, capture_output=True)
        printed = Path(folder, "joint.dat").read_text()
    gauge, drive = (
        np.array(re.findall(rf"set {name} .*\s+\d+\s+(\S+)", printed), float) for name in ("GAUGE", "DRIVE")
    )
    arm = 1 if pull else joint.beam.shape.lever_arm
    share = 1 / 2 if joint.column.fc and not pull else 1 / 4
    return gauge / arm, drive * arm / share


def in_boxjoint(joint, pull, displacements):
    """The factors at those displacements."""
    push = StaticAnalysis(joint, pulled(joint) if pull else swayed(joint, Sway()), 1)
    factors = []
    for displacement in displacements:
        if displacement > push.displacements[-1]:
            push.advance(displacement / push.displacements[-1] - 1)
        factors.append(np.interp(displacement, push.displacements, push.factors))
    return np.array(factors)


if __name__ == "__main__":
    threadpool_limits(1)
    for word in sys.argv[1:]:
        name, _, pull = word.partition(":")
        joint = drawing_in(bj.example(name), None, None)
        start = time.process_time(), os.times().children_user
        displacements, theirs = in_calculix(joint, bool(pull))
        ratios = in_boxjoint(joint, bool(pull), displacements) / theirs
        seconds = time.process_time() - start[0], os.times().children_user - start[1]
        print(
            f"{word}: {len(ratios)} steps to {displacements[-1]:.3g}; ours over CalculiX {ratios.min():.3f} to", end=" "
        )
        print(f"ours over CalculiX {ratios.min():.3f} to {ratios.max():.3f};", end=" ")
        print("{:.1f} s against {:.0f} s".format(*seconds), flush=True)
