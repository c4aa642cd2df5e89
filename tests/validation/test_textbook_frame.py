"""A plane frame against the independent model of benchmarks/textbook.py."""

import boxjoint.plugin as bj
import pytest
from support import building
from textbook import Textbook


def test_agrees_with_the_textbook_model():
    """Independent model: panels of stiff bars with P-Δ, and a zeroLength for each spring."""
    model = building(bj.Cyclic(amplitudes=[0.03], cycles=1, step=0.0005), floor_weight=2500)
    result, (textbook, _) = bj.run(model), Textbook(bj.check(model)).run()
    assert result.shear == pytest.approx(textbook, abs=0.005 * result.peak_shear[0])
