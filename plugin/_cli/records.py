"""The commands ``compare`` and ``calibrate`` work on a laboratory record."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

from .._io import json_text, load_model, read_record
from .._saving import save_figure
from .common import AsJson, ModelFile, figure_folder, printable, stop_if, warn

_RecordFile = Annotated[Path, typer.Argument(metavar="RECORD", help="CSV, TSV, whitespace-separated text or xlsx.")]
_XColumn = Annotated[str | None, typer.Option(help="The deformation's column: its name, or its number from 1.")]
_YColumn = Annotated[str | None, typer.Option(help="The force's or moment's column.")]
_XUnit = Annotated[str | None, typer.Option(help="rad, %, mrad, deg, mm, cm, m or in.")]
_YUnit = Annotated[str | None, typer.Option(help="N, kN, tf, kip; or kNm, Nmm, tfm, kipin and the like.")]
_Decimal = Annotated[str | None, typer.Option(help="The decimal mark, '.' or ','.")]
_Encoding = Annotated[str | None, typer.Option(help="Such as cp932 or cp1252.")]
_Sheet = Annotated[str | None, typer.Option(help="The workbook's sheet.")]
_SkipRows = Annotated[int, typer.Option(help="Lines to pass over at the top.")]
_SkipInvalid = Annotated[bool, typer.Option("--skip-invalid", help="Leave out rows that are not numbers.")]
_Flip = Annotated[bool, typer.Option("--flip", help="Reverse the force's sign.")]
_Figures = Annotated[
    Path | None,
    typer.Option(help="The folder for the figure and the JSON; by default the current one, and none with --json."),
]
_Threshold = Annotated[float | None, typer.Option(help="The least return, in rad, that counts as a reversal.")]
_Force = Annotated[
    str | None, typer.Option(help="column_shear, beam_shear, face_moment, node_moment, or a cantilever's foot_moment.")
]
_Side = Annotated[str | None, typer.Option(help="left or right, for one beam's force; by default the beams' mean.")]
_Law = Annotated[
    str, typer.Option(help="smooth, deteriorating, or best for the closer of the two; or calibrated, which buckles.")
]
_Name = Annotated[str, typer.Option(help="The connection's name in the block.")]


def compare(
    model: ModelFile,
    record: _RecordFile,
    as_json: AsJson = False,
    out: _Figures = None,
    threshold: _Threshold = None,
    force: _Force = None,
    side: _Side = None,
    x_column: _XColumn = None,
    y_column: _YColumn = None,
    x_unit: _XUnit = None,
    y_unit: _YUnit = None,
    decimal: _Decimal = None,
    encoding: _Encoding = None,
    sheet: _Sheet = None,
    skip_rows: _SkipRows = 0,
    skip_invalid: _SkipInvalid = False,
    flip: _Flip = False,
) -> None:
    """Drive the model through a record's drift history, and compare the two."""
    from .._studies import compare as fitting

    loaded = load_model(model)
    measured = read_record(
        record,
        x_column=x_column,
        y_column=y_column,
        x_unit=x_unit,
        y_unit=y_unit,
        decimal=decimal,
        encoding=encoding,
        sheet=sheet,
        skip_rows=skip_rows,
        skip_invalid=skip_invalid,
        flip=flip,
    )
    folder = figure_folder(out, as_json)
    found = fitting.compare(loaded, measured, threshold=threshold, progress=sys.stderr.isatty(), force=force, side=side)
    values = found.to_dict()
    text = json_text(values)
    if folder:
        save_figure(folder, "comparison", found.figure(), text)
    if as_json:
        print(text, end="")
    else:
        print(*_comparison_lines(values), sep="\n")
        print("Wrote", Path(folder or "", "comparison.png"))
        warn(found.warnings)
    stop_if(found.result.reason)


def _comparison_lines(values: dict[str, Any]) -> Iterator[str]:
    x_name, y_name = map(printable, values["columns"])
    yield f"Read {x_name!r} and {y_name!r}, as the {values['force'].replace('_', ' ')}. Predicted over measured:"
    names = {"stiffness_ratio": "initial stiffness", "peak_ratio": "peak", "energy_ratio": "dissipated energy"}
    for key, name in names.items():
        shown = "none" if values[key] is None else f"{values[key]:.3f}"
        yield f"  {name:24} {shown}"
    for number, ratios in enumerate(values["cycle_peak_ratios"], 1):
        name = f"peaks of cycle {number}"
        yield f"  {name:24} {ratios['positive']:.3f}  {ratios['negative']:.3f}"
    yield f"RMS error: {values['rms_error']:.1%} of the measured peak"


def calibrate(
    record: _RecordFile,
    as_json: AsJson = False,
    out: _Figures = None,
    law: _Law = "best",
    name: _Name = "fitted",
    x_column: _XColumn = None,
    y_column: _YColumn = None,
    x_unit: _XUnit = None,
    y_unit: _YUnit = None,
    decimal: _Decimal = None,
    encoding: _Encoding = None,
    sheet: _Sheet = None,
    skip_rows: _SkipRows = 0,
    skip_invalid: _SkipInvalid = False,
    flip: _Flip = False,
) -> None:
    """Fit a spring to a moment-rotation record, or a panel to a shear-distortion one."""
    from .._studies import calibrate as fitting

    measured = read_record(
        record,
        x_column=x_column,
        y_column=y_column,
        x_unit=x_unit,
        y_unit=y_unit,
        decimal=decimal,
        encoding=encoding,
        sheet=sheet,
        skip_rows=skip_rows,
        skip_invalid=skip_invalid,
        flip=flip,
    )
    folder = figure_folder(out, as_json)
    fit = fitting.calibrate(measured, law=law)
    text = json_text(fit.to_dict() | {"block": fit.block(name)})
    if folder:
        save_figure(folder, "calibration", fit.figure(), text)
        print("Wrote", folder / "calibration.png", file=sys.stderr)
    print(text if as_json else fit.block(name), end="")
    warn(fit.warnings)
