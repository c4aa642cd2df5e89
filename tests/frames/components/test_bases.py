"""Column bases, against closed forms and virtual work."""

import boxjoint.plugin as bj
import pytest
from irregular_frames import BARE, BEAM_M_P, tip_flexibility
from support import building


def cantilever(base, members="elastic", **analysis):
    frame = bj.Cantilever(length=3000, column="C", base=base, members=members)
    columns = {"C": bj.Column(section="BOX-400x19", fy=325)}
    return bj.run(bj.Model(columns=columns, frame=frame, analysis=bj.Pushover(**analysis)))


@pytest.mark.parametrize("members", ["elastic", "hinge", "calibrated", "fibre"])
def test_a_cantilever_on_a_spring_matches_the_closed_form(members):
    result = cantilever({"stiffness": 60_000}, members, max_drift=0.002)
    on_base = 3**2 / 60_000
    assert result.initial_stiffness == pytest.approx(3 / (tip_flexibility(3) + on_base), rel=1e-3)
    assert result.drift_parts["base"] == pytest.approx(result.shear * on_base / 3, abs=1e-8)
    assert bj.summary(result)["springs"][0]["kind"] == "base"


def test_a_base_yields_at_its_moment_and_dissipates_by_hand(tmp_path):
    result = cantilever({"stiffness": 60_000, "yield_moment": 300, "hardening": 0}, max_drift=0.03)
    assert (result.yielding[0].name, result.yielding[0].kind) == ("base", "base")
    assert result.shear.max() == pytest.approx(100, rel=1e-4)
    plastic = 0.03 - 100 * tip_flexibility(3) / 3 - 300 / 60_000
    assert result.dissipated["base"] == pytest.approx(300 * plastic, rel=2e-3)
    bj.save(result, tmp_path)
    assert bj.load_result(tmp_path).summary["drift_share_at_peak"]["base"] > 0.9


def test_a_base_spring_runs_from_pinned_to_fixed_and_stays_when_joints_are_made_rigid():
    def stiffness(base, **keys):
        return bj.run(building(bj.Pushover(max_drift=0.001), base=base, **keys)).initial_stiffness

    assert stiffness({"stiffness": 0.01}) == pytest.approx(stiffness("pinned"), rel=1e-3)
    assert stiffness({"stiffness": 1e12}) == pytest.approx(stiffness("fixed"), rel=1e-4)
    assert stiffness({"stiffness": 0.01}, rigid_joints=True) == pytest.approx(
        stiffness("pinned", rigid_joints=True), 1e-3
    )
    assert stiffness("pinned") < stiffness(["fixed", "pinned", {"stiffness": 5e4}]) < stiffness("fixed")


def test_a_portal_on_yielding_bases_reaches_its_mechanism_by_virtual_work():
    base = {"stiffness": 2e5, "yield_moment": 400, "hardening": 0}
    model = building(bj.Pushover(max_drift=0.06), storeys=[4000], bays=[6000], floor_weight=0, base=base, **BARE)
    result = bj.run(model.changed({"beams.B.hardening": 0}))
    assert result.shear.max() == pytest.approx((2 * 400 + 2 * BEAM_M_P * 6 / 5.6) / 4, rel=2e-3)
