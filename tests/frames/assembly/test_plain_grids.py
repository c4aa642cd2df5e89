"""Every grid of equal bays up to 4 × 4, where columns, centres and periods coincide as random ones never do."""

from functools import cache
from itertools import product

import boxjoint.plugin as bj
import numpy as np
import pytest
from support import fault, two_components

ANALYSES = {
    "modal": bj.Modal(),
    "pushover": bj.Pushover(max_drift=0.02, step=0.005),
    "cyclic": bj.Cyclic(amplitudes=[0.015], cycles=1, step=0.005),
    "time history": bj.TimeHistory(record="synthetic", free_vibration=0, time_step=0.004),
}
MOTION = bj.GroundMotion(two_components(1)[0].acceleration[:20], 0.01)
WEIGHT_OF_A_BAY = 200  # kN, on each frame


def run(frame, kind):
    model = fault("square_2x2").changed({"frame": frame, "analysis": ANALYSES[kind]})
    return bj.run(model, motion=MOTION if kind == "time history" else None)


@cache
def plane_frame(bays, kind):
    keys = {"column": "C", "beam": "G", "connection": "rigid", "floor_weight": WEIGHT_OF_A_BAY * bays}
    return run(bj.MultiStorey(storeys=[4000], bays=[6000] * bays, **keys), kind)


@pytest.mark.slow
@pytest.mark.parametrize(("along_x", "along_y"), list(product(range(1, 5), repeat=2)))
@pytest.mark.parametrize("kind", ANALYSES)
def test_a_plain_building_is_its_plane_frames_and_does_not_twist(kind, along_x, along_y):
    frames = along_y + 1
    keys = {
        "bays_x": (6000,) * along_x,
        "bays_y": (6000,) * along_y,
        "floor_weight": WEIGHT_OF_A_BAY * along_x * frames,
    }
    result = run(fault("square_2x2").frame.model_copy(update=keys), kind)
    plane = plane_frame(along_x, kind)
    assert (result.status, plane.status, np.abs(result.plan.twist).max() < 1e-8) == ("completed", "completed", True)
    period = result.periods[result.plan.mass_participation[:, 0].argmax()]
    assert period == pytest.approx(plane.periods[0], rel=0.005)
    assert np.abs(result.shear).max() == pytest.approx(frames * np.abs(plane.shear).max(), rel=0.02)


@pytest.mark.parametrize("keys", [{}, {"eccentricity_x": 6000}, {"connection": [[["rigid"] * 3, "pinned", "rigid"]]}])
def test_a_column_may_stand_under_the_centre_of_mass(keys):
    """Its periods are those of the same building with its mass a hair away."""
    model = fault("square_2x2").changed({f"frame.{key}": value for key, value in keys.items()})
    beside = model.changed({"frame.eccentricity_y": 10})
    assert bj.run(model).periods == pytest.approx(bj.run(beside).periods, rel=1e-3)
    if not keys:
        assert bj.run(model).periods == pytest.approx([0.2529, 0.2529, 0.1761], abs=1e-4)
