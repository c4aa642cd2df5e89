"""A plane frame's mass and its sway modes."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_frames import wide_frame
from scipy.linalg import eigh
from support import building, fault, portal

GRAVITY = 9.80665
STIFF_FLOORS = {"beams.B.E": 1e8, "frame.connection": "rigid", "frame.panel": "rigid"}


@pytest.mark.parametrize(
    ("keys", "mass"),
    [
        ({"floor_weight": 900}, 900 / GRAVITY),
        ({"floor_weight": 0, "leaning_weight": 1300}, 1300 / GRAVITY),
        ({"floor_weight": 0, "beam_load": 50}, 50 * 6 / GRAVITY),
        ({"floor_weight": 400, "leaning_weight": 700, "beam_load": 20}, 1220 / GRAVITY),
        ({"floor_weight": 400, "leaning_weight": 700, "floor_mass": 55}, 55),
    ],
    ids=str,
)
def test_every_load_has_its_mass(keys, mass):
    """T = 2π·√(m/k), with k from the same frame's push."""
    result = bj.run(portal(bj.Pushover(max_drift=0.001), **keys))
    assert result.periods[0] == pytest.approx(2 * np.pi * np.sqrt(mass * 4 / result.initial_stiffness), rel=0.001)


def test_a_shear_building_has_its_closed_form_modes():
    """Rigid floors on Timoshenko columns. The stiffest beams that can be given still add 0.7 %."""
    model = building(bj.Modal(), storeys=[4000, 3600, 3000], bays=[9000] * 5, floor_mass=[90, 70, 40], p_delta=False)
    result = bj.run(model.changed(STIFF_FLOORS))
    length = np.array([4000 - 242, 3600 - 484, 3000 - 484])
    k = 6 / (length**3 / (205_000 * (400**4 - 362**4)) + length * 2.6 / (205_000 * 38 * 381))
    stiffness = np.diag(k + np.r_[k[1:], 0]) - np.diag(k[1:], 1) - np.diag(k[1:], -1)
    values, shapes = eigh(stiffness, np.diag([90, 70, 40]))
    assert result.periods == pytest.approx(2 * np.pi / np.sqrt(values), rel=0.01)
    largest = shapes[np.abs(shapes).argmax(axis=0), range(3)]
    assert result.mode_shapes == pytest.approx((shapes / largest).T, abs=0.01)


def test_leaning_mass_acts_as_the_floors_own():
    model = fault("leaning_mass")
    spread = model.changed({"frame.floor_mass": 7200 / GRAVITY})
    assert bj.run(model).periods == pytest.approx(bj.run(spread).periods)
    assert bj.run(model).periods[1:] == pytest.approx((0.432, 0.219), abs=0.001)


@pytest.mark.parametrize("bays", [3, 7, 10, 11, 25])
def test_a_wide_frame_lists_sway_modes_only(bays):
    """With each bay as heavy, sway periods hardly depend on the width: T3 is 0.060 s at three bays."""
    result = bj.run(wide_frame(bays))
    assert np.divide(result.periods, result.periods[0]) == pytest.approx([1, 0.285, 0.143], rel=0.04)
    assert [np.count_nonzero(np.diff(np.sign(shape))) for shape in result.mode_shapes] == [0, 1, 2]


def test_every_sway_mode_of_a_tall_wide_frame_is_found():
    model = wide_frame(8).changed({"frame.storeys": [3700] * 6, "analysis.modes": 100})
    shapes = bj.run(model).mode_shapes
    assert [np.count_nonzero(np.diff(np.sign(shape))) for shape in shapes] == [0, 1, 2, 3, 4, 5]
