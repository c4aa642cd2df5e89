"""compare and calibrate."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from .._files import check_folder, load_model, read_record, write_files
from .._output import json_text
from .common import AsJson, ModelFile, printable, stop_if, warn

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


def compare(
    model: ModelFile, record: _RecordFile, as_json: AsJson = False, out: _Figures = None,
    threshold: Annotated[float | None, typer.Option(help=(
"The least return, in rad, that counts as a "
"reversal."
))] = None,
    x_column: _XColumn = None, y_column: _YColumn = None, x_unit: _XUnit = None, y_unit: _YUnit = None,
    decimal: _Decimal = None, encoding: _Encoding = None, sheet: _Sheet = None, skip_rows: _SkipRows = 0,
    skip_invalid: _SkipInvalid = False, flip: _Flip = False,
) -> None:  # fmt: skip
    """Drive the model through a record's drift history, and compare the two."""
    from .._studies import compare as study

    loaded, folder = load_model(model), out or (None if as_json else Path())
    measured = read_record(
        record, x_column=x_column, y_column=y_column, x_unit=x_unit, y_unit=y_unit, decimal=decimal,
        encoding=encoding, sheet=sheet, skip_rows=skip_rows, skip_invalid=skip_invalid, flip=flip,
    )  # fmt: skip
    if folder:
        check_folder(folder)
    found = study.compare(loaded, measured, threshold=threshold, progress=sys.stderr.isatty())
    text = json_text(found.to_dict())
    if folder:
        from .._report.style import figure_files

        write_files(folder, {**figure_files("comparison", found.figure()), "comparison.json": text})
    if as_json:
        print(text, end="")
    else:
        print("Read {!r} and {!r}. Predicted over measured:".format(*map(printable, measured.columns)))
        for name, ratio in (
            ("initial stiffness", found.stiffness_ratio),
            ("peak", found.peak_ratio),
            ("dissipated energy", found.energy_ratio),
        ):
            print(f"  {name:24} {'none' if ratio is None else f'{ratio:.3f}'}")
        for number, (positive, negative) in enumerate(found.cycle_peak_ratios, 1):
            print(f"  {f'peaks of cycle {number}':24} {positive:.3f}  {negative:.3f}")
        print(f"RMS error: {found.rms_error:.1%} of the measured peak\nWrote {Path(folder or '', 'comparison.png')}")
        warn(found.warnings)
    stop_if(found.result.reason)


def calibrate(
    record: _RecordFile, as_json: AsJson = False, out: _Figures = None,
    law: Annotated[str, typer.Option(help="smooth, deteriorating, or best for the closer of the two.")] = "best",
    name: Annotated[str, typer.Option(help="The connection's name in the block.")] = "fitted",
    x_column: _XColumn = None, y_column: _YColumn = None, x_unit: _XUnit = None, y_unit: _YUnit = None,
    decimal: _Decimal = None, encoding: _Encoding = None, sheet: _Sheet = None, skip_rows: _SkipRows = 0,
    skip_invalid: _SkipInvalid = False, flip: _Flip = False,
) -> None:  # fmt: skip
    """Fit a spring to a moment-rotation record, or a panel to a shear-distortion one."""
    from .._studies import calibrate as study

    folder = out or (None if as_json else Path())
    measured = read_record(
        record, x_column=x_column, y_column=y_column, x_unit=x_unit, y_unit=y_unit, decimal=decimal,
        encoding=encoding, sheet=sheet, skip_rows=skip_rows, skip_invalid=skip_invalid, flip=flip,
    )  # fmt: skip
    if folder:
        check_folder(folder)
    fit = study.calibrate(measured, law=law)
    text = json_text(fit.to_dict() | {"block": fit.block(name)})
    if folder:
        from .._report.style import figure_files

        write_files(folder, {**figure_files("calibration", fit.figure()), "calibration.json": text})
        print("Wrote", folder / "calibration.png", file=sys.stderr)
    print(text if as_json else fit.block(name), end="")
    warn(fit.warnings)
