"""The fit of a fragility curve, against known distributions and scipy."""

import math

import boxjoint.plugin as bj
import numpy as np
import pytest
from sample_results import between
from scipy import stats

LOGNORMAL = stats.lognorm(0.4, scale=8).ppf((np.arange(400) + 0.5) / 400)


@pytest.mark.parametrize("levels", [range(1, 40), range(2, 9, 2), (4, 5, 6), (8, 12)], ids=str)
def test_the_fit_finds_a_known_distribution_however_many_records_never_collapse(levels):
    fit = bj.fit_fragility(*between(LOGNORMAL, levels))
    assert (fit.median, fit.dispersion) == pytest.approx((8, 0.4), rel=0.02)
    assert fit.probability([8, 8 * math.exp(0.4)]) == pytest.approx([0.5, 0.841], abs=0.02)


def test_exact_intensities_give_the_moments_of_their_logarithms():
    capacities = [3.0, 4.5, 5.0, 7.0, 11.0]
    fit = bj.fit_fragility(capacities, capacities)
    β = np.log(capacities).std()
    assert (math.log(fit.median), fit.dispersion) == pytest.approx((np.log(capacities).mean(), β), rel=1e-6)
    half_range = β * math.sqrt(math.exp(stats.chi2.ppf(0.9, 1) / 5) - 1)
    assert np.log(np.divide(fit.median_range, fit.median)) == pytest.approx([-half_range, half_range], rel=1e-3)


def test_the_fit_matches_scipys_for_censored_data():
    stood, collapsed = between(np.random.default_rng(1).lognormal(2, 0.5, 22), [4, 6, 8, 10])
    low = [math.log(value) if value else -math.inf for value in stood]
    centre, β = stats.norm.fit(stats.CensoredData.interval_censored(low, np.log([v or math.inf for v in collapsed])))
    fit = bj.fit_fragility(stood, collapsed)
    assert (math.log(fit.median), fit.dispersion) == pytest.approx((centre, β), rel=1e-3)


@pytest.mark.parametrize(
    ("stood", "collapsed", "message"),
    [
        ([2, 2], [None, None], "no record collapsed"),
        ([0, 0], [1, 1], "no record stood"),
        ([1, 2, 1], [2, 3, 2], "would suit every record"),
        ([4.903324, 9.806651], [9.806648, 19.6133], "would suit every record"),
        ([0, 9.81], [9.80665, None], "would suit every record"),
        ([0.5] * 20 + [1.005] * 20, [1] * 20 + [2] * 20, "would suit every record"),
        ([1, 1 + 1e-9, 1 - 1e-9], [1, 1 + 1e-9, 1 - 1e-9], "would suit every record"),
        ([1] * 43 + [0.25], [1.1] * 43 + [0.5], "collapsed at 0.5 under one record"),
        ([1] * 43 + [3], [1.1] * 43 + [None], "stood at 3 under one record"),
        ([0, 0, 1, 2], [1, 2, None, None], "does not grow likelier"),
        ([0, 5], [1, None], "does not grow likelier"),
        ([3], [2], "none below"),
        ([1, 2], [2], "one for each record"),
    ],
)
def test_runs_that_determine_no_curve_get_none(stood, collapsed, message):
    with pytest.raises(bj.InputError, match=message):
        bj.fit_fragility(stood, collapsed)


@pytest.mark.parametrize("rounding", [2e-16, -3e-7, 3e-7])
@pytest.mark.parametrize("unit", [1, 9.80665])
def test_rounding_and_units_leave_the_moments_of_exact_intensities(rounding, unit):
    capacities = unit * np.array([0.5, 1, 2.00001])  # in g, their logarithms have a mean of nearly 0
    fit = bj.fit_fragility(capacities, capacities * (1 + rounding))
    assert (fit.median, fit.dispersion) == pytest.approx((unit, math.log(2) * math.sqrt(2 / 3)), rel=1e-5)
