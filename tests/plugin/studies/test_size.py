"""Sizing a diaphragm, against an exhaustive search and the checks."""

import json
from itertools import product

import boxjoint.plugin as bj
import pytest
from sample_frames import SMALL_BUILDING
from support import building, cli, example_file, grid_building

THICKNESSES, DEPTHS = (25, 32, 40, 50, 60, 80), range(40, 141, 10)


@pytest.mark.slow
def test_a_ring_is_sized_for_45_degrees():
    sized = bj.size(grid_building(**SMALL_BUILDING))
    least = min(joint.at_45.strength_ratio for joint in bj.check(sized.model).joints)
    assert sized.best.strength_ratio == pytest.approx(least) and least >= 1


@pytest.mark.slow
@pytest.mark.parametrize(("ratio", "stiffness"), [(1.0, None), (1.3, None), (1.0, 6e5)])
def test_agrees_with_an_exhaustive_search_of_whole_frames(ratio, stiffness):
    model, passing = building(beam=["B", "S"], bays=[5000, 7000]), []
    for thickness, depth in product(THICKNESSES, DEPTHS):
        design = bj.check(model.changed({"connections.J.thickness": thickness, "connections.J.depth": depth}))
        ends = [c for joint in design.joints for c in joint.design.connections.values()]
        if all(c.strength_ratio >= ratio and c.stiffness >= (stiffness or 0) / 5 for c in ends):
            passing.append((thickness * ((400 + 2 * depth) ** 2 - 400**2), thickness, depth))
    found = bj.size(model, ratio=ratio, stiffness=stiffness and stiffness / 5, thicknesses=THICKNESSES, depths=DEPTHS)
    volume, thickness, depth = min(passing)
    assert (found.best.thickness, found.best.depth, found.best.mass) == pytest.approx(
        (thickness, depth, 2 * volume * 7.85e-6)
    )
    assert sum(candidate.feasible for candidate in found.candidates) == len(passing)


@pytest.mark.slow
def test_the_answer_passes_check(tmp_path):
    best = json.loads(cli("size", example_file(tmp_path, "cf2"), "--json", "--out", tmp_path).stdout)["best"]
    sized = example_file(
        tmp_path,
        "cf2",
        "thickness = 40.2",
        f"thickness = {best['thickness']}",
        "depth = 40",
        f"depth = {best['depth']}",
    )
    assert "NOT MET" not in cli("check", sized).stdout
    assert (tmp_path / "sizing.png").exists()


@pytest.mark.slow
def test_says_when_none_will_do(tmp_path):
    outcome = cli("size", example_file(tmp_path), "--ratio", 9, "--out", tmp_path)
    assert (outcome.exit_code, "no diaphragm meets" in outcome.stderr) == (1, True)
