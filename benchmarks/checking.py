"""`boxjoint check` of a tall frame with fitted joints, as a whole process: `python checking.py`.

Every storey has a column, a beam and a ring of its own, so that no two floors share their working.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

STOREYS = 30
BAYS = 6


def model_file(method):
    lines = []
    for storey in range(STOREYS):
        lines += [f"[columns.C{storey}]", f'section = "BOX-{900 - 10 * storey}x{50 - storey / 2}"', "fy = 440"]
        lines += [f"[beams.B{storey}]", f'section = "H-{900 - 5 * storey}x350x16x28"', "fy = 325"]
        lines += [f"[connections.J{storey}]", 'type = "exterior_diaphragm"', f'method = "{method}"']
        lines += ["thickness = 60", f"depth = {220 - storey}", "fy = 385"]
    lines += ["[frame]", 'type = "multistorey"', f"storeys = {[4000] * STOREYS}", f"bays = {[7000] * BAYS}"]
    for key, letter in (("column", "C"), ("beam", "B"), ("connection", "J")):
        lines.append(f"{key} = {[f'{letter}{storey}' for storey in range(STOREYS)]}")
    return "\n".join([*lines, "floor_weight = 1500"])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for method in ("fitted", "formula"):
            path = Path(folder, "tall.toml")
            path.write_text(model_file(method))
            start = time.perf_counter()
            subprocess.run([sys.executable, "-m", "boxjoint", "check", path], check=True, capture_output=True)
            print(f"{STOREYS} storeys and {BAYS} bays, {method}: {time.perf_counter() - start:.2f} s")
