"""What a connection's plan shows is to scale."""

from math import dist

import boxjoint.plugin as bj
import pytest
from support import capacity


@pytest.mark.parametrize(
    "name", ["cf1", "cf7", "cross_diaphragm", "interior_diaphragm", "tapered_diaphragm", "through_diaphragm"]
)
def test_each_dimension_line_is_as_long_as_its_value(name):
    lines = [each for each in capacity(bj.example(name)).drawing.dimensions if not each.is_angle]
    assert any(line.value for line in lines)
    assert [dist(line.start, line.end) for line in lines] == pytest.approx([abs(line.value) for line in lines])
