"""200 seeded random frames through the cyclic protocol to R = 0.04. A dead process breaks the pool, and shows."""

from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import boxjoint.plugin as bj
from frames_for_timing import random_frame


def outcome(seed):
    model = random_frame(seed)
    result = bj.run(model)
    ending = "collapsed" if result.collapsed else result.status
    if result.reason:
        print(f"seed {seed}, {model.frame.members}: {result.reason}", flush=True)
    return "deteriorating" if model.frame.members == "imk" else "non-deteriorating", ending


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        for (kind, ending), count in sorted(Counter(pool.map(outcome, range(200))).items()):
            print(f"{kind}, {ending}: {count}")
