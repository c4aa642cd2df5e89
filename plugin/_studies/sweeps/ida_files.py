"""A sweep over records and intensities adds the files of an IDA to its folder."""

from pathlib import Path
from typing import Any

from ..._io import INTENSITIES, RESULT_FORMAT, csv_text, json_text, write_files
from ..ida import Ida, ida, varies_intensity

_MOST_FIGURES = 12
_FIGURE_NAMES = ["ida", *(f"ida_{number}" for number in range(2, _MOST_FIGURES + 1))]
_ALL_FILES = ["ida.json", "collapse.csv", *(f"{name}.{kind}" for name in _FIGURE_NAMES for kind in ("png", "svg"))]


def save_ida(folder: Path, rows: list[dict[str, Any]]) -> None:
    """Write an IDA's files in place of an earlier sweep's. For a sweep that is no IDA, only remove those."""
    studies = ida(rows) if varies_intensity(rows) else []
    files: dict[str, str | bytes] = {}
    for name, study in zip(_FIGURE_NAMES, studies, strict=False):
        files |= _figure_files(name, study) if study.curves else {}
    if studies:
        files["collapse.csv"] = _collapse_table(studies)
        files["ida.json"] = json_text({"format": RESULT_FORMAT, "ida": [study.to_dict() for study in studies]})
        write_files(folder, files)
    for name in set(_ALL_FILES) - set(files):
        (folder / name).unlink(missing_ok=True)


def case_words(study: Ida) -> str:
    """Return the values of an IDA's other keys as text, which is empty if the sweep varied nothing else."""
    return ", ".join(f"{key} = {value}" for key, value in study.case.items())


def _collapse_table(studies: list[Ida]) -> str:
    rows: list[list[object]] = [[*studies[0].case, "record", "measure", "unit", "stood_up_to", "collapse_intensity"]]
    for study in studies:
        case = [str(value) if isinstance(value, list | dict) else value for value in study.case.values()]
        measure = (study.measure, INTENSITIES[study.measure].unit)
        rows += [[*case, curve.record, *measure, curve.stood_up_to, curve.collapse_intensity] for curve in study.curves]
    return csv_text(rows)


def _figure_files(name: str, study: Ida) -> dict[str, bytes]:
    from ..._report import DrawnCurve, figure_files, ida_figure

    _, measure, unit = INTENSITIES[study.measure]
    fit = study.fragility
    curves = [DrawnCurve(c.record, c.drifts, c.intensities, c.collapse_intensity) for c in study.curves]
    fitted = f"Median {fit.median:.3g} {unit}, β = {fit.dispersion:.2f}" if fit else "The runs determine no curve"
    titles = (case_words(study) or f"{len(curves)} records", fitted)
    return figure_files(name, ida_figure(curves, fit.probability if fit else None, f"{measure} ({unit})", titles))
