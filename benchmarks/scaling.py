"""Time and memory against the size of the frame, each in a fresh process: cyclic to R = 0.02."""

import resource
import subprocess
import sys
import time

import boxjoint.plugin as bj
from frames_for_timing import regular

if sys.argv[1:]:
    storeys, bays = map(int, sys.argv[1:])
    bj.opensees()
    start = time.perf_counter()
    result = bj.run(regular(storeys, bays, bj.Cyclic(max_drift=0.02)))
    seconds, steps, joints = time.perf_counter() - start, len(result.drift) - 1, storeys * (bays + 1)
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"{storeys} x {bays}: {result.status}, {joints} joints, {steps} steps, {seconds:.1f} s", end=", ")
    print(f"{seconds / steps / joints * 1e6:.0f} us for each step and joint, {memory:.0f} MB")
else:
    for size in (("4", "3"), ("20", "5"), ("40", "8")):
        subprocess.run([sys.executable, __file__, *size], check=True, stderr=subprocess.DEVNULL)
