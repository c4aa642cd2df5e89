import boxjoint.plugin as bj
import numpy as np
import pytest

X = np.linspace(0, 0.05, 501)


def elastic_plastic_loops():
    """K = 1000 and a yield force of 10, twice round at ±0.03."""
    x = np.interp(np.arange(2401), [0, 300, 900, 1500, 2100, 2400], [0, 0.03, -0.03, 0.03, -0.03, 0])
    y = np.zeros_like(x)
    for i in range(1, len(x)):
        y[i] = np.clip(y[i - 1] + 1000 * (x[i] - x[i - 1]), -10, 10)
    return x, y


@pytest.mark.parametrize("sign", [1, -1])
def test_tangent_third_of_an_exponential(sign):
    """For y = 1 − exp(−x/a), the tangent is a third at x = a·ln 3, where y = 2/3."""
    found = bj.tangent_third_point(sign * X, sign * (1 - np.exp(-X / 0.01)), stiffness=100)
    assert found == pytest.approx((sign * 0.01 * np.log(3), sign * 2 / 3), rel=1e-3)


def test_readings_of_a_bilinear_curve():
    y = np.minimum(1000 * X, 10 + 100 * (X - 0.01))
    assert bj.tangent_third_point(X, y) == pytest.approx((0.01, 10))
    assert bj.offset_strength(X, y)[1] == pytest.approx(10 + 100 * 0.0035 / 0.9)


def test_a_straight_line_has_no_strength():
    assert bj.tangent_third_point(X, X) is None
    assert bj.offset_strength(X, X) is None


def test_a_cyclic_curve_must_be_reduced_first():
    with pytest.raises(bj.InputError, match="skeleton"):
        bj.offset_strength(*elastic_plastic_loops())


def test_elastic_plastic_loop_has_the_textbook_damping():
    """ξ = 2(μ − 1)/(πμ)."""
    first, second = bj.cycles(*elastic_plastic_loops(), stiffness=1000)
    assert (second.energy, second.equivalent_damping) == pytest.approx((0.8, 4 / (3 * np.pi)))
    assert first.energy == pytest.approx(0.7)


def test_skeletons():
    x, y = elastic_plastic_loops()
    drift, force = bj.skeleton(x, y)
    assert (drift[0], force[0], drift[-1], force[-1]) == pytest.approx((-0.03, -10, 0.03, 10))
    drift, force = bj.cumulative_skeleton(x, y, -1)
    assert (drift[-1], force[-1]) == pytest.approx((-0.01, -10))


def test_tangent_third_between_the_samples_of_a_coarse_curve():
    """For y = tanh x the tangent is a third where y = √(2/3); the nearest sample is 10 % off."""
    x = np.array([0, 0.01, 0.3, 0.93, 1.9, 4])
    assert bj.tangent_third_point(x, np.tanh(x))[1] == pytest.approx(np.sqrt(2 / 3), rel=0.04)
