"""The cruciform, `check`, and the ratios to the textbook model and to MRFHelper, all in one run.

python speed.py [PEER_PYTHON PEER_SOURCE]: the interpreter that has MRFHelper 2.6.2, and its unpacked source
archive, which alone holds the `subroutines` that its scripts import.
"""

import json
import os
import subprocess
import sys
import time
from functools import partial
from pathlib import Path
from statistics import median
from unittest.mock import patch

import boxjoint.plugin as bj
from boxjoint.frames._opensees import loader
from boxjoint.springs._sections.members import SteelMember
from frames_for_timing import peer_frame, regular
from textbook import Textbook

HERE = Path(__file__).parent


def timed(function, repeats=3):
    """The median time, and the last result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = function()
        times.append(time.perf_counter() - start)
    return median(times), result


def cruciform():
    seconds, result = timed(lambda: bj.run(bj.example("cf1")), 7)
    print(f"CF1 to R = 0.05, {len(result.drift) - 1} steps: {seconds:.2f} s")
    command = [Path(sys.executable).with_name("boxjoint"), "check", HERE.parent / "examples" / "cf1.toml"]
    seconds, _ = timed(lambda: subprocess.run(command, capture_output=True, check=True), 7)
    print(f"boxjoint check, whole process: {seconds:.2f} s")


def in_turn(runs, repeats=5):
    """The median time of each, taken turn about, and its last result."""
    rounds = [{name: timed(run, 1) for name, run in runs.items()} for _ in range(repeats)]
    return {name: (median(each[name][0] for each in rounds), rounds[-1][name][1]) for name in runs}


def against_textbook():
    model = regular(9, 4, bj.Cyclic(max_drift=0.03))
    found = in_turn({"ours": lambda: bj.run(model), "theirs": lambda: Textbook(bj.check(model)).run()})
    (ours, result), (theirs, (shear, equations)) = found.values()
    print(f"9 x 4, {len(shear) - 1} steps: {ours:.2f} s against the textbook's {theirs:.1f} s ({equations} equations)")
    print(f"  {theirs / ours:.1f} times faster; peak shear {result.peak_shear[0]:.0f} against {shear.max():.0f} kN")


def shaken_against_textbook():
    model = regular(9, 4, bj.TimeHistory(record="synthetic", scale=2, free_vibration=0, time_step=0.01))
    motion = bj.read_ground_motion("synthetic")
    found = in_turn({"ours": lambda: bj.run(model), "theirs": lambda: Textbook(bj.check(model)).shake(motion)})
    (ours, result), (theirs, drift) = found.values()
    print(f"9 x 4, a time history of {len(drift) - 1} steps: {ours:.2f} s against the textbook's {theirs:.1f} s")
    print(f"  {theirs / ours:.1f} times faster; R differs by {abs(result.drift - drift).max() / abs(drift).max():.2%}")


def members_against_hinges():
    model = regular(9, 4, bj.Cyclic(max_drift=0.03))
    changes = {"hinges": {}, "calibrated members": {"frame.members": "calibrated"}}
    changes["fibre columns"] = {"frame.column_members": "fibre"}
    found = in_turn({name: partial(bj.run, model.changed(change)) for name, change in changes.items()})
    plain, _ = found.pop("hinges")
    for name, (seconds, _) in found.items():
        print(f"9 x 4, {name}: {seconds:.2f} s, {seconds / plain:.2f} times the hinges' {plain:.2f} s")


def against_peer(python, source):
    command = [python, HERE / "peer_side.py", source, Path(loader.__file__).parent]
    runs = [
        subprocess.run(command, capture_output=True, text=True, check=True, env=os.environ | {"MPLBACKEND": "Agg"})
        for _ in range(3)
    ]
    peers = [json.loads(run.stdout.splitlines()[-1]) for run in runs]
    theirs, peer = median(each["seconds"] for each in peers), peers[0]
    ours, result = timed(lambda: bj.run(peer_frame()))
    print(f"4 x 3, {len(result.drift) - 1} steps: {ours:.2f} s against MRFHelper's {theirs:.1f} s")
    print(f"  {theirs / ours:.1f} times faster; MRFHelper: T1 {peer['period']:.3f} s, peak {peer['peak']:.0f} kN")

    def show(what, result):
        print(f"  {what}: T1 {result.periods[0]:.3f} s, peak {result.peak_shear[0]:.0f} kN")

    show("boxjoint", result)
    first_order = peer_frame().changed({"frame.p_delta": False, "analysis": {"type": "modal"}})
    print(f"  without P-delta: T1 {bj.run(first_order).periods[0]:.3f} s")
    bending_only = first_order.changed({"frame.shear_deformation": False})
    print(f"  and without shear deformation: T1 {bj.run(bending_only).periods[0]:.3f} s")
    # MRFHelper's hinges yield at about M_p, where Lignos and Krawinkler's effective moment is 1.17 M_p.
    real = SteelMember.plastic_moment
    with patch.object(SteelMember, "plastic_moment", lambda *given: real(*given) / 1.17):
        show("hinges yielding at M_p", bj.run(peer_frame()))


if __name__ == "__main__":
    cruciform()
    against_textbook()
    shaken_against_textbook()
    members_against_hinges()
    if sys.argv[1:]:
        against_peer(*sys.argv[1:])
