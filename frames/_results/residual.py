"""Each storey is left with a residual drift once a run is over."""

import numpy as np

from ...springs._core import Array

# After a time history it is a mean over this many first periods. The frame is at rest if that mean moves by less than
# this share of itself, or this many rad, in half a period.
_PERIODS_AT_REST = 2
_REST_SHARE = 0.05
_REST_DRIFT = 1e-4


def drift_when_unloaded(shear: Array, storey_drift: Array) -> Array | None:
    """Return the drifts where a static analysis last passed Q = 0, if it did."""
    crossings = np.flatnonzero(shear[1:-1] * shear[2:] < 0) + 1
    if not len(crossings):
        return None
    i = crossings[-1]
    share = shear[i] / (shear[i] - shear[i + 1])
    return np.asarray((1 - share) * storey_drift[i] + share * storey_drift[i + 1])


def drift_at_rest(time: Array, storey_drift: Array, period: float, still_from: float) -> Array | None:
    """Return the centre of the last swings, if the ground is still by then and that centre has stopped moving."""
    span = _PERIODS_AT_REST * period
    if time[-1] - span < still_from:
        return None

    def centre(end: float) -> Array:
        last = (end - span <= time) & (time <= end)
        weights = np.hanning(last.sum() + 2)[1:-1]
        return np.asarray(np.average(storey_drift[last], axis=0, weights=weights))

    now = centre(time[-1])
    before = centre(time[-1] - period / 2)
    allowed = max(_REST_SHARE * np.abs(now).max(), _REST_DRIFT)
    return now if np.abs(now - before).max() <= allowed else None
