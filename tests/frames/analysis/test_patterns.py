"""The patterns of lateral load."""

import boxjoint.plugin as bj
import pytest
from support import building


@pytest.mark.parametrize(
    ("pattern", "upper"),
    [
        ("triangular", 7600 * 600 / (7600 * 600 + 4000 * 900)),
        ("uniform", 0.4),
        ("ai", 0.4 * (1 + (0.4**-0.5 - 0.4) * 2 * 0.228 / (1 + 3 * 0.228))),
    ],
)
def test_patterns_give_their_storey_shears(pattern, upper):
    result = bj.run(building(bj.Pushover(max_drift=0.005, pattern=pattern), floor_weight=[900, 600]))
    assert result.storey_shear[-1] / result.shear[-1] == pytest.approx([1, upper], rel=1e-3)


def test_first_mode_pattern_deflects_the_frame_in_that_mode():
    result = bj.run(building(bj.Pushover(max_drift=0.001, pattern="first_mode")))
    assert result.storey_drift[-1, 0] * 4000 / (0.001 * 7600) == pytest.approx(result.mode_shapes[0, 0], rel=0.005)


@pytest.mark.parametrize("pattern", [[1, 2, 3], [0, 0], [1, -1], [1, "x"], "linear", 3])
def test_a_pattern_needs_a_force_for_each_floor_and_a_base_shear(pattern):
    with pytest.raises(bj.InputError, match=r"^analysis.pattern"):
        bj.check(building().changed({"analysis.pattern": pattern}))
