"""A building against the independent model of benchmarks/textbook_3d.py."""

import numpy as np
import pytest
from buildings import push_against_textbook, shaking_against_textbook
from buildings import two_components as strong_part


@pytest.mark.slow
def test_an_independent_textbook_model_agrees_at_45_degrees_and_under_two_components():
    pushed, (in_shear, in_twist), *_ = push_against_textbook((2, 1, 1))
    shaken, (in_peaks, at_any_time), *_ = shaking_against_textbook((2, 1, 1), strong_part(3, since=2))
    assert all({"beam", "connection", "column"} <= {event.kind for event in run.yielding} for run in (pushed, shaken))
    assert max(in_shear, in_twist, *np.abs(in_peaks), *at_any_time) < 0.03
