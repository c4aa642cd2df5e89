"""Fits springs/_hinges/calibration.toml to the sound tests of a folder, in a few minutes.

python -m calibrated.fit FOLDER [box] [panel] [h_member], from benchmarks/. FOLDER holds box_column, h_panel,
h_subassembly and h_beam. The H members are fitted in their subassemblies, so they come after the panels.
Those records hardly show a first loading, so the pushovers of the CalculiX cruciforms are fitted with them.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path

import numpy as np
from boxjoint.frames._design.frame import design_frame, structure_of
from boxjoint.plugin._io.readers.specimens import read_specimens
from boxjoint.plugin._studies.compare import rms_error
from boxjoint.plugin._validation import calculix
from boxjoint.plugin._validation.laboratory import is_doubtful, score
from boxjoint.plugin._validation.rigs import model_of, record_of
from boxjoint.springs._hinges.cyclic_steel import calibration
from boxjoint.springs._hysteresis.degrading import degrading_response
from boxjoint.springs._sections.members import cross_section
from scipy.optimize import least_squares

FILE = Path(__file__).parents[2] / "springs" / "_joint" / "calibration.toml"
FOLDERS = {"box": ["box_column"], "panel": ["h_panel"], "h_member": ["h_subassembly", "h_beam"]}
# Each number's lowest value, the one that every search starts from, and its highest.
NUMBERS = {
    "box": {
        "sharpness": (0.5, 1.0, 5),
        "asymptote": (1, 1.2, 1.6),
        "buckling_rotation": (0.001, 0.02, 0.2),
        "decay_rotation": (0.01, 0.2, 2),
        "decay_slenderness_exponent": (-6, -2, 0),
        "decay_axial_exponent": (0, 3, 8),
        "cyclic_weight": (0.01, 0.3, 1),
        "residual": (0.01, 0.2, 0.7),
        "stiffness_loss": (0, 0.5, 1),
    },
    "panel": {
        "elastic_limit": (0.5, 0.7, 0.95),
        "knee": (0.1, 3, 10),
        "bauschinger_travel": (0.3, 1, 20),
        "hardening": (0.05, 0.4, 1),
    },
    "h_member": {"asymptote": (1, 1.2, 1.6)},
}
# A test's errors are those of its curve, its peak and its energy, with these weights.
WEIGHTS = np.array([1, 0.7, 0.4])
STEP = 0.0005  # rad, as in a run


def sound_specimens(folder, part):
    tables = [Path(folder, name, "specimens.csv") for name in FOLDERS[part]]
    return [specimen for table in tables for specimen in read_specimens(table) if not is_doubtful(specimen)]


def programme(specimen):
    return specimen.texts["reference"]


@cache
def _curve(table, name):
    (specimen,) = (each for each in read_specimens(table) if each.name == name)
    record = record_of(specimen)
    pieces = np.maximum(np.ceil(np.abs(np.diff(record.deformation, prepend=0)) / STEP), 1).astype(int)
    rows = np.cumsum(pieces) - 1
    path = np.interp(np.arange(rows[-1] + 1), np.r_[-1, rows], np.r_[0, record.deformation])
    return record.deformation, record.force, path, rows


def box_errors(specimen):
    """A cantilever is its hinge and its shear deformation, which is far quicker without the engine."""
    x, measured, path, rows = _curve(specimen.table, specimen.name)
    (member,) = structure_of(design_frame(model_of(specimen, "calibrated"))).members.values()
    in_shear = 1e6 / (cross_section(member.part).shear_stiffness * member.length)
    ours = degrading_response(member.hinge, path, in_shear)[rows]
    peak = np.abs(ours).max() / np.abs(measured).max()
    return rms_error(x, measured, ours), peak, np.trapezoid(ours, x) / np.trapezoid(measured, x)


def errors(part, values, specimen):
    """The RMS error, and the ratios of the peak and the energy."""
    calibration()[part].update(values)
    if part == "box":
        return box_errors(specimen)
    found = score(specimen, "calibrated")
    assert not found.problem, found
    return found.rms_error, found.peak_ratio, found.energy_ratio


def pushover_errors(values, name):
    """The logarithms of our shears over CalculiX's."""
    calibration()["h_member"].update(values)
    return np.log(np.divide(calculix.ours(name, "fitted", "calibrated").shears, calculix.REFERENCES[name].shears))


def fitted(part, specimens, each=map):
    low, start, high = np.array(list(NUMBERS[part].values()), dtype=float).T

    def residuals(point):
        values = dict(zip(NUMBERS[part], point.tolist(), strict=True))
        rms, peak, energy = np.array(list(each(partial(errors, part, values), specimens))).T
        of_tests = np.c_[rms, np.log(peak), np.log(energy)] * WEIGHTS
        pushovers = each(partial(pushover_errors, values), calculix.REFERENCES if part == "h_member" else [])
        return np.r_[of_tests.ravel(), WEIGHTS[1] * np.ravel(list(pushovers))]

    found = least_squares(residuals, start, bounds=(low, high), x_scale=np.abs(start), diff_step=0.01, ftol=1e-3)
    return {name: float(f"{value:.3g}") for name, value in zip(NUMBERS[part], found.x, strict=True)}


def write():
    lines = ["# Written by benchmarks/calibrated/fit.py. docs/theory/calibrated.md says what each number means."]
    for part, values in calibration().items():
        lines += ["", f"[{part}]", *(f"{name} = {value}" for name, value in values.items())]
    FILE.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    for part in sys.argv[2:] or NUMBERS:
        with ProcessPoolExecutor() as pool:
            calibration()[part] = fitted(part, sound_specimens(sys.argv[1], part), pool.map)
        write()
        print(part, calibration()[part], flush=True)
