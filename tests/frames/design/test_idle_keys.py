"""The warning that a key has no effect is true, and no example gets it."""

import boxjoint.plugin as bj
import pytest
from key_cases import CASES


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("box", "columns.M.unbraced_length", 500),
        ("shallow beam", "beams.M.unbraced_length", 500),
        ("hinged beam", "beams.M.unbraced_length", 500),
        ("shallow beam", "frame.column_members", "fibre"),
        ("shallow beam", "frame.p_delta", True),
        ("shallow beam", "frame.rigid_joints", True),
        ("elastic beam", "frame.fracture", True),
        ("elastic beam", "beams.M.hardening", 0.1),
        ("ring", "connections.J.weld", 5),
        ("ring", "frame.panel.method", "fukumoto"),
        ("ring", "frame.panel.confinement", False),
        ("fitted", "connections.J.wall_span", 40),
        ("weightless building", "frame.two_way", 1),
        ("weightless building", "analysis.pattern", "ai"),
    ],
)
def test_a_key_that_is_said_to_have_no_effect_has_none(name, key, value):
    model = CASES[name][0].changed({"analysis": {"type": "pushover", "max_drift": 0.04, "step": 0.004}})
    plain, changed = bj.run(model), bj.run(model.changed({key: value}))
    assert changed.shear == pytest.approx(plain.shear, rel=1e-9)
    told = [text for text in changed.warnings if text not in plain.warnings]
    assert [f"{key.rpartition('.')[2]} has no effect, since" in text for text in told] == [True]


@pytest.mark.slow
@pytest.mark.parametrize("name", bj.examples())
def test_no_example_has_such_a_key(name):
    assert [text for text in bj.check(bj.example(name)).warnings if "no effect" in text] == []
