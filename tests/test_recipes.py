"""The recipes of docs/architecture.md are applied to a copy of the source, and give what a hand calculation does."""

import pickle
import re
import subprocess
import sys

import boxjoint as bj
import numpy as np
import pytest
from support import ROOT, building, copy_of_package, grid_building

RECIPES = (ROOT / "docs" / "architecture.md").read_text("utf-8").split("\n### ")[1:]


def apply_recipes(folder, *recipes):
    """Return the names of the files that were changed or added."""
    package = copy_of_package(folder)
    touched = []
    for kind, text in re.findall(r"(?ms)^```(\w*)\n(.*?)^```", "\n".join(recipes)):
        if kind == "diff":
            touched += re.findall(r"(?m)^--- (\S+)", text)
            apply_changes(package, text)
        else:
            touched.append(re.match(r"# (\S+)", text)[1])
            (package / touched[-1]).write_text(text, encoding="utf-8")
    return touched


def apply_changes(package, changes):
    for name, hunks in re.findall(r"(?ms)^--- (\S+)\n(.*?)(?=^--- |\Z)", changes):
        source = (package / name).read_text("utf-8")
        for hunk in hunks.split("@@\n"):
            old, new = ("\n".join(line[1:] for line in hunk.splitlines() if line[0] != sign) for sign in "+-")
            assert source.count(old) == 1, (name, old)
            source = source.replace(old, new)
        (package / name).write_text(source, encoding="utf-8")


TEE = """
import pickle, boxjoint as bj
model = bj.example("cf1").changed({
    "connections.J": {"type": "flange_plates", "thickness": 12, "length": 100, "fy": 300},
    "frame": {"type": "tee", "height": 1460, "arm": 1125, "column": "C", "beam": "B", "connection": "J"},
    "analysis": {"type": "cyclic", "amplitudes": [0.03], "cycles": 1},
})
result = bj.run(model)
bj.save(result, "out")
with open("history", "wb") as file:
    pickle.dump((result.table(), result.table("springs")), file)
"""


@pytest.mark.slow
def test_the_recipes_add_a_connection_a_law_and_a_frame_type(tmp_path):
    apply_recipes(tmp_path, *RECIPES[1:])
    subprocess.run([sys.executable, "-c", TEE], cwd=tmp_path, check=True)
    history, springs = pickle.loads((tmp_path / "history").read_bytes())
    summary = bj.load_result(tmp_path / "out").summary

    # By hand: the plates' couple, and the frame's statics.
    yield_moment = 100 * 12 * 300 * (300 - 18.9) / 1e6
    face_moment_per_shear = 1460 / 1125 * (1125 - 100) / 1e3
    assert summary["joints"][0]["connections"][0]["yield_moment_kNm"] == pytest.approx(yield_moment)
    assert summary["connection_yield_load_kN"] == pytest.approx(yield_moment / face_moment_per_shear)
    assert summary["first_yield"]["name"] == "connection"
    assert springs["connection_M_kNm"] == pytest.approx(history["Q_kN"] * face_moment_per_shear, abs=0.01)
    parts = [history[f"R_{kind}_rad"] for kind in ("beam", "connection", "panel", "column")]
    assert np.sum(parts, axis=0) == pytest.approx(history["R_rad"], abs=1e-8)
    # A flag-shaped law yields far, and still comes back to no force at no drift.
    assert history["R_connection_rad"].max() > 0.02
    assert history["Q_kN"][history["R_rad"] == 0] == pytest.approx(0, abs=0.01)
    assert "Calculation sheet: right connection (flange plates)" in (tmp_path / "out" / "report.html").read_text(
        "utf-8"
    )


BRACED = """
import pathlib, pickle, boxjoint as bj
for name, keys in pickle.loads(pathlib.Path("models").read_bytes()).items():
    model = bj.Model.from_dict(keys)
    result = bj.run(model)
    bj.save(result, name, report=name in ("portal", "building"))
    pathlib.Path(name + ".py").write_text(bj.export(model), encoding="utf-8")
"""
AREA, FY, HEIGHT, BAY = 2000, 300, 4000, 6000
LENGTH = np.hypot(HEIGHT, BAY)
COS, SIN = BAY / LENGTH, HEIGHT / LENGTH


def with_diagonals(model, *ends):
    keys = model.to_dict()
    keys["frame"]["diagonals"] = [{"foot": foot, "top": top, "area": AREA, "fy": FY} for foot, top in ends]
    return keys


@pytest.fixture(scope="module")
def braced(tmp_path_factory):
    """The folder of the results of frames with diagonals. All but ``rigid`` would be mechanisms without them."""
    folder = tmp_path_factory.mktemp("braced")
    assert len(apply_recipes(folder, RECIPES[0])) == 3
    one_storey = {"storeys": [HEIGHT], "members": "elastic", "p_delta": False, "floor_weight": 0}
    pinned = one_storey | {"base": "pinned", "connection": "pinned"}
    push = bj.Pushover(max_drift=0.01, step=0.0005)
    portal = building(push, bays=[BAY], **pinned)
    in_space = grid_building(push, bays_x=[BAY], bays_y=[BAY], **pinned)
    sides = [((1, 1), (2, 1)), ((1, 2), (2, 2)), ((1, 1), (1, 2)), ((2, 1), (2, 2))]
    round_the_sides = [((0, *foot), (1, *top)) for foot, top in sides]
    far = {"frame.p_delta": True, "analysis.max_drift": 0.03}
    shaking = bj.TimeHistory(record="synthetic", scale=3, free_vibration=0, time_step=0.01)
    models = {
        "portal": with_diagonals(portal, ((0, 1), (1, 2))),
        "mirror": with_diagonals(portal, ((0, 2), (1, 1))),
        "rigid": with_diagonals(building(push, bays=[BAY], **one_storey), ((0, 1), (1, 2))),
        "building": with_diagonals(in_space, *round_the_sides),
        "portal_p_delta": with_diagonals(portal.changed(far), ((0, 1), (1, 2))),
        "building_p_delta": with_diagonals(in_space.changed(far | {"analysis.direction": 90}), *round_the_sides),
        "shaken": with_diagonals(building(shaking, bays=[BAY]), ((0, 1), (1, 2)), ((1, 2), (2, 1))),
    }
    (folder / "models").write_bytes(pickle.dumps(models))
    subprocess.run([sys.executable, "-c", BRACED], cwd=folder, check=True)
    return folder


@pytest.mark.slow
@pytest.mark.parametrize(("name", "count", "sign"), [("portal", 1, 1), ("mirror", 1, -1), ("building", 2, 1)])
def test_a_diagonal_makes_a_pinned_frame_the_truss_of_statics(braced, name, count, sign):
    result = bj.load_result(braced / name)
    summary, history, springs = result.summary, result.history, result.springs
    assert summary["status"] == "completed"
    tension = sum(springs[f"diagonal_{number + 1}_N_kN"] for number in range(count))
    assert tension == pytest.approx(sign * history["Q_kN"] / COS, abs=0.5)
    assert history["storey_1_shear_kN"] == pytest.approx(history["Q_kN"], abs=0.5)
    assert summary["first_yield"]["kind"] == "diagonal"
    assert summary["first_yield"]["Q_kN"] == pytest.approx(count * AREA * FY / 1e3 * COS, rel=2e-3)

    # By virtual work, with the diagonal, the column under its top, and a plane frame's beam, which carries half of Q.
    of_diagonal = LENGTH / (205 * AREA) / COS**2
    of_column = HEIGHT / (205 * (400**2 - 362**2)) * (SIN / COS) ** 2
    assert history["R_diagonal_rad"][1] == pytest.approx(history["Q_kN"][1] / count * of_diagonal / HEIGHT, rel=2e-3)
    of_beam = 0 if name == "building" else (BAY - 400) / (205 * (2 * 200 * 16 + 468 * 10)) / 4
    stiffness = count * HEIGHT / (of_diagonal + of_column + of_beam)
    assert summary["initial_stiffness_kN_per_rad"] == pytest.approx(stiffness, rel=2e-3)


@pytest.mark.slow
@pytest.mark.parametrize(("name", "numbers"), [("portal_p_delta", [1]), ("building_p_delta", [3, 4])])
def test_with_p_delta_a_diagonal_turns_as_its_column_does(braced, name, numbers):
    """By statics on the swayed truss, to the first order in R. The column's turn alone would take 0.6 % more."""
    result = bj.load_result(braced / name)
    tension = sum(result.springs[f"diagonal_{number}_N_kN"][-1] for number in numbers)
    assert result.history["Q_kN"][-1] == pytest.approx(tension * (COS - 0.03 * SIN * COS**2), rel=1e-3)


@pytest.mark.slow
def test_a_diagonal_between_joints_adds_its_own_stiffness_to_the_frames(braced):
    bare = bj.run(building(storeys=[HEIGHT], bays=[BAY], members="elastic", p_delta=False, floor_weight=0))
    result = bj.load_result(braced / "rigid")
    added = result.summary["initial_stiffness_kN_per_rad"] - bare.initial_stiffness
    assert added == pytest.approx(205 * AREA / LENGTH * COS**2 * HEIGHT, rel=0.05)
    parts = [result.history[f"R_{kind}_rad"] for kind in result.summary["dissipated_kNm"]]
    assert np.sum(parts, axis=0) == pytest.approx(result.history["R_rad"], abs=1e-6)
    assert "diagonal 1" in (braced / "portal" / "report.html").read_text("utf-8")


@pytest.mark.slow
@pytest.mark.parametrize("name", ["portal", "building", "shaken"])
def test_an_exported_script_has_the_diagonals(braced, name):
    subprocess.run([sys.executable, f"{name}.py"], cwd=braced, check=True, capture_output=True)
    exported = np.loadtxt(braced / f"{name}.csv", delimiter=",", skiprows=1)
    assert exported[:, 1] == pytest.approx(bj.load_result(braced / name).history["Q_kN"], abs=1e-3)
