"""A building's modes, against the closed form of an eccentric storey."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_frames import shear_building
from scipy.linalg import eigh
from support import fault, grid_building


def test_an_eccentric_storey_has_the_closed_forms_coupled_periods_and_masses():
    """Chopra's three equations. The columns are fixed at both ends and twist by Bredt, and the beams tilt."""
    m, (a, b), e = 180.0, (12.0, 9.0), np.array([1.5, -0.9])
    result = bj.run(shear_building(bj.Modal(), floor_mass=m, eccentricity_x=1500, eccentricity_y=-900))
    E, G, L = 205e6, 205e6 / 2.6, 4 - 0.242
    I, A = (0.4**4 - 0.362**4) / 12, 0.4**2 - 0.362**2
    own = 1 / (L**3 / (12 * E * I) + L / (G * 2 * 0.019 * 0.381))
    k = [1 / (1 / own + (L / 2 + 0.242) ** 2 * 4 * L / (E * A * width**2)) for width in (a, b)]
    K = np.diag([0, 0, 4 * G * 0.381**3 * 0.019 / L])
    for x, y in np.array([(a, b), (a, -b), (-a, b), (-a, -b)]) / 2 - e:
        K += k[0] * np.outer([1, 0, -y], [1, 0, -y]) + k[1] * np.outer([0, 1, x], [0, 1, x])
    M = np.diag([m, m, m * (a * a + b * b) / 12])
    eigenvalues, shapes = eigh(K, M)
    assert result.periods == pytest.approx(2 * np.pi / np.sqrt(eigenvalues), rel=0.005)
    assert result.plan.mass_participation == pytest.approx(shapes.T**2 * np.diag(M), abs=0.01)


def test_a_square_buildings_twin_modes_are_along_x_and_y_and_all_modes_hold_all_the_mass():
    result = bj.run(grid_building(bj.Modal(modes=50), bays_x=[7000]))
    shares = result.plan.mass_participation
    assert (len(result.periods), shares[:3].argmax(axis=1).tolist()) == (6, [0, 1, 2])
    assert (shares[0, 1], shares[1, 0], *shares.sum(axis=0)) == pytest.approx((0, 0, 1, 1, 1), abs=1e-6)


@pytest.mark.slow
def test_the_first_mode_along_the_push_need_not_be_among_the_lowest_three():
    model = fault("first_mode_not_among_lowest_three").changed({"analysis.max_drift": 0.002})
    modes = bj.run(model.changed({"analysis": bj.Modal(modes=4)})).plan
    assert modes.mass_participation[:3, 1].sum() < 1e-6 < 0.7 < modes.mass_participation[3, 1]
    by_hand = bj.run(model.changed({"analysis.pattern": modes.mode_shapes[3, :, 1].tolist()}))
    assert bj.run(model).shear == pytest.approx(by_hand.shear, rel=1e-4)


def test_the_first_mode_of_a_tower_on_a_heavy_podium_is_not_the_one_with_most_mass():
    keys = {"storeys": [2000, 8000], "bays_x": [6000], "floor_weight": [9000, 900], "p_delta": False}
    modes = bj.run(grid_building(bj.Modal(modes=6), **keys)).plan
    first, *_ = np.flatnonzero(modes.mass_participation[:, 0] > 0.01)
    assert modes.mass_participation[:, 0].argmax() != first
    patterns = ("first_mode", (modes.mode_shapes[first, :, 0] * keys["floor_weight"]).tolist())
    own, by_hand = (bj.run(grid_building(bj.Pushover(max_drift=0.001, pattern=each), **keys)) for each in patterns)
    assert own.shear == pytest.approx(by_hand.shear, rel=1e-4)
