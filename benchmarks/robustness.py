"""200 seeded random frames through the cyclic protocol to R = 0.04. A dead process breaks the pool, and shows.

python robustness.py [MEMBERS [halve]]: with these members in every frame; and each again with half the step.
"""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import boxjoint.plugin as bj
import numpy as np
from frames_for_timing import random_frame

FRAMES = 200
ALLOWED_CHANGE = 0.02


def ending(result):
    return "collapsed" if result.collapsed else result.status


def peak_and_energy(result):
    return np.array([np.abs(result.shear).max(), sum(result.dissipated.values())])


def outcome(members, halve, seed):
    model = random_frame(seed, members)
    runs = [bj.run(model)]
    if halve:
        runs.append(bj.run(model.changed({"analysis.step": model.analysis.step / 2})))
    for result in runs:
        if result.reason:
            print(f"seed {seed}, {model.frame.members}, step {result.model.analysis.step}: {result.reason}", flush=True)
    change = np.abs(peak_and_energy(runs[-1]) / peak_and_energy(runs[0]) - 1)
    if change.max() > ALLOWED_CHANGE:
        print(
            f"seed {seed}: half the step changes the peak by {change[0]:.1%}, the energy by {change[1]:.1%}", flush=True
        )
    return (model.frame.members, " and ".join(map(ending, runs))), change


if __name__ == "__main__":
    members = sys.argv[1] if sys.argv[1:] else None
    halve = "halve" in sys.argv[2:]
    with ProcessPoolExecutor() as pool:
        endings, changes = zip(*pool.map(partial(outcome, members, halve), range(FRAMES)), strict=True)
    for (kind, how), count in sorted(Counter(endings).items()):
        print(f"{kind}, {how}: {count}")
    if halve:
        for name, change in zip(("peak", "energy"), np.transpose(changes), strict=True):
            print(f"half the step changes the {name} by {np.median(change):.2%} typically, {change.max():.2%} at most")
