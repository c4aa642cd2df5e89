"""How often `check` names the part that a pushover yields first, on seeded random cruciforms."""

import math

import boxjoint.plugin as bj
from frames_for_timing import random_cruciform

COUNT = 1000

gaps = []
for seed in range(COUNT):
    result = bj.run(random_cruciform(seed))
    named, first = result.design.joints[0].yields_first, result.yielding[0]
    if first.kind != named:
        later = next((event.shear for event in result.yielding if event.kind == named), math.inf)
        gaps.append(abs(later / first.shear - 1))
print(f"{len(gaps)} of {COUNT} yield another part first; the two are at most {max(gaps, default=0):.1%} apart")
