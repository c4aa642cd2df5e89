"""The gravity stage: what it leaves behind, and what a failure of the solver in it means."""

import boxjoint.plugin as bj
import pytest
from boxjoint.frames._analysis.runtime import stepper
from support import SPRING, building


def test_what_gravity_leaves_unbalanced_does_not_falsify_the_initial_stiffness():
    keys = {"storeys": [4000], "bays": [4000, 9000], "beam_load": 40, "leaning_weight": 3000}
    result = bj.run(building(bj.Pushover(max_drift=0.001), **keys))
    assert result.initial_stiffness == pytest.approx(result.shear[1] / result.drift[1], rel=1e-4)


@pytest.mark.parametrize("solved", [0, 3])
def test_a_solver_that_fails_under_gravity_is_no_collapse(solved, monkeypatch):
    real = stepper.Stepper._try
    monkeypatch.setattr(
        stepper.Stepper, "_try", lambda self, size, attempt: self.commits < solved and real(self, size, attempt)
    )
    result = bj.run(building())
    assert (result.status, result.collapsed, "failure of the solver" in result.reason) == ("stopped", False, True)


def test_a_frame_that_is_giving_way_when_the_solver_fails_under_gravity_has_collapsed(monkeypatch):
    """Its connections have yielded by then."""
    real = stepper.Stepper._try
    monkeypatch.setattr(
        stepper.Stepper, "_try", lambda self, size, attempt: self.commits < 9 and real(self, size, attempt)
    )
    result = bj.run(building(beam_load=200).changed({"connections.J": SPRING}))
    assert (result.collapsed, result.reason.endswith("equilibrium is lost at 90% of it")) == (True, True)
