"""What several test files use."""

import shutil
import subprocess
import sys
from pathlib import Path

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.frames._design.frame import structure_of
from boxjoint.frames._design.solid_drawing import drawing_in
from boxjoint.plugin._cli import app
from typer.testing import CliRunner

ROOT = Path(__file__).parents[1]
BOXJOINT = [sys.executable, "-m", "boxjoint"]
FAULTS = ROOT / "tests" / "faults"
SPRING = {"type": "spring", "stiffness": 100_000, "yield_moment": 200, "hardening": 0.02}
E, G = 205_000, 205_000 / 2.6  # of steel, in MPa
SOLID = {"connections.J.method": "solid"}
# Replacements for ``example_file``.
SHORT_PUSH = ("max_drift = 0.05", "max_drift = 0.02")
SHORTER_PUSH = ("max_drift = 0.05", "max_drift = 0.01")
INCH = 25.4
BOX_COLUMN, H_BEAM = bj.Column(section="BOX-400x16", fy=325), bj.Beam(section="H-500x200x10x16", fy=325)
# Force and length, in one kN and one metre.
UNITS = {
    "kN-m": (1.0, 1.0),
    "N-mm": (1e3, 1e3),
    "N-m": (1e3, 1.0),
    "kN-mm": (1.0, 1e3),
    "kip-in": (0.2248089431, 39.37007874),
}


def close(actual, expected, share):
    return all(np.abs(a - e).max() < share * np.abs(e).max() for a, e in zip(actual, expected, strict=True))


def outside_data(name):
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip(f"the outside data file {name} is not beside this checkout")
    return path


def cli(*words):
    return CliRunner().invoke(app, [str(word) for word in words], catch_exceptions=False)


def example_file(folder, name="cf1", *replacements):
    text = (ROOT / "examples" / f"{name}.toml").read_text()
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    path = folder / f"{name}.toml"
    path.write_text(text, encoding="utf-8")
    return path


def connection(model, **keys):
    changed = model.changed({f"connections.J.{key}": value for key, value in keys.items()})
    return bj.check(changed).joints[0].design.connections["right"]


def capacity(model, **keys):
    changed = model.changed({f"connections.J.{key}": value for key, value in keys.items()})
    (joint,) = structure_of(bj.check(changed)).joints.values()
    return joint.worked.capacities["right"]


def drawing(name, changes=None):
    """An example's joint, as the solid model takes it."""
    return drawing_in(bj.example(name).changed(changes or {}), None, None)


def building(analysis=None, **frame):
    keys = {
        "storeys": [4000, 3600],
        "bays": [6000, 6000],
        "column": "C",
        "beam": "B",
        "connection": "J",
        "floor_weight": 900,
    }
    return bj.Model(
        columns={"C": bj.Column(section="BOX-400x19", fy=325)},
        beams={"B": bj.Beam(section="H-500x200x10x16", fy=325), "S": bj.Beam(section="H-350x175x7x11", fy=325)},
        connections={"J": bj.ExteriorDiaphragm(thickness=40, depth=90, fy=325)},
        frame=bj.MultiStorey(**keys | frame),
        analysis=analysis or bj.Pushover(max_drift=0.03, step=0.001),
    )


def grid_building(analysis=None, **frame):
    """``building`` twice, side by side, with beams across."""
    keys = {"storeys": [4000, 3600], "bays_x": [6000, 6000], "bays_y": [7000], "floor_weight": 1800}
    names = {"column": "C", "beam_x": "B", "beam_y": "B", "connection": "J"}
    return building().changed(
        {"frame": bj.Building(**keys | names | frame)} | ({"analysis": analysis} if analysis else {})
    )


def two_components(seconds=3):
    """From the strong part of the bundled motion."""
    return tuple(
        bj.GroundMotion(bj.read_ground_motion("synthetic", column=column).acceleration[200 : 200 + 100 * seconds], 0.01)
        for column in (1, 2)
    )


def portal(analysis=None, **frame):
    keys = {"storeys": [4000], "bays": [6000], "base": "pinned", "members": "elastic", "p_delta": False}
    return building(analysis, **keys | frame).changed({"connections.J": SPRING | {"yield_moment": 1e4}})


def long_motion():
    short = bj.read_ground_motion("synthetic").acceleration
    return bj.GroundMotion(np.concatenate([short[:1200], short[:1200], short]), 0.01)


def exported_run(model, folder, motion=None):
    """The finished process of the model's exported script, with boxjoint barred, and the history that it wrote."""
    (folder / "frame.py").write_text(bj.export(model, motion=motion), encoding="utf-8")
    barred = "import runpy, sys; sys.modules['boxjoint'] = None; runpy.run_path('frame.py', run_name='__main__')"
    done = subprocess.run([sys.executable, "-c", barred], cwd=folder, capture_output=True, text=True)
    history = folder / "frame.csv"
    return done, np.loadtxt(history, delimiter=",", skiprows=1) if history.exists() else None


def copy_of_package(folder):
    """The source as it is installed. With ``folder`` on PYTHONPATH, Python takes it before the installed one."""
    package = shutil.copytree(ROOT / "plugin" / "_root", folder / "boxjoint")
    for name in ("springs", "frames", "plugin", "examples"):
        shutil.copytree(ROOT / name, package / name)
    return package


def fault(name):
    """A model that once gave a wrong answer."""
    return bj.load_model(FAULTS / f"{name}.toml")


def with_hinges(name):
    """An example with plain hinges, whose curves have closed forms."""
    return bj.example(name).changed({"frame.members": "hinge"})


def joints_of(model):
    return {joint.name: joint for joint in bj.check(model).joints}


def warning(result, words):
    return next((text for text in result.warnings if words in text), None)


def named_shape(name, **keys):
    return bj.Column(section=name, **({"fy": 345} | keys)).shape
