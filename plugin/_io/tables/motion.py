"""These functions describe a time history's ground motion as it was applied."""

from typing import Any, NamedTuple

from ....frames._input import TimeHistory, intensity_of, moving_components
from ....frames._results import Result, details_of
from ....springs._core import GRAVITY
from .display import Display


class Intensity(NamedTuple):
    """An ``Intensity`` is a measure of a motion, with its key in the saved files, its name and its unit."""

    key: str
    name: str
    unit: str


INTENSITIES = {
    "pga": Intensity("pga_m_per_s2", "PGA", "m/s²"),
    "pgv": Intensity("pgv_m_per_s", "PGV", "m/s"),
    "sa": Intensity("sa_m_per_s2", "Sa at 5 %", "m/s²"),
}
MOTION_KEYS = ("motion_scale", "scaled_to", *(measure.key for measure in INTENSITIES.values()), "sa_period_s")


def motion_figures(result: Result) -> dict[str, Any]:
    """Return the motion's figures by ``MOTION_KEYS``; none with no motion. Two components give geometric means.

    Sa is at the first period along the shaking, unless it was scaled at another.
    """
    analysis = result.model.analysis
    if result.motion is None or not isinstance(analysis, TimeHistory):
        return {}
    target = analysis.scale_to
    period = (target and target.period) or details_of(result).sa_period or result.periods[0]
    scaled_to = next((name for name in INTENSITIES if getattr(target, name, None)), None)
    measures = [intensity_of(result.motion, name, period) for name in INTENSITIES]
    return dict(zip(MOTION_KEYS, (result.motion_scale, scaled_to, *measures, period), strict=True))


def intensities_text(result: Result, applied: dict[str, Any], units: Display) -> str:
    """Return the motion's intensities as text. ``applied`` is what ``motion_figures`` gives."""
    told = []
    for key, name, unit in INTENSITIES.values():
        in_g = f" ({applied[key] / GRAVITY:.3g} g)" if unit == "m/s²" and units.name(unit) != "g" else ""
        told.append(f"{name} = {units.text(applied[key], unit)}{in_g}")
    are_two = result.motion and len(moving_components(result.motion)) == 2
    mean = "; geometric means of the two components" if are_two else ""
    return f"{', '.join(told)}, at T = {applied['sa_period_s']:.3f} s{mean}"
