"""The lightest exterior diaphragm that is strong and stiff enough."""

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from itertools import product
from typing import TYPE_CHECKING, Any

from ...frames._description import Model
from ...frames._design import design_frame, lay_out
from ...springs._joint import ExteriorDiaphragm, Site, work_out_connection
from ...springs._parts import ROTATIONAL_STIFFNESS, InputError, Measure, suggest
from .._files import PathLike, as_model
from .._output import RESULT_FORMAT

if TYPE_CHECKING:
    from matplotlib.figure import Figure

STOCK = (9, 12, 16, 19, 22, 25, 28, 32, 36, 40, 45, 50, 55, 60, 65, 70, 75, 80, 90, 100)
_TESTED_DEPTHS, _THICKEST_TESTED = (0.06, 0.35), 0.203  # of the column's width
_STEEL_DENSITY = 7.85e-6  # kg/mm³
_MOST_CANDIDATES = 20_000
_RATIO = Measure("", 1e-6, 1e6)


@dataclass(frozen=True)
class Candidate:
    """In mm, kg and kN·m/rad. The ratio and the stiffness are the least over the joints that use it."""

    thickness: float
    depth: float
    mass: float
    strength_ratio: float
    stiffness: float
    feasible: bool


@dataclass(frozen=True)
class Sizing:
    """``best`` and ``model`` are None, and ``reason`` says why, if no diaphragm will do."""

    connection: str
    best: Candidate | None
    model: Model | None
    candidates: tuple[Candidate, ...]
    reason: str
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        units = {"mass": "mass_kg", "stiffness": "stiffness_kNm_per_rad"}
        best = self.best and {
            units.get(key, key): value for key, value in asdict(self.best).items() if key != "feasible"
        }
        return {
            "format": RESULT_FORMAT,
            "connection": self.connection,
            "best": best,
            "reason": self.reason or None,
            "warnings": self.warnings,
        }

    def figure(self) -> "Figure":
        from .._report.style import COLOURS, OTHER, label, panels

        figure, (axes,) = panels(size=(7.5, 5))
        if failed := [c for c in self.candidates if not c.feasible]:
            axes.scatter(
                [c.depth for c in failed],
                [c.thickness for c in failed],
                14,
                OTHER,
                marker="x",
                linewidths=0.7,
                label="too weak or soft",
            )
        if best := self.best:
            met = [c for c in self.candidates if c.feasible]
            dots = axes.scatter(
                [c.depth for c in met],
                [c.thickness for c in met],
                26,
                [c.mass for c in met],
                label="feasible",
            )
            figure.colorbar(dots, label="Mass of a joint's two plates (kg)")
            text = f"lightest: {best.thickness:g} thick, {best.depth:g} deep"
            axes.scatter(
                best.depth,
                best.thickness,
                170,
                facecolors="none",
                edgecolors=COLOURS["connection"],
                linewidths=2,
                label=text,
            )
        label(axes, "depth (mm)", "thickness (mm)", "" if best else "No diaphragm meets the demands")
        if self.candidates:
            figure.legend(loc="outside lower center", ncols=3, fontsize=8, frameon=False)
        return figure


def size(
    model: Model | PathLike,
    *,
    ratio: float = 1.0,
    stiffness: float | None = None,
    connection: str | None = None,
    thicknesses: Iterable[float] | None = None,
    depths: Iterable[float] | None = None,
) -> Sizing:
    """Try every thickness with every depth, by the formula, at every joint that uses the connection.

    By default these are the stock plates no thinner than the beam's flange, and every 5 mm of the tested depths.
    """
    model = as_model(model)
    ratio = _RATIO.argument("ratio", ratio)
    if stiffness is not None:
        stiffness = ROTATIONAL_STIFFNESS.argument("stiffness", stiffness)
    name, diaphragm, sites = _uses(model, connection)
    widths = [site.tube(diaphragm.type).depth for site in sites]
    flange = max(site.beam.shape.flange for site in sites)
    low, high = (
        math.ceil(_TESTED_DEPTHS[0] * max(widths) / 5 - 1e-9),
        math.floor(_TESTED_DEPTHS[1] * min(widths) / 5 + 1e-9),
    )
    plates = [t for t in STOCK if t >= flange] if thicknesses is None else list(thicknesses)
    reaches = [5 * i for i in range(low, high + 1)] if depths is None else list(depths)
    # Plates thicker than any tested are a last resort, where no others will do.
    thickest = _THICKEST_TESTED * min(widths) if thicknesses is None else math.inf
    if len(plates) * len(reaches) > _MOST_CANDIDATES:
        raise InputError(f"that makes over {_MOST_CANDIDATES:,} diaphragms, which is the limit; give fewer depths")

    candidates = []
    for thickness, depth in product(plates, reaches):
        keys: dict[str, Any] = {**diaphragm.model_dump(), "thickness": thickness, "depth": depth}
        trial = ExteriorDiaphragm(**keys)
        try:
            designs = [work_out_connection(trial, site).design for site in sites]
        except InputError:
            continue  # it does not fit this joint
        least_ratio, least_stiffness = (
            min(d.strength_ratio or 0 for d in designs),
            min(d.stiffness or 0 for d in designs),
        )
        mass = 8 * trial.thickness * trial.depth * (max(widths) + trial.depth) * _STEEL_DENSITY
        met = least_ratio >= ratio and least_stiffness >= (stiffness or 0)
        candidates.append(Candidate(trial.thickness, trial.depth, mass, least_ratio, least_stiffness, met))

    feasible = (c for c in candidates if c.feasible)
    best = min(feasible, key=lambda c: (c.thickness > thickest, c.mass, -c.strength_ratio), default=None)
    if best and best.thickness <= thickest:
        candidates = [c for c in candidates if c.thickness <= thickest]
    if best is None:
        reason = "no diaphragm of these thicknesses and depths fits the joint"
        if candidates:
            reason = (
                "no diaphragm meets the demands: the strongest has jM_y/jM_bp = "
                f"{max(c.strength_ratio for c in candidates):.2f} "
                f"and the stiffest K_j = {max(c.stiffness for c in candidates):,.0f} kN·m/rad; "
                "try a haunch, stronger steel or --depths"
            )
        return Sizing(name, None, None, tuple(candidates), reason, ())
    data = model.to_dict()
    data["connections"][name] |= {"thickness": best.thickness, "depth": best.depth}
    sized = Model.from_dict(data)
    return Sizing(name, best, sized, tuple(candidates), "", design_frame(sized).warnings)


def _uses(model: Model, wanted: str | None) -> tuple[str, ExteriorDiaphragm, list[Site]]:
    """The connection to size, and each distinct beam end that has it."""
    layout, sites = lay_out(model), dict[str, dict[Site, None]]()
    for point in layout.joints:
        column = model.columns[layout.column_under(point).part]
        for beam, connection, span in layout.beams_at(point).values():
            sites.setdefault(connection, {})[Site(column, model.beams[beam], (span - column.shape.depth) / 2)] = None
    exterior = {name: c for name, c in model.connections.items() if name in sites and isinstance(c, ExteriorDiaphragm)}
    if not exterior:
        raise InputError(
            "the frame has no exterior_diaphragm to size; give it one, of any thickness and depth",
            "frame.connection",
        )
    name = wanted or (next(iter(exterior)) if len(exterior) == 1 else "")
    if name not in exterior:
        raise InputError(f"name one exterior diaphragm of the frame; {suggest(name, exterior)}", "--connection", wanted)
    diaphragm = exterior[name]
    for key, neutral in (("stiffness", None), ("yield_moment", None), ("method", "formula")):
        if getattr(diaphragm, key) != neutral:
            raise InputError(
                "sizing works from the formula; remove this key",
                f"connections.{name}.{key}",
                getattr(diaphragm, key),
            )
    return name, diaphragm, list(sites[name])
