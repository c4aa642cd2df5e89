"""The stages after the layout take any graph: here a cantilever, which has no joint, beam or storey."""

import boxjoint as bj
import numpy as np
import pytest
from boxjoint.frames._design.frame import design_layout
from boxjoint.frames._layout.graph import Floor, Member, MemberEnd, Node
from boxjoint.frames._layout.layout import FrameKeys, Layout
from boxjoint.frames._results.gathering import analyse
from support import building

LENGTH = 3000


def cantilever(members, load=0.0, lean=0.0):
    """It leans to the right by this angle, and its tip is pushed sideways."""
    foot = Node("foot", 0, 0, "fixed")
    tip = Node("tip", LENGTH * np.sin(lean), LENGTH * np.cos(lean), "free", weight=load)
    post = Member("post", "column", "C", (MemberEnd(foot, "its foot"), MemberEnd(tip)), storeys=range(1))
    layout = Layout((post,), (Floor((tip,), tip),), FrameKeys("bays", "storeys", "floor_weight"), p_delta=False)
    return analyse(design_layout(building(members=members), layout))


@pytest.mark.parametrize("degrees", [0, 30, -30, 60])
@pytest.mark.parametrize("members", ["elastic", "hinge", "fibre"])
def test_a_cantilever_in_any_direction_has_timoshenkos_stiffness(members, degrees):
    E, I, A, A_v = 205e3, (400**4 - 362**4) / 12, 400**2 - 362**2, 2 * 19 * 381
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    flexibility = (LENGTH**3 / (3 * E * I) + LENGTH / (E / 2.6 * A_v)) * cos**2 + LENGTH / (E * A) * sin**2
    result = cantilever(members, lean=np.radians(degrees))
    assert result.initial_stiffness == pytest.approx(LENGTH * cos / flexibility / 1e3, rel=2e-3)
    assert result.drift_parts["column"] == pytest.approx(result.drift, abs=1e-9)


def test_its_spring_takes_the_layouts_name_and_it_is_saved_like_any_frame(tmp_path):
    result = cantilever("hinge", load=1000)
    (hinge,) = result.springs
    assert hinge.name == "its foot"
    assert np.abs(hinge.moment) == pytest.approx(result.shear * LENGTH / 1e3, abs=0.05)  # statics
    lost = 1000 * result.drift.max() / result.shear.max()
    assert result.warnings == (
        f"P-Δ is left out, and would take about {lost:.0%} of the peak shear; give p_delta = true",
    )
    bj.save(result, tmp_path)
    assert bj.load_result(tmp_path).summary["first_yield"]["name"] == "its foot"
