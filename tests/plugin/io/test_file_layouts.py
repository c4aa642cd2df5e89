"""A known motion and a known record in many layouts: each is read exactly or refused, and none is misread."""

from collections import Counter

import boxjoint.plugin as bj
import file_layouts as layouts
import numpy as np
import pytest


def read_motion(path, options):
    motion = bj.read_ground_motion(path, **options)
    return np.r_[motion.dt, motion.acceleration]


def read_record(path, options):
    record = bj.read_record(path, **options)
    return np.r_[record.deformation, record.force]


def names(refusal, option):
    return refusal.key == f"analysis.{option}" or f"--{option.replace('_', '-')}" in refusal.remedy


def outcome(read, written, path):
    """Reads as a user would, who answers each question truly and does as each message says."""
    path.write_bytes(written.content)
    options = dict(written.given)
    for questions in range(6):
        try:
            found = read(path, options)
        except bj.InputError as refusal:
            asked = [key for key in written.answers if names(refusal, key)]
            if "remove this key" in refusal.remedy and asked[0] in options:
                del options[asked[0]]
            elif unanswered := [key for key in asked if key not in options]:
                options[unanswered[0]] = written.answers[unanswered[0]]
            else:
                break
        else:
            right = found.shape == written.expected.shape and np.allclose(found, written.expected, rtol=1e-5, atol=1e-9)
            return ("answered" if questions else "read") if right else "MISREAD"
    return "refused"


@pytest.mark.slow
@pytest.mark.parametrize(("write", "read"), [(layouts.motion, read_motion), (layouts.record, read_record)])
def test_no_layout_is_misread(tmp_path, write, read):
    outcomes = {seed: outcome(read, write(seed), tmp_path / "file") for seed in range(600)}
    assert [seed for seed, found in outcomes.items() if found == "MISREAD"] == []
    # A reader that refused everything would misread nothing.
    counts = Counter(outcomes.values())
    assert counts["read"] > 150
    assert counts["refused"] < 60
