"""The commands ``compare`` and ``calibrate`` work on a laboratory record."""

import sys
from collections.abc import Iterator
from inspect import Signature, signature
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from .._io import json_text, load_model, read_record
from .._saving import save_figure
from .common import AsJson, ModelFile, figure_folder, printable, stop_if, warn

_RecordFile = Annotated[Path, Argument(metavar="RECORD", help="CSV, TSV, whitespace-separated text or xlsx.")]
_READING = {
    "x_column": Annotated[str | None, Option(help="The deformation's column: its name, or its number from 1.")],
    "y_column": Annotated[str | None, Option(help="The force's or moment's column.")],
    "x_unit": Annotated[str | None, Option(help="rad, %, mrad, deg, mm, cm, m or in.")],
    "y_unit": Annotated[str | None, Option(help="N, kN, tf, kip; or kNm, Nmm, tfm, kipin and the like.")],
    "decimal": Annotated[str | None, Option(help="The decimal mark, '.' or ','.")],
    "encoding": Annotated[str | None, Option(help="Such as cp932 or cp1252.")],
    "sheet": Annotated[str | None, Option(help="The workbook's sheet.")],
    "skip_rows": Annotated[int, Option(help="Lines to pass over at the top.")],
    "skip_invalid": Annotated[bool, Option("--skip-invalid", help="Leave out rows that are not numbers.")],
    "flip": Annotated[bool, Option("--flip", help="Reverse the force's sign.")],
}
_Figures = Annotated[
    Path | None,
    Option(help="The folder for the figure and the JSON; by default the current one, and none with --json."),
]


def _with_reading_options(command: Any) -> Any:
    """Give a command the options of ``_READING``, with ``read_record``'s defaults, in place of its ``**reading``."""
    *own, _ = signature(command).parameters.values()
    keywords = signature(read_record).parameters
    reading = [keywords[name].replace(annotation=option) for name, option in _READING.items()]
    command.__signature__ = Signature([*own, *reading])
    return command


@_with_reading_options
def compare(
    model: ModelFile,
    record: _RecordFile,
    as_json: AsJson = False,
    out: _Figures = None,
    threshold: Annotated[float | None, Option(help="The least return, in rad, that counts as a reversal.")] = None,
    force: Annotated[
        str | None, Option(help="column_shear, beam_shear, face_moment, node_moment, or a cantilever's foot_moment.")
    ] = None,
    side: Annotated[str | None, Option(help="left or right, for one beam's force; by default the beams' mean.")] = None,
    **reading: Any,
) -> None:
    """Drive the model through a record's drift history, and compare the two."""
    from .._studies import compare as fitting

    loaded = load_model(model)
    measured = read_record(record, **reading)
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


@_with_reading_options
def calibrate(
    record: _RecordFile,
    as_json: AsJson = False,
    out: _Figures = None,
    law: Annotated[
        str, Option(help="smooth, deteriorating, or best for the closer of the two; or calibrated, which buckles.")
    ] = "best",
    name: Annotated[str, Option(help="The connection's name in the block.")] = "fitted",
    **reading: Any,
) -> None:
    """Fit a spring to a moment-rotation record, or a panel to a shear-distortion one."""
    from .._studies import calibrate as fitting

    measured = read_record(record, **reading)
    folder = figure_folder(out, as_json)
    fit = fitting.calibrate(measured, law=law)
    text = json_text(fit.to_dict() | {"block": fit.block(name)})
    if folder:
        save_figure(folder, "calibration", fit.figure(), text)
        print("Wrote", folder / "calibration.png", file=sys.stderr)
    print(text if as_json else fit.block(name), end="")
    warn(fit.warnings)
