"""Atria, setbacks and transfer beams, against statics."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from irregular_frames import ATRIUM, SETBACK, TRANSFER
from support import building


def test_a_column_through_an_atrium_is_one_member_and_counts_in_both_storeys():
    result = bj.run(building(bj.Pushover(max_drift=0.02, pattern=[1, 1, 2]), **ATRIUM, p_delta=False))
    names = [spring.name for spring in result.springs]
    assert [name for name in names if name.endswith(("line 1, foot", "line 1, top"))][:2] == [
        "column, storey 1, line 1, foot",
        "column, storey 2, line 1, top",
    ]
    assert "beam, floor 3, bay 2, right end" not in names
    assert result.storey_shear[-1] == pytest.approx(result.shear[-1] * np.array([1, 0.75, 0.5]), rel=1e-3)


def test_gravity_reaches_the_columns_of_a_setback_and_a_transfer_beam_by_hand():
    loads = {joint.name: joint.axial_load for joint in bj.check(building(**SETBACK)).joints}
    assert loads["floor 1, line 2"] == pytest.approx(900 * (5.5 / 18 + 5.5 / 11 + 0.5))
    assert loads["floor 1, line 4"] == pytest.approx(900 * 3.5 / 18)
    loads = {joint.name: joint.axial_load for joint in bj.check(building(bays=[4000, 8000], **TRANSFER)).joints}
    assert loads["floor 1, line 1"] == pytest.approx(2 * 150 + 2 * 450 * 8 / 12)
    assert loads["floor 1, line 2"] == pytest.approx(450)


def test_a_transfer_beam_that_gravity_yields_is_warned_of():
    assert any(
        "yields under gravity alone" in text for text in bj.run(building(**TRANSFER, floor_weight=1500)).warnings
    )
