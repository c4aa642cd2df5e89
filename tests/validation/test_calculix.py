"""Solid and fitted springs against CalculiX, which runs a joint itself where it is installed."""

import shutil

import calculix as cross_check
import numpy as np
import pytest
from boxjoint.plugin._validation import calculix
from sample_results import published_tables
from support import drawing


@pytest.mark.slow
@pytest.mark.parametrize("name", ["CF2", "CF4", "T1", "T3", "M1", "TD1", "ID1"])
def test_a_cruciform_with_solid_springs_is_the_one_in_calculix(name):
    ours, theirs = calculix.ours(name, "solid"), calculix.REFERENCES[name]
    assert ours.stiffness == pytest.approx(theirs.stiffness, rel=0.03)
    assert ours.shears == pytest.approx(theirs.shears, rel=0.08)


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed")
def test_calculix_gives_the_same_curve_for_a_filled_joint():
    joint = drawing("through_diaphragm")
    movements, theirs = cross_check.in_calculix(joint, pull=True)
    assert len(movements) > 10
    assert cross_check.in_boxjoint(joint, True, movements) == pytest.approx(theirs, rel=0.015)


@pytest.mark.slow
def test_cruciforms_with_fitted_springs_are_those_of_calculix():
    assert published_tables()["calculix-fitted-stiffness"].ratios("fe") == pytest.approx([1] * 17, abs=0.05)
    for drift in (0.01, 0.02, 0.04):
        errors = np.abs(np.array(published_tables()[f"calculix-fitted-{drift}"].ratios("fe")) - 1)
        assert len(errors) == 17
        assert errors.max() <= 0.10
        assert errors.mean() <= 0.05
