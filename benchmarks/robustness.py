"""200 seeded random frames through the cyclic protocol to R = 0.04. A dead process breaks the pool, and shows.

python robustness.py [MEMBERS [halve]]: with these members in every frame; and each again with half the step.
python robustness.py calibrated hard: frames with pins, fracture and unequal beams, to R = 0.05; and each one's mirror.
"""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import boxjoint.plugin as bj
import numpy as np
from frames_for_timing import hard_frame, mirrored, random_frame

FRAMES = 200
ALLOWED_CHANGE = 0.02


def ending(result):
    return "collapsed" if result.collapsed else result.status


def peak_and_energy(result):
    return np.array([np.abs(result.shear).max(), sum(result.dissipated.values())])


def outcome(members, halve, hard, seed):
    model = (hard_frame if hard else random_frame)(seed, members)
    runs = [bj.run(model)]
    if hard:
        runs.append(bj.run(mirrored(model)))
    if halve:
        runs.append(bj.run(model.changed({"analysis.step": model.analysis.step / 2})))
    for result in runs:
        if result.reason:
            print(f"seed {seed}, {model.frame.members}, step {result.model.analysis.step}: {result.reason}", flush=True)
    change = np.abs(peak_and_energy(runs[-1]) / peak_and_energy(runs[0]) - 1)
    if change.max() > ALLOWED_CHANGE:
        print(
            f"seed {seed}: the second run's peak differs by {change[0]:.1%}, its energy by {change[1]:.1%}", flush=True
        )
    return (model.frame.members, " and ".join(map(ending, runs))), change


if __name__ == "__main__":
    members = sys.argv[1] if sys.argv[1:] else None
    halve = "halve" in sys.argv[2:]
    hard = "hard" in sys.argv[2:]
    with ProcessPoolExecutor() as pool:
        endings, changes = zip(*pool.map(partial(outcome, members, halve, hard), range(FRAMES)), strict=True)
    for (kind, how), count in sorted(Counter(endings).items()):
        print(f"{kind}, {how}: {count}")
    if halve or hard:
        for name, change in zip(("peak", "energy"), np.transpose(changes), strict=True):
            print(f"the second run's {name} differs by {np.median(change):.2%} typically, {change.max():.2%} at most")
