"""Results and studies print in a few lines."""

import boxjoint as bj
import pytest
from sample_results import RESULTS, result_of


@pytest.mark.slow
@pytest.mark.parametrize("name", RESULTS)
def test_a_result_and_its_parts_print_in_a_few_lines(name, tmp_path):
    result = result_of(name)
    bj.save(result, tmp_path, report=False)
    joint = result.design.joints[0]
    parts = (result.design, joint, joint.design, joint.design.panel, *joint.design.connections.values())
    for value in (result, *parts, *result.springs[:2], bj.load_result(tmp_path)):
        assert len(repr(value)) < 800
        assert repr(value).count("\n") < 7
    assert result.reason in repr(result)
    assert ("design checks not met" in repr(result)) == bool(result.design.failed_checks)


def test_a_results_repr_has_its_figures():
    result = result_of("cf1")
    assert "completed after 2,400 steps" in repr(result)
    assert f"to {result.shear.max():.1f} kN" in repr(result)
    assert f"first yield: {result.yielding[0].name}" in repr(result)


@pytest.mark.slow
def test_studies_and_their_input_print_in_a_few_lines():
    result = result_of("building")
    record = bj.Record(result.drift, result.shear)
    fit = bj.calibrate(record, law="smooth")
    for value in (
        record,
        bj.compare(result.model, record),
        fit,
        bj.size(result.model),
        bj.read_ground_motion("synthetic"),
    ):
        assert len(repr(value)) < 800
