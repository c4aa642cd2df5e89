"""Incremental dynamic analysis turns a sweep's rows into curves, collapse intensities and a fragility curve."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass
from itertools import takewhile
from pathlib import PurePath
from statistics import median_low
from typing import Any

from ...springs._core import InputError
from .._io import INTENSITIES
from .fragility import SAME_LEVEL, Fragility, fit_fragility

_Row = Mapping[str, Any]

_RECORD_KEYS = tuple(
    f"analysis.{key}" for key in ("record", "column", "record_y", "column_y", "unit", "dt", "encoding")
)
_INTENSITY_KEYS = ("analysis.scale", "analysis.scale_to", *(f"analysis.scale_to.{name}" for name in INTENSITIES))
_FIGURES_KEPT = 6


@dataclass(frozen=True)
class IdaCurve:
    """An ``IdaCurve`` holds the response to one record at rising intensities.

    Attributes:
        record: The record's name.
        intensities: The intensities of the runs that stood, below the record's first collapse.
        drifts: Their peak storey drifts, in rad. A building's are those of its worst corner.
        collapse_intensity: The lowest intensity at which the frame collapsed; None if it never did.
    """

    record: str
    intensities: tuple[float, ...]
    drifts: tuple[float, ...]
    collapse_intensity: float | None

    @property
    def stood_up_to(self) -> float:
        """This is the last of ``intensities``, or 0. The frame collapses between it and ``collapse_intensity``."""
        return max(self.intensities, default=0.0)


@dataclass(frozen=True)
class Ida:
    """An ``Ida`` holds one model's response to several records and intensities.

    Attributes:
        case: The values of the sweep's other keys, by which this model differs from the rest.
        measure: ``"pga"`` or ``"sa"``, in m/s², or ``"pgv"``, in m/s. It is ``"sa"``, at T1, if ``scale`` was varied.
        curves: An ``IdaCurve`` for each record.
        fragility: The ``Fragility``; None if the runs do not determine one, and a warning then says why.
        warnings: What to distrust.
    """

    case: dict[str, Any]
    measure: str
    curves: tuple[IdaCurve, ...]
    fragility: Fragility | None
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """Return the study as plain values, as ``ida.json`` holds it."""
        curves = [asdict(curve) | {"stood_up_to": curve.stood_up_to} for curve in self.curves]
        return asdict(self) | {"unit": INTENSITIES[self.measure].unit, "curves": curves}


def _keys_of(row: _Row) -> list[str]:
    """Return a row's varied keys, which come before its results."""
    return list(takewhile(lambda key: key != "status", row))


def varies_intensity(rows: list[dict[str, Any]]) -> bool:
    """Tell whether a sweep is an IDA, which has run some record at two intensities or more."""
    ran = [row for row in rows if row.get("motion_scale")]
    asked = {_text([_size(row.get(key)) for key in _INTENSITY_KEYS]) for row in ran}
    # One level can be asked for in two ways, such as "1 g" and 9.81.
    reached = [row[INTENSITIES[row["scaled_to"]].key] if row["scaled_to"] else abs(row["motion_scale"]) for row in ran]
    return len(asked) > 1 and len(set(_levels(reached).values())) > 1


def _levels(intensities: Iterable[float]) -> dict[float, float]:
    """Return the level of each intensity. Those that differ only by rounding share the middle one of them."""
    groups: list[list[float]] = []
    for intensity in sorted(intensities):
        if not groups or intensity > groups[-1][0] * (1 + SAME_LEVEL):
            groups.append([])
        groups[-1].append(intensity)
    return {each: float(f"{median_low(group):.{_FIGURES_KEPT}g}") for group in groups for each in group}


def _size(value: Any) -> Any:
    return abs(value) if isinstance(value, int | float) else value


def _text(values: object) -> str:
    return json.dumps(values, sort_keys=True, default=str)


def ida(rows: Iterable[Mapping[str, Any]]) -> list[Ida]:
    """Gather a sweep over records and intensities. There is one ``Ida`` for each set of its other keys' values.

    Args:
        rows: What ``sweep`` returned, having varied ``analysis.scale`` or ``analysis.scale_to``.
    """
    listed = [dict(row) for row in rows]
    if not varies_intensity(listed):
        raise InputError("no time history was run at two intensities; vary analysis.scale or analysis.scale_to.sa")
    groups: dict[str, tuple[dict[str, Any], list[_Row]]] = {}
    for row in listed:
        case = {key: row[key] for key in _keys_of(row) if key not in (*_RECORD_KEYS, *_INTENSITY_KEYS)}
        groups.setdefault(_text(case), (case, []))[1].append(row)
    return [_gathered(case, group) for case, group in groups.values()]


def _gathered(case: dict[str, Any], rows: list[_Row]) -> Ida:
    # Every run has all three measures, so a sweep that mixes them is still drawn against one.
    scaled_to = {row["scaled_to"] for row in rows if row.get("motion_scale")}
    measure = (scaled_to.pop() if len(scaled_to) == 1 else None) or "sa"
    column = INTENSITIES[measure].key
    judged = [row for row in rows if row.get(column) and (row["status"] == "completed" or row["collapsed"])]
    levels = _levels(row[column] for row in judged)
    judged = [{**row, column: levels[row[column]]} for row in judged]
    names = _record_names(judged)
    by_record: dict[str, list[_Row]] = {name: [] for name in names}
    named = zip(names, judged, strict=True)
    for name, row in sorted(named, key=lambda pair: (pair[1][column], pair[1]["collapsed"])):
        by_record[name].append(row)
    curves = tuple(_curve(name, runs, column) for name, runs in by_record.items())

    warnings = list(_doubts(rows, judged, by_record))
    try:
        fragility = fit_fragility((curve.stood_up_to for curve in curves), (c.collapse_intensity for c in curves))
    except InputError as error:
        return Ida(case, measure, curves, None, (f"there is no fragility curve: {error}", *warnings))
    collapses = sum(curve.collapse_intensity is not None for curve in curves)
    if 2 * collapses < len(curves):
        warnings.insert(0, f"only {collapses} of {len(curves)} records collapsed, so the median is extrapolated")
    return Ida(case, measure, curves, fragility, tuple(warnings))


def _record_names(rows: list[_Row]) -> list[str]:
    """Name each row's record by its file, or its path if two share that, with its component and any reversal."""
    paths = {str(row.get("analysis.record")) for row in rows}
    are_distinct = len({PurePath(path).name for path in paths}) == len(paths)
    names = []
    for row in rows:
        path = str(row.get("analysis.record") or "the model's record")
        words = [PurePath(path).name if are_distinct else path]
        for key in ("column", "record_y", "column_y"):
            if (value := row.get(f"analysis.{key}")) is not None:
                words.append(PurePath(value).name if key == "record_y" and are_distinct else str(value))
        of_its_file = [other for other in rows if other.get("analysis.record") == row.get("analysis.record")]
        for key in ("analysis.unit", "analysis.dt"):
            if any(other.get(key) != row.get(key) for other in of_its_file):
                words.append(f"{key.removeprefix('analysis.')} = {row[key]}")
        names.append(", ".join([*words, "reversed"] if row["motion_scale"] < 0 else words))
    return names


def _curve(name: str, runs: list[_Row], column: str) -> IdaCurve:
    stood = list(takewhile(lambda row: not row["collapsed"], runs))
    collapse = runs[len(stood)][column] if len(stood) < len(runs) else None
    drifts = tuple(row.get("peak_corner_drift_rad") or row["peak_storey_drift_rad"] for row in stood)
    return IdaCurve(name, tuple(row[column] for row in stood), drifts, collapse)


def _doubts(rows: list[_Row], judged: list[_Row], by_record: dict[str, list[_Row]]) -> Iterator[str]:
    if left_out := len(rows) - len(judged):
        yield (
            f"{left_out} of {len(rows)} runs neither finished nor collapsed, and are left out; if they would have "
            "collapsed, the curve is too kind. cases.csv has their reasons"
        )
    outcomes = {name: [row["collapsed"] for row in runs] for name, runs in by_record.items()}
    if recovered := [name for name, collapsed in outcomes.items() if collapsed != sorted(collapsed)]:
        yield f"the frame stood again above a collapse under {', '.join(recovered)}; the first collapse counts"
    if warned := sum(bool(row["warnings"]) for row in judged):
        yield f"{warned} of {len(judged)} runs have warnings, which cases.csv lists"
