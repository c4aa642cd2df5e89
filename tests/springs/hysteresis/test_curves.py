"""Readings of a curve, on curves whose readings have closed forms."""

import boxjoint.plugin as bj
import numpy as np
import pytest
from support import with_hinges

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
    assert np.interp([-0.03, -0.02, -0.005, 0, 0.005, 0.01, 0.03], drift, force) == pytest.approx(
        [-10, -10, -5, 0, 5, 10, 10]
    )
    drift, force = bj.cumulative_skeleton(x, y, -1)
    assert (drift[-1], force[-1]) == pytest.approx((-0.01, -10))


@pytest.mark.parametrize("first", [1, -1])
def test_a_skeleton_keeps_each_sides_own_knee(first):
    """A curve with no memory is its own envelope. This one is twice as stiff and strong on the negative side."""

    def law(x):
        return np.where(x > 0, 1, 2) * np.tanh(x / 0.01)

    x = first * np.interp(np.arange(1401), [0, 50, 150, 400, 800, 1400], [0, 0.005, -0.005, 0.02, -0.02, 0.04])
    drift, force = bj.skeleton(x, law(x))
    grid = np.linspace(-0.02, 0.02, 81)
    assert np.interp(grid, drift, force) == pytest.approx(law(grid), abs=2e-3)
    for sign, size in ((1, 1), (-1, -2)):
        assert bj.tangent_third_point(drift, force, sign=sign)[1] == pytest.approx(size * np.sqrt(2 / 3), rel=0.005)


@pytest.mark.parametrize("order", [1, -1])
def test_readings_keep_their_sign_in_whatever_order_the_points_come(order):
    x = np.linspace(-0.05, 0.05, 201)[::order]
    y = np.clip(1000 * x, -12, 10)
    assert bj.offset_strength(x, y) == pytest.approx((0.0135, 10))
    assert bj.offset_strength(x, y, sign=-1) == pytest.approx((-0.0155, -12))
    assert bj.offset_strength(x[x <= 0], y[x <= 0]) == pytest.approx((-0.0155, -12))
    assert bj.tangent_third_point(x[x <= 0], y[x <= 0]) == pytest.approx((-0.012, -12))
    assert bj.offset_strength(x[x > 0], y[x > 0]) == pytest.approx((0.0135, 10))
    with pytest.raises(bj.InputError, match="no points on that side"):
        bj.offset_strength(x[x <= 0], y[x <= 0], sign=1)
    with pytest.raises(bj.InputError, match="check its signs"):
        bj.offset_strength(x, -y)


def test_cf1s_skeleton_reads_as_its_pushover_does():
    """411.8 and 399.0 kN are the pushover's readings; bQ_p is 399.6 kN in Oba et al."""
    skeleton = bj.run(with_hinges("cf1")).skeleton
    for sign in (1, -1):
        assert bj.offset_strength(*skeleton, sign=sign)[1] == pytest.approx(sign * 411.8, rel=0.01)
        assert bj.tangent_third_point(*skeleton, sign=sign)[1] == pytest.approx(sign * 399.0, rel=0.03)
        assert np.interp(sign * 0.0137, *skeleton) == pytest.approx(sign * 399.6, rel=0.01)
    pushed_left = bj.run(with_hinges("cf1").changed({"analysis": {"type": "pushover", "max_drift": -0.05}}))
    assert bj.offset_strength(*pushed_left.skeleton)[1] == pytest.approx(-411.8, rel=0.001)


def test_tangent_third_between_the_samples_of_a_coarse_curve():
    """For y = tanh x the tangent is a third where y = √(2/3); the nearest sample is 10 % off."""
    x = np.array([0, 0.01, 0.3, 0.93, 1.9, 4])
    assert bj.tangent_third_point(x, np.tanh(x))[1] == pytest.approx(np.sqrt(2 / 3), rel=0.04)


def test_the_cumulative_skeleton_joins_the_parts_that_pass_the_earlier_force():
    """Slope 1000, then 100. The second loading passes 12 at 0.012, between its points, and gains 0.02 beyond it."""
    x = [0, 0.01, 0.03, -0.02, 0.002, 0.032]
    y = [0, 10, 12, -11, 11, 14]
    assert np.array(bj.cumulative_skeleton(x, y)) == pytest.approx(np.array([[0, 0.01, 0.03, 0.05], [0, 10, 12, 14]]))
    assert np.array(bj.cumulative_skeleton(x, y, -1)) == pytest.approx(np.array([[0, -0.05 * 11 / 23], [0, -11]]))


def test_a_loop_has_each_sides_own_peaks_and_may_end_just_short_of_zero():
    """A parallelogram's area, less what is still stored at its end."""
    x = np.array([0, 0.01, 0.04, 0.018, -0.02, 0.0])
    y = np.array([0, 10, 10, -12, -12, 8.0])
    for sign in (1, -1):
        (loop,) = bj.cycles(sign * x, sign * y, 1000)
        energy = 10 * 0.03 + 12 * 0.038
        assert (loop.energy, loop.equivalent_damping) == pytest.approx((energy, energy / (np.pi * (0.4 + 0.24))))
        assert (sorted(np.multiply(sign, loop.deformation)), sorted(np.multiply(sign, loop.force))) == (
            [-0.02, 0.04],
            [-12, 10],
        )
    for end, count in ((-0.0009, 1), (-0.0011, 0)):
        assert len(bj.cycles([*x[:-1], end], y, 1000)) == count


def test_a_return_within_the_threshold_is_no_cycle():
    x = np.array([0, 0.002, -0.002, 0.001, 0.03, -0.03, -0.028, -0.031, 0])
    assert [loop.deformation for loop in bj.cycles(x, x, 1)] == [(0.002, -0.002), (0.03, -0.031)]
    assert [loop.deformation for loop in bj.cycles(x, x, 1, threshold=0.005)] == [(0.03, -0.031)]


def test_a_skeleton_leaves_out_what_lies_above_the_elastic_line_and_starts_where_the_curve_does():
    x, y = elastic_plastic_loops()
    drift, force = bj.skeleton(x + 0.002, y + 1)
    assert (drift[drift < 0.002 - 1e-9].max(), np.interp(0.002, drift, force)) == pytest.approx((-0.008, 1))


@pytest.mark.parametrize(
    "curve", [([0], [0]), ([0, 1], [0, 1, 2]), ([0, np.nan], [0, 1]), ([[0, 1]] * 2, [[0, 1]] * 2)]
)
def test_what_is_no_curve_is_refused(curve):
    with pytest.raises(bj.InputError, match="two equally long lists"):
        bj.skeleton(*curve)


def test_loops_are_told_by_the_first_move_and_by_how_far_they_pass_zero():
    """This curve starts off zero and first moves down. Its small excursion upwards never passes the threshold."""
    x = np.array([0.004, -0.002, 0.0009, -0.03, 0.03, 0.01, 0.031, -0.04, 0.04, -0.0005])
    assert [loop.deformation for loop in bj.cycles(x, x, 1, threshold=0.001)] == [(0.031, -0.04), (0.04, -0.04)]
    short_return = np.array([0, 0.03, -0.03, -0.01, -0.0305, -0.0301, -0.04])
    assert bj.cycles(short_return, short_return, 1) == []


def test_a_stiffer_side_is_kept_though_the_curve_crosses_zero_between_its_points():
    """From (0.004, 8) it runs through the origin at a slope of 2000."""
    drift, force = bj.skeleton([0, 0.01, 0.004, -0.002, -0.005, -0.02], [0, 10, 8, -4, -10, -10])
    assert (list(drift), list(force)) == ([-0.02, -0.005, -0.002, 0, 0.01], [-10, -10, -4, 0, 10])


def test_a_skeleton_has_no_step_where_cycles_have_hardened_the_steel():
    """CF1's pushover reads 443 kN, and its cumulative skeleton 444."""
    result = bj.run(bj.example("cf1"))
    drift, shear = result.skeleton
    for sign in (1, -1):
        assert bj.tangent_third_point(drift, shear, sign=sign)[1] == pytest.approx(sign * 443, rel=0.03)
    slopes = np.diff(shear) / np.diff(drift)
    assert slopes[np.abs(drift[1:]) > 0.021].max() < 0.25 * result.initial_stiffness


@pytest.mark.parametrize("change", [1.2, 0.8])
def test_a_skeleton_joins_the_tips_of_loops_that_gain_or_lose_strength(change):
    """Each amplitude has a plateau of its own. The second cycle at each goes a little further, as in a rig."""
    x, y = [0.0], [0.0]
    for level, amplitude in enumerate((0.02, 0.03, 0.04)):
        for peak in amplitude * np.array([1, -1, 1.02, -1.02]):
            for value in np.linspace(x[-1], peak, 200)[1:]:
                y.append(np.clip(y[-1] + 1000 * (value - x[-1]), -10 * change**level, 10 * change**level))
                x.append(value)
    drift, force = bj.skeleton(x, y)
    tips = np.interp([0.02, 0.025, 0.03, 0.035, 0.04], drift, force)
    plateaus = 10 * change ** np.arange(3)
    assert tips == pytest.approx(np.interp(range(5), [0, 2, 4], plateaus))


def test_a_skeleton_keeps_the_peak_of_a_loop_that_breaks_on_its_way():
    x = [0, 0.01, 0.02, 0, -0.02, 0, 0.021, 0.026, 0.027, 0.03]
    y = [0, 10, 10, -10, -10, 10, 12, 12.5, 6, 6]
    assert list(bj.skeleton(x, y)[1][-4:]) == [10, 12.5, 6, 6]
