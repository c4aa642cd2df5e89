"""Results in the earliest format still open."""

import boxjoint.plugin as bj
import pytest
from support import ROOT


def test_results_of_format_1_still_open():
    stored = bj.load_result(ROOT / "tests" / "compatibility" / "stored" / "format_1")
    again = bj.run(bj.Model.from_dict(stored.summary["input"]))
    assert again.shear == pytest.approx(stored.history["Q_kN"], rel=1e-3)
    assert again.spring("panel").moment == pytest.approx(stored.springs["panel_M_kNm"], rel=1e-3)
