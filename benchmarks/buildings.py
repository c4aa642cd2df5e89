"""Buildings: `python buildings.py textbook|size|robustness`."""

import resource
import subprocess
import sys
import time
from collections import Counter

import boxjoint.plugin as bj
import numpy as np
from frames_for_timing import random_building, regular_building
from textbook_3d import Textbook3D

SHAKING = bj.TimeHistory(record="synthetic", column_y=2, scale=2, free_vibration=0, time_step=0.01)
# Mild columns and heavy floors, so that every kind of spring yields.
YIELDING = {
    "columns.C.section": "BOX-450x19",
    "columns.C.fy": 325,
    "connections.J.depth": 110,
    "frame.floor_weight": 1400,
}


def two_components(seconds=20, since=0):
    first, second = (bj.read_ground_motion("synthetic", column=column).acceleration for column in (1, 2))
    kept = slice(round(100 * since), round(100 * (since + seconds)) + 1)
    return bj.GroundMotion(first[kept], 0.01, acceleration_y=second[kept])


def timed(function):
    start = time.perf_counter()
    return function(), time.perf_counter() - start


def push_against_textbook(size):
    """The largest difference in Q at one R, and that in the last twist; and the two times."""
    model = regular_building(*size, bj.Pushover(max_drift=0.03, direction=45)).changed(YIELDING)
    result, ours = timed(lambda: bj.run(model))
    (shear, x, y, twist), theirs = timed(lambda: Textbook3D(bj.check(model)).push().T)
    shear, twist = (np.interp(result.drift[1:], (x + y) / 2**0.5, values) for values in (shear, twist))
    differences = [np.abs(result.shear[1:] / shear - 1).max(), abs(result.plan.twist[-1, -1] / twist[-1] - 1)]
    return result, differences, ours, theirs


def shaking_against_textbook(size, motion):
    """Of the roof's two drifts and its twist: the difference in the peak, and the largest one over that peak."""
    model = regular_building(*size, SHAKING).changed(YIELDING)
    result, ours = timed(lambda: bj.run(model, motion=motion))
    roof, theirs = timed(lambda: Textbook3D(bj.check(model)).shake(motion))
    own, peak = np.c_[result.plan.drift, result.plan.twist[:, -1]], np.abs(roof).max(axis=0)
    return result, [np.abs(own).max(axis=0) / peak - 1, np.abs(own - roof).max(axis=0) / peak], ours, theirs


def textbook():
    bj.run(regular_building(1, 1, 1, bj.Modal()))  # so that no import is timed
    for compare in (
        lambda: push_against_textbook((3, 2, 1)),
        lambda: shaking_against_textbook((3, 2, 1), two_components()),
    ):
        result, differences, ours, theirs = compare()
        print(f"{result.model.analysis.type}: {ours:.1f} s against {theirs:.0f} s, {theirs / ours:.1f} times faster")
        print(f"  differences in %: {np.round(100 * np.array(differences), 2).tolist()}")
        print(f"  yielded: {dict(Counter(event.kind for event in result.yielding))}", flush=True)


def one_size(storeys, bays_x, bays_y, seconds):
    motion = two_components(seconds, since=0 if seconds == 20 else 2)
    result, took = timed(lambda: bj.run(regular_building(storeys, bays_x, bays_y, SHAKING), motion=motion))
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(
        f"{storeys} storeys, {bays_x} x {bays_y} bays, {len(result.design.joints)} joints, {seconds} s of record:",
        end=" ",
    )
    print(f"{result.status}, {took:.0f} s, {memory:.0f} MB; {len(result.yielding)} springs yield", flush=True)


def size():
    for case in ((10, 4, 3, 20), (10, 4, 3, 2), (20, 9, 9, 2)):
        subprocess.run([sys.executable, __file__, "one_size", *map(str, case)], check=True, stderr=subprocess.DEVNULL)


def robustness(first=0, last=50):
    outcomes = Counter()
    for seed in range(first, last):
        model = random_building(seed)
        result, took = timed(lambda model=model: bj.run(model))
        outcomes["collapsed" if result.collapsed else result.status] += 1
        print(
            seed,
            model.frame.members,
            model.analysis.type,
            f"{took:.0f} s",
            result.reason,
            *(text for text in result.warnings if "balance" in text),
            flush=True,
        )
    print(dict(outcomes))


if __name__ == "__main__":
    {"textbook": textbook, "size": size, "one_size": one_size, "robustness": robustness}[sys.argv[1]](
        *map(int, sys.argv[2:])
    )
