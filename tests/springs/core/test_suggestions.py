"""The advice that a wrong name gets."""

import boxjoint.plugin as bj
import pytest


@pytest.mark.parametrize(
    ("changes", "advice"),
    [
        ({"frame.axial_ratio": 0.3}, "the ratio times the squash load"),
        ({"connections.J.type": "internal diaphram"}, "is an 'interior_diaphragm'"),
        ({"connections.J.type": "external_diaphragm"}, "one that narrows"),
        ({"beams.B.fc": 30}, "choose from"),
        ({"beams.B.fy_flange": 300}, "choose from"),
        ({"connections.J.diameter": 300}, "choose from"),
        ({"frame.axial_stress": 30}, "choose from"),
        ({"frame.half_span": 1125}, "choose from"),
        ({"analysis.max_disp": 0.05}, "choose from"),
    ],
    ids=str,
)
def test_advice_never_steers_to_another_thing(changes, advice):
    with pytest.raises(bj.InputError, match=advice) as refusal:
        bj.example("cf1").changed(changes)
    assert "did you mean" not in str(refusal.value)


@pytest.mark.parametrize(
    ("key", "meant"), [("hieght", "height"), ("spam", "span"), ("Axial-Load", "axial_load"), ("memberss", "members")]
)
def test_a_slip_of_the_hand_gets_its_name(key, meant):
    with pytest.raises(bj.InputError, match=f"did you mean '{meant}'"):
        bj.example("cf1").changed({f"frame.{key}": 1})
