"""The published numbers. Each table's source is named in its module of plugin/_validation."""

import pytest
from boxjoint.plugin._saving.studies import rewritten_pages
from sample_results import published_tables
from support import ROOT


@pytest.mark.slow
def test_every_paper_is_met_within_its_tolerance():
    for key, column, tolerance, count in [
        ("oba-stiffness", "formula", 0.10, 8),
        ("oba-moment", "formula", 0.06, 8),
        ("oba-beam-load", "formula", 0.01, 8),
        ("oba-connection-load", "formula", 0.01, 8),
        ("choi-yield", "formula", 0.002, 10),
        ("choi-equations", "formula", 0.002, 12),
        ("rong-practice", "formula", 0.07, 8),
        ("mou-positive", "fe", 0.06, 10),
        ("mou-negative", "fe", 0.06, 10),
        ("mou-simulated", "test", 0.12, 7),
    ]:
        assert published_tables()[key].ratios(column) == pytest.approx([1] * count, abs=tolerance), key

    rows = {(key, row.specimen): row for key, table in published_tables().items() for row in table.rows}
    assert [rows["rong-ultimate", name].ours for name in ("TR3", "TR4", "TR5")] == pytest.approx(
        [425.5, 482.8, 580.4], rel=0.03
    )
    assert "miss" in rows["rong-ultimate", "TR1"].notes["Fails in"]
    for name in ("6, steel", "6, concrete", "10, steel", "10, concrete"):
        assert rows["mou-terms", name].ours == pytest.approx(rows["mou-terms", name].formula, rel=0.002)
    assert rows["mou-formula", "1, fy = 413, Fukumoto"].ours == pytest.approx(1109, rel=0.002)
    for sign in "+−":
        first, second, third = (rows["mou-simulated", f"{number}, cyclic, {sign}"].ours for number in (1, 2, 3))
        assert first > second > third


@pytest.mark.slow
@pytest.mark.own_numbers
def test_the_manual_has_those_tables():
    for page, text in rewritten_pages(ROOT / "docs" / "validation.md", list(published_tables().values())).items():
        assert text == page.read_text("utf-8"), "run `make figures`"
