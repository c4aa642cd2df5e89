"""Warnings for where a run went beyond what its model represents."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...springs._parts import Array, Member, cross_section
from .._description import Modal, TimeHistory
from .._design import Bar, PlacedMember
from .result import Result, SpringHistory

# A strength that the changed axial force moves by this share is warned of.
_STRENGTH_CHANGE = 0.10
# So is P-Δ that is left out, at this share of a storey's peak shear.
_P_DELTA_SHARE = 0.05
# A beam's span may pass its hinges' strength by this factor, since they harden too.
_SPAN_MARGIN = 1.05
# An axial force that moves by less than this share of the squash load is not looked into.
_UNCHANGED = 1e-3

_Springs = dict[str, SpringHistory]


def run_warnings(result: Result, axial_forces: dict[Bar, Array]) -> Iterator[str]:
    """``axial_forces`` are each column's compression in kN, at each recorded point."""
    springs = {spring.name: spring for spring in result.springs}
    if result.failures:
        first = result.failures[0]
        more = _and_more([failure.name for failure in result.failures])
        yield f"{more} failed, and carried no moment from then on; the first {first.cause} at {first.when}"
    yield from _past_ultimate(result, springs)
    yield from _hinges_in_spans(result, springs)
    yield from _columns_under_changed_load(result, springs, axial_forces)
    yield from _panels_under_changed_load(result, springs, axial_forces)
    yield from _p_delta_left_out(result)
    analysis, storeys = result.model.analysis, len(result.design._layout.floors)
    if isinstance(analysis, Modal) and 0 < len(result.periods) < min(analysis.modes, storeys):
        yield f"only {len(result.periods)} sway modes were found; the rest lie among modes in which the beams stretch"
    if isinstance(analysis, TimeHistory) and not result.reason and result.residual_drift is None:
        yield "the frame has not come to rest, so there is no residual drift; give a longer free_vibration"


def _and_more(names: list[str]) -> str:
    return f"{names[0]} (and {len(names) - 1} more)" if names[1:] else names[0]


def _past_ultimate(result: Result, springs: _Springs) -> Iterator[str]:
    names = []
    for member in result.design._members:
        for index, end in enumerate(member.ends):
            spring = springs.get(member.connection_name(index)) if end.connection else None
            ultimate = end.connection and end.connection.ultimate_moment
            if spring and ultimate and np.abs(spring.moment).max() > ultimate:
                names.append(spring.name)
    if names:
        yield f"{_and_more(names)} passed its ultimate moment; fracture is not modelled"


def _hinges_in_spans(result: Result, springs: _Springs) -> Iterator[str]:
    names = []
    for member in result.design._members:
        if member.bar.line_load and member.model in ("hinge", "imk"):
            left, right = (springs[member.end_name(index)].moment for index in (0, 1))
            # Between its hinges the moment is left + (right − left)·ξ + free·ξ·(1 − ξ).
            free = member.bar.line_load * (2 * member.shear_span / 1e3) ** 2 / 2
            ξ = np.clip(0.5 + (right - left) / (2 * free), 0, 1)
            peak = left + (right - left) * ξ + free * ξ * (1 - ξ)
            if (peak > _SPAN_MARGIN * np.maximum(member.strength, np.maximum(left, right))).any():
                names.append(member.bar.name)
    if names:
        advice = 'use members = "fibre"'
        yield f"{_and_more(names)} passed its plastic moment within the span, where it has no hinge; {advice}"


class _Change(NamedTuple):
    """A part's strength under its axial force of the moment, over the one that it was given."""

    share: float
    name: str
    n: float
    n_at_rest: float


def _worst_change(name: str, column: PlacedMember, force: Array, share: Array, demand: Array) -> list[_Change]:
    """The largest change while the part was yielding, or should have been. ``demand`` is over its given strength."""
    error = np.abs(share - 1) * (demand >= np.minimum(share, 1))
    at, squash = int(error.argmax()), column.part.squash_load
    if error[at] < _STRENGTH_CHANGE:
        return []
    return [_Change(float(share[at]), name, float(force[at] / squash), column.axial_load / squash)]


def _changes_told(changes: list[_Change]) -> str:
    changes = sorted(changes, key=lambda change: -abs(change.share - 1))
    worst, names = changes[0], list(dict.fromkeys(change.name for change in changes))
    return (
        f"{_and_more(names)} reached N/N_y = {worst.n:.2f}, from {worst.n_at_rest:.2f} under gravity, which makes "
        f"its strength {worst.share:.0%} of what the run took"
    )


@lru_cache(maxsize=64)
def _interaction(part: Member) -> tuple[Array, Array]:
    """The plastic moment against the axial force, from yield in tension to the squash load."""
    forces = np.linspace(-cross_section(part).tensile_load, part.squash_load, 41)
    return forces, np.array([0, *map(part.plastic_moment, forces[1:-1].tolist()), 0])


def _columns_under_changed_load(result: Result, springs: _Springs, forces: dict[Bar, Array]) -> Iterator[str]:
    changes, squashed = [], []
    for member in result.design._members:
        force = forces.get(member.bar)
        if force is None or np.ptp(force) < _UNCHANGED * member.part.squash_load:
            continue
        if member.model in ("elastic", "fibre"):
            squashed += [member.bar.name] if np.abs(force).max() > member.part.squash_load else []
            continue
        curve = _interaction(member.part)
        share = np.interp(force, *curve) / np.interp(member.axial_load, *curve)
        for index, end in enumerate(member.ends):
            if not end.pinned:
                demand = np.abs(springs[member.end_name(index)].moment) / member.strength
                changes += _worst_change(member.bar.name, member, force, share, demand)
    if changes:
        yield f'{_changes_told(changes)}; column_members = "fibre" follows the axial force'
    if squashed:
        yield f"{_and_more(squashed)} passed its squash load, N/N_y = 1, and goes on carrying more; it would buckle"


def _panels_under_changed_load(result: Result, springs: _Springs, forces: dict[Bar, Array]) -> Iterator[str]:
    design, changes = result.design, []
    under = {member.ends[1].point: member for member in design._members if member.bar.kind == "column"}
    for point, joint in zip(design._layout.joints, design.joints, strict=True):
        spring, column = springs.get(design._panel_name(joint)), under[point]
        if spring is None or point.panel == "rigid" or point.panel.shear_strength:
            continue
        force, squash = forces[column.bar], column.part.squash_load
        share = np.sqrt((squash**2 - force**2).clip(0) / (squash**2 - joint.axial_load**2))
        demand = np.abs(spring.moment) / np.where(spring.moment > 0, *spring.yield_moment)
        changes += _worst_change(spring.name, column, force, share, demand)
    if changes:
        yield f"{_changes_told(changes)}; a panel keeps the strength that it has under gravity"


def _p_delta_left_out(result: Result) -> Iterator[str]:
    layout = result.design._layout
    if result.model.frame.p_delta or not result.shear.any():
        return
    if layout.floors:
        weights = np.array([floor.leaning_weight for floor in layout.floors])
        for point in layout.joints:
            weights[point.level - 1] += layout.tributary_load(point)
        carried, drift, shear = np.cumsum(weights[::-1])[::-1], result.storey_drift, result.storey_shear
    else:
        carried, drift, shear = np.array([layout.control.weight]), result.drift, result.shear
    lost = carried * np.abs(drift).max(axis=0) / np.abs(shear).max(axis=0).clip(1e-9)
    if lost.max() > _P_DELTA_SHARE:
        yield f"P-Δ is left out, and would take about {lost.max():.0%} of the peak shear; give p_delta = true"
