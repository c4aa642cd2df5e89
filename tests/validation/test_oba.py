"""The cruciform specimens of Oba et al.: where they yield, where their energy goes, and how they end."""

import boxjoint.plugin as bj
import pytest
from sample_frames import PUSH_TO_5_PERCENT
from support import SOLID


def test_first_yield_is_at_the_papers_loads():
    for name, kind, load in (("cf1", "beam", 399.6), ("cf2", "connection", 184.9)):
        first = bj.run(
            bj.example(name).changed(PUSH_TO_5_PERCENT | {"connections.J.yield_moment": 295 if name == "cf1" else 123})
        ).yielding[0]
        assert (first.kind, first.shear) == (kind, pytest.approx(load, rel=0.002))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["cf5", "cf6", "cf8"])
def test_the_specimens_whose_beams_buckled_end_so(name):
    """Oba et al., section 4.3: final state 2."""
    result = bj.run(bj.example(name))
    assert (result.final_state.kind, result.final_state.mode) == ("beam", "buckling")
    assert bj.summary(result)["final_state"]["mode"] == "buckling"


@pytest.mark.slow
def test_cf6_is_filled_and_yields_its_beams_as_in_the_test():
    """Oba et al., Table 2: its connections were designed to yield first, and the FE K_j is 107·10³ kN·m/rad."""
    result = bj.run(bj.example("cf6").changed(SOLID | {"analysis.max_drift": 0.04}))
    assert result.design.joints[0].design.connections["left"].stiffness == pytest.approx(107_000, rel=0.1)
    assert result.yielding[0].kind == "connection"
    assert result.dissipated["beam"] > result.dissipated["connection"]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "kind"), [*((f"cf{n}", "beam") for n in (1, 4, 5, 7, 8)), ("cf2", "connection")])
def test_energy_goes_where_oba_et_al_report(name, kind):
    dissipated = bj.run(bj.example(name).changed({"analysis.max_drift": 0.04})).dissipated
    assert dissipated[kind] >= 0.75 * sum(dissipated.values())
