"""A reader who opens an exported script meets the model first, and the driver only after it."""

import re

import boxjoint.plugin as bj
import pytest
from support import building, grid_building

MODELS = {
    "cruciform": bj.example("cf1"),
    "time history": building(bj.TimeHistory(record="synthetic")),
    "building": grid_building(bj.Modal()),
}
BUILDS = "model|node|fix|mass|equalDOF|rigidDiaphragm|geomTransf|uniaxialMaterial|section|element"
# How a command of the model begins, and how a piece of the driver does.
PYTHON = (rf"\s*ops\.({BUILDS})\(", r"class |def (?!build_model)")
TCL = (rf"({BUILDS}) ", r"proc ")


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize(("tcl", "patterns"), [(False, PYTHON), (True, TCL)], ids=["python", "tcl"])
def test_the_model_starts_within_twenty_lines_and_ends_before_the_driver(name, tcl, patterns):
    lines = bj.export(MODELS[name], tcl=tcl).splitlines()
    model, driver = ([n for n, line in enumerate(lines, 1) if re.match(pattern, line)] for pattern in patterns)
    assert "basic" in lines[model[0] - 1]
    assert model[0] <= 20
    assert len(model) > 50
    assert model[-1] < driver[0]


def test_a_members_springs_stand_under_its_own_heading():
    model = bj.example("cf2").changed({"frame.members": "hinge"})
    strength = f"{model.columns['C'].plastic_moment():.13g}"
    first = next(part for part in bj.export(model).split("    # ") if strength in part)
    assert first.startswith(("Lower column", "Upper column"))
