"""These functions say in sentences what governs a run."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ....frames._design import shown_below
from ....frames._input import Cyclic, Pushover
from ....frames._results import Result
from .display import Display

# A part with less than this share is not named.
_WORTH_NAMING = 0.005


def outcome(result: Result) -> str:
    """Say how a run ended, if it did not stop early."""
    analysis = result.model.analysis
    if isinstance(analysis, Pushover):
        return f"The push reached R = {analysis.max_drift:g} rad."
    if isinstance(analysis, Cyclic):
        return f"The whole protocol was run, up to R = {np.abs(result.drift).max():.4g} rad."
    return "The modes were found." if result.time is None else "The frame stood through the whole record."


def fatigue_lines(result: Result) -> Iterator[str]:
    """Yield a line for the first spring to pass each fatigue curve, and none if all stay within them."""
    first = {crossing.curve: crossing for crossing in reversed(result.fatigue_crossings)}
    for curve in ("given", "design", "test"):
        if crossing := first.get(curve):
            yield f"{crossing.name} passes the {curve} curve at {crossing.when}"
    if "design" in first and "test" not in first:
        springs = [spring for spring in result.springs if spring.fatigue_standing != "given"]
        index = max(spring.fatigue_index_by_tests or 0 for spring in springs)
        yield f"no spring passes the test curve, on which the largest index is {shown_below(index, 1)}"


def worst_storey(result: Result) -> int:
    """Return the index, from 0, of the storey that drifts most."""
    return int(np.abs(result.storey_drift).max(axis=0).argmax())


def _shares(parts: dict[str, float]) -> str:
    total = sum(parts.values())
    in_order = sorted(parts.items(), key=lambda part: -part[1] / total)
    return ", ".join(
        f"{kind}s {100 * part / total:.0f} %" for kind, part in in_order if abs(part / total) > _WORTH_NAMING
    )


def governing_lines(result: Result, units: Display) -> Iterator[str]:
    """Yield lines on the part that yields first, the parts that dissipate and deform, and the worst storey."""
    if not result.drift.any():
        yield from _by_statics(result)
        return
    if result.yielding:
        first = result.yielding[0]
        when = "" if result.time is None else f"{result.time[first.index]:g} s, with "
        state = f"R = {first.drift:.4f} rad and Q = {units.text(first.shear, 'kN')}"
        yield f"First to yield: the {first.name}, at {when}{state}."
        if sum(result.dissipated.values()) > 0:
            yield f"The energy is dissipated in: {_shares(result.dissipated)}."
    else:
        yield "No spring reaches its yield moment."
    if result.drift_parts:
        peak = int(np.abs(result.drift).argmax())
        yield f"The largest R comes from: {_shares({kind: part[peak] for kind, part in result.drift_parts.items()})}."
    if result.storey_drift.shape[1] > 1:
        drift = np.abs(result.storey_drift).max()
        where = ", along the analysis's direction at its centre of mass" if result.plan else ""
        yield f"Storey {worst_storey(result) + 1} drifts most{where}: {drift:.4f} rad, or 1/{1 / drift:.0f}."
    if result.plan:
        drifts = result.plan.corner_drift.max(axis=0)
        x, y = (units.text(at, "mm") for at in result.plan.worst_corner)
        yield (
            f"The worst corner is in storey {drifts.argmax() + 1}, at x = {x} and y = {y}: {drifts.max():.4f} rad, "
            f"or 1/{1 / drifts.max():.0f}. No floor twists by more than {np.abs(result.plan.twist).max():.4f} rad."
        )


def _by_statics(result: Result) -> Iterator[str]:
    if result.periods:
        yield f"The first period is {result.periods[0]:.3f} s."
    firsts = Counter(joint.yields_first for joint in result.design.joints if joint.yields_first)
    if firsts:
        counts = ", ".join(f"the {kind} at {n} joints" for kind, n in firsts.most_common())
        yield f"By statics, first to yield: {counts}."
