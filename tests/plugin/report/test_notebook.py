"""How a notebook shows a result."""

import base64
import pickle
import re

import boxjoint as bj
import pytest
from sample_results import RESULTS, result_of
from support import building


@pytest.mark.slow
@pytest.mark.parametrize("name", RESULTS)
def test_a_notebook_shows_the_figures_a_curve_and_all_that_is_amiss(name):
    result = pickle.loads(pickle.dumps(result_of(name)))
    page = result._repr_html_()
    pictures = re.findall(r"data:image/png;base64,([^\"]+)", page)
    assert [base64.b64decode(picture)[1:4] for picture in pictures] == ([] if name == "buckles" else [b"PNG"])
    assert ("Peak shear (kN)" in page) == result.shear.any()
    assert ("Stopped early" in page) == (result.status == "stopped")
    assert page.count("Not met") == len(result.design.failed_checks)
    assert page.count("<li>") == len(result.warnings) - bool(result.design.failed_checks)


def test_a_title_stays_text_in_a_notebook():
    result = bj.run(building(bj.Modal()).changed({"title": "<script>a</script>\n$b$"}))
    assert "<script>" not in result._repr_html_()
    assert repr(result).count("\n") == repr(result_of("modal")).count("\n")
