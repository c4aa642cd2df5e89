"""Runs the comparison frame in MRFHelper. It is started by speed.py, in MRFHelper's own environment."""

import importlib
import json
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from MRFHelper import Frame

from_sdist, loader_folder = sys.argv[1:]
sys.path += [from_sdist, loader_folder]
importlib.import_module("loader").load_opensees()

frame = Frame("peer")
frame.building_geometry.story_height = [4300, 4000, 4000, 4000]
frame.building_geometry.bay_length = [6100] * 3
frame.finish_building_geometry()
for storey in range(1, 5):
    frame.structural_components.set_beams(storey + 1, ["W21x73" if storey < 3 else "W21x57"] * 3)
    frame.structural_components.set_columns(storey, ["W24x103" if storey < 3 else "W24x62"] * 4)
frame.finish_structural_components()
frame.load_and_material.set_masses([[75] * 4] * 4, [0] * 4)
frame.load_and_material.set_loads([[187.5e3] * 4] * 4, [2250e3] * 4)
frame.load_and_material.set_material(206000, 345, 345)
frame.finish_load_and_material()
frame.finish_connection_and_boundary()
frame.finalize()

with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    frame.generate_scripts(folder)
    sys.path.append(name)
    script = importlib.import_module("peer")
    start = time.perf_counter()
    outcome = script.run_openseespy(
        600, "PO", False, False, folder, "PO", Path("out"), 0, 0, 0, 0, 1, folder, 0.04, 1, []
    )
    script.ops.wipe()
    seconds = time.perf_counter() - start
    reactions = sum(np.loadtxt(file)[:, 0] for file in (folder / "out").glob("Support*.out"))
    period = float(np.loadtxt(folder / "out" / "Period.out")[0])
print(json.dumps({"seconds": seconds, "period": period, "peak": -reactions.min() / 1e3, "drift": outcome[1] / 16300}))
