"""A joint's springs keep their laws inside a frame."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from boxjoint.plugin._validation.mou import fe_model
from sample_frames import pushed
from support import SPRING


@pytest.mark.parametrize("stiffness", [1e5, 6e5, 1e7])
def test_a_spring_keeps_its_law_in_the_frame_however_stiff_it_is(stiffness):
    spring = SPRING | {"stiffness": stiffness, "hardening": 5e4 / stiffness}
    result = pushed({"connections.J": spring, "frame.members": "elastic"}, 0.03)
    found = result.spring("right connection")
    rotation = found.rotation
    assert found.moment == pytest.approx(
        np.minimum(stiffness * rotation, 200 + 5e4 * (rotation - 200 / stiffness)), abs=1e-3
    )
    plastic = rotation[-1] - found.moment[-1] / stiffness
    assert found.dissipated == pytest.approx((200 + found.moment[-1]) / 2 * plastic, rel=0.01)


def test_a_diaphragm_with_no_stiffness_keeps_its_law_in_the_frame():
    model = bj.example("side_plate").changed({"frame.members": "elastic", "frame.panel": "rigid"})
    result = bj.run(model.changed({"analysis": {"type": "pushover", "max_drift": 0.12, "step": 0.002}}))
    design, found = result.design.joints[0].design.connections["right"], result.spring("right connection")
    M_y, M_u = design.yield_moment, design.ultimate_moment
    expected = np.interp(found.rotation, [2e-5, 0.02003, 1.02003], [M_y, M_u, M_u + M_y / 2])
    expected -= 0.45 * M_y * (found.rotation - 0.2 * (1 - np.exp(-found.rotation / 0.2)))  # nine tenths saturate
    yielded = found.rotation > 2e-5
    assert (found.rotation[-1] > 0.05, found.moment[yielded]) == (True, pytest.approx(expected[yielded], rel=2e-4))


def test_each_side_of_an_offset_panel_yields_at_its_own_shear():
    model = fe_model(9).changed({"connections.J.yield_moment": 1e4, "frame.members": "elastic"})
    for side, max_drift in enumerate((0.03, -0.03)):
        result = bj.run(model.changed({"analysis": {"type": "pushover", "max_drift": max_drift}}))
        panel, spring = result.design.joints[0].design.panel, result.spring("panel")
        moment = np.interp(abs(result.yielding[0].drift), np.abs(result.drift), np.abs(spring.moment))
        assert moment == pytest.approx(panel.yield_shear[side] * panel.height / 1e3)
