"""A search finds the lightest exterior diaphragm that is strong and stiff enough."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice, product
from typing import TYPE_CHECKING, Any

from ...frames._components import column_in, lay_out
from ...frames._design import design_frame
from ...frames._input import Model
from ...springs._connections import (
    TESTED_EXTERIOR,
    ExteriorDiaphragm,
    Site,
    strength_kept,
    thickest_fitted_ring,
    work_out_connection,
)
from ...springs._core import ROTATIONAL_STIFFNESS, InputError, Measure, keys_under, suggest
from ...springs._panels import doubler_plates
from .._io import RESULT_FORMAT, PathLike, as_model

if TYPE_CHECKING:
    from .._report import Figure

_STOCK = (9, 12, 16, 19, 22, 25, 28, 32, 36, 40, 45, 50, 55, 60, 65, 70, 75, 80, 90, 100)  # mm
_DEPTH_STEP = 5  # mm
_ROUNDING = 1e-9
_STEEL_DENSITY = 7.85e-6  # kg/mm³
_SIDES_OF_TWO_RINGS = 8
_MOST_CANDIDATES = 20_000
_RATIO = Measure("", 1e-6, 1e6)


@dataclass(frozen=True)
class Candidate:
    """A ``Candidate`` is a diaphragm, in mm, kg and kN·m/rad. Its ratio and stiffness are the least over its joints."""

    thickness: float
    depth: float
    mass: float
    strength_ratio: float
    stiffness: float
    feasible: bool


@dataclass(frozen=True)
class Sizing:
    """A ``Sizing`` holds the diaphragms that were tried, and the lightest that will do.

    Attributes:
        connection: The connection's name in the model.
        best: The lightest one's ``thickness`` and ``depth`` in mm, a joint's ``mass`` in kg, and the least
            ``strength_ratio`` and ``stiffness`` in kN·m/rad. None if no diaphragm will do.
        model: The ``Model`` with that diaphragm; or None.
        candidates: The values that ``best`` has, for each diaphragm that was tried, and whether it is ``feasible``.
        reason: Why none will do; otherwise empty.
        warnings: The warnings of the sized model's design.
    """

    connection: str
    best: Candidate | None
    model: Model | None = field(repr=False)
    candidates: tuple[Candidate, ...] = field(repr=False)
    reason: str
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """Return the plain values that ``size --json`` prints."""
        best = self.best and {
            "thickness": self.best.thickness,
            "depth": self.best.depth,
            "mass_kg": self.best.mass,
            "strength_ratio": self.best.strength_ratio,
            "stiffness_kNm_per_rad": self.best.stiffness,
        }
        return {
            "format": RESULT_FORMAT,
            "connection": self.connection,
            "best": best,
            "reason": self.reason or None,
            "warnings": self.warnings,
        }

    def figure(self) -> "Figure":
        """Return a matplotlib figure of every thickness and depth that was tried."""
        from .._report import sizing_figure

        feasible = [(each.depth, each.thickness, each.mass) for each in self.candidates if each.feasible]
        failed = [(each.depth, each.thickness, each.mass) for each in self.candidates if not each.feasible]
        best = (self.best.depth, self.best.thickness, self.best.mass) if self.best else None
        return sizing_figure(feasible, failed, best)


def size(
    model: Model | PathLike,
    *,
    ratio: float = 1.0,
    stiffness: float | None = None,
    connection: str | None = None,
    thicknesses: Iterable[float] | None = None,
    depths: Iterable[float] | None = None,
) -> Sizing:
    """Find the lightest exterior diaphragm that is strong and stiff enough at all its joints, by its own method.

    Args:
        model: A ``Model``, or the path of a model file.
        ratio: The least jM_y/jM_bp, which in a building is that at 45°. Default 1.
        stiffness: The least K_j, in kN·m/rad. By default none.
        connection: The name of the connection to size. By default the frame's only exterior diaphragm.
        thicknesses: The thicknesses to try, in mm. By default the stock plates no thinner than the beams' flanges.
        depths: The depths to try, in mm. By default every 5 mm of the tested range.
    """
    model = as_model(model)
    ratio = _RATIO.argument("ratio", ratio)
    least_stiffness = 0.0 if stiffness is None else ROTATIONAL_STIFFNESS.argument("stiffness", stiffness)
    name, ring, sites = _uses(model, connection)
    widths = [site.tube(ring.type).depth for site in sites]
    grid = _grid(sites, widths, thicknesses, depths)
    tried = (_tried(ring, *dimensions, sites, ratio, least_stiffness) for dimensions in grid)
    candidates = [candidate for candidate in tried if candidate]

    # Stock plates thicker than any tested are a last resort, where no others will do.
    thickest = TESTED_EXTERIOR["t_d"][1] * min(widths)
    if ring.method == "fitted":
        thickest = min(thickest_fitted_ring(site.beam.shape) for site in sites)
    tested = [candidate for candidate in candidates if candidate.thickness <= thickest]
    if thicknesses is None and any(candidate.feasible for candidate in tested):
        candidates = tested
    feasible = [candidate for candidate in candidates if candidate.feasible]
    if not feasible:
        return Sizing(name, None, None, tuple(candidates), _why_none(candidates), ())

    best = min(feasible, key=lambda candidate: (candidate.mass, -candidate.strength_ratio))
    data = model.to_dict()
    data["connections"][name] |= {"thickness": best.thickness, "depth": best.depth}
    sized = Model.from_dict(data)
    return Sizing(name, best, sized, tuple(candidates), "", design_frame(sized).warnings)


def _uses(model: Model, wanted: str | None) -> tuple[str, ExteriorDiaphragm, list[Site]]:
    """Return the name and the keys of the connection to size, and each distinct beam end that has it."""
    sites = _sites_by_connection(model)
    rings = {
        name: connection
        for name, connection in model.connections.items()
        if name in sites and isinstance(connection, ExteriorDiaphragm)
    }
    if not rings:
        remedy = "the frame has no exterior_diaphragm to size; give it one, of any thickness and depth"
        raise InputError(remedy, "frame.connection")
    name = wanted or (next(iter(rings)) if len(rings) == 1 else "")
    if name not in rings:
        raise InputError(f"name one exterior diaphragm of the frame; {suggest(name, rings)}", "--connection", wanted)
    for key in ("stiffness", "yield_moment"):
        if (value := getattr(rings[name], key)) is not None:
            raise InputError("sizing works from the formula; remove this key", f"connections.{name}.{key}", value)
    if rings[name].method == "solid":
        remedy = "sizing tries hundreds of drawings; use 'fitted', and check the one it finds with 'solid'"
        raise InputError(remedy, f"connections.{name}.method", "solid")
    return name, rings[name], list(dict.fromkeys(sites[name]))


def _sites_by_connection(model: Model) -> dict[str, list[Site]]:
    layout = lay_out(model)
    sites: dict[str, list[Site]] = {}
    for node in layout.joints:
        column = column_in(model, layout.panel_column(node))
        with keys_under(panel="frame.panel"):
            doubler = doubler_plates(node.panel, column.shape)
        across = float(layout.is_two_way(node))
        for beam in layout.beams_at(node).values():
            site = Site(column, model.beams[beam.beam], beam.reach_from(column), doubler, across)
            sites.setdefault(beam.connection, []).append(site)
    return sites


def _grid(
    sites: list[Site], widths: list[float], thicknesses: Iterable[float] | None, depths: Iterable[float] | None
) -> list[tuple[float, float]]:
    """Return every thickness with every depth. ``widths`` are those of the columns."""
    if thicknesses is None:
        flange = max(site.beam.shape.flange for site in sites)
        thicknesses = [thickness for thickness in _STOCK if thickness >= flange]
    if depths is None:
        shallowest, deepest = TESTED_EXTERIOR["h_d"]
        first = math.ceil(shallowest * max(widths) / _DEPTH_STEP - _ROUNDING)
        last = math.floor(deepest * min(widths) / _DEPTH_STEP + _ROUNDING)
        depths = [_DEPTH_STEP * step for step in range(first, last + 1)]
    grid = list(islice(product(thicknesses, depths), _MOST_CANDIDATES + 1))
    if len(grid) > _MOST_CANDIDATES:
        raise InputError(f"that makes over {_MOST_CANDIDATES:,} diaphragms, which is the limit; give fewer depths")
    return grid


def _tried(
    ring: ExteriorDiaphragm, thickness: float, depth: float, sites: list[Site], ratio: float, stiffness: float
) -> Candidate | None:
    """Try one diaphragm. Return None if it does not fit every joint, or if its grade is not made so thick."""
    keys: dict[str, Any] = {**ring.model_dump(), "thickness": thickness, "depth": depth}
    try:
        trial = ExteriorDiaphragm(**keys)
        worked = {site: work_out_connection(trial, site) for site in sites}
    except InputError:
        return None
    least_ratio = min(
        (each.design.strength_ratio or 0) * strength_kept(each.coupling, site.across) for site, each in worked.items()
    )
    least_stiffness = min(each.design.stiffness or 0 for each in worked.values())
    side_length = max(site.column.shape.depth for site in sites) + trial.depth
    mass = _SIDES_OF_TWO_RINGS * trial.thickness * trial.depth * side_length * _STEEL_DENSITY
    feasible = least_ratio >= ratio and least_stiffness >= stiffness
    return Candidate(trial.thickness, trial.depth, mass, least_ratio, least_stiffness, feasible)


def _why_none(candidates: list[Candidate]) -> str:
    if not candidates:
        return "no diaphragm of these thicknesses and depths fits the joint"
    strongest = max(candidate.strength_ratio for candidate in candidates)
    stiffest = max(candidate.stiffness for candidate in candidates)
    return (
        f"no diaphragm meets the demands: the strongest has jM_y/jM_bp = {strongest:.2f} "
        f"and the stiffest K_j = {stiffest:,.0f} kN·m/rad; try a haunch, stronger steel or --depths"
    )
