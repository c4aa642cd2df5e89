"""check, run, example and export."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ...frames._design import without_verdict
from ...frames._run import checked_build
from ...springs._parts import InputError
from .. import _api, _output
from .._files import check_folder, example_text, examples, load_model, motion_of, write_files
from .._files import example as example_model
from .common import AsJson, ModelFile, OutFolder, stop_if, warn
from .design_text import design_text, failed_lines

_MOST_FAILURES = 10


def check(model: ModelFile, as_json: AsJson = False) -> None:
    """Spring properties and design checks, with no frame analysis."""
    design = _api.check(model)
    checked_build(design, motion_of(design.model))
    if as_json:
        print(_output.json_text(_output.design_summary(design)), end="")
        return
    print(design_text(design))
    warn(design.warnings)


def run(
    model: ModelFile,
    out: OutFolder,
    report: Annotated[bool, typer.Option(help="Write report.html and the figures.")] = True,
    versus_rigid: Annotated[
        bool, typer.Option("--versus-rigid", help="Also run it with rigid joints, and compare.")
    ] = False,
) -> None:
    """Run the model's analysis."""
    loaded, progress = load_model(model), sys.stderr.isatty()
    check_folder(out)
    result = _api.run(loaded, progress=progress)
    rigid = _api.run(loaded.changed({"frame.rigid_joints": True}), progress=progress) if versus_rigid else None
    _output.save(result, out, report=report, rigid=rigid)
    for line in failed_lines(result.design):
        print(line)
    ratios = _output.against_rigid(result, rigid) if rigid else {}
    for key, value in _output.headline(result).items():
        if value:
            print(
                f"{key:30} {value:10.5g}" + (f"   {ratios[key]['ratio']:.3f} of rigid joints'" if key in ratios else "")
            )
    if result.yielding:
        first = result.yielding[0]
        print(f"first yield: {first.name}, at R = {first.drift:.4f} rad and Q = {first.shear:.1f} kN")
    for failure in result.failures[:_MOST_FAILURES]:
        print(f"failed at {failure.when}: {failure.name} {failure.cause}")
    if len(result.failures) > _MOST_FAILURES:
        print(f"summary.json lists all {len(result.failures)} springs that failed")
    print("Wrote", out / ("report.html" if report else "summary.json"))
    warn(without_verdict(result.warnings))
    stop_if(result.reason or (f"with rigid joints, {rigid.reason}" if rigid and rigid.reason else ""))


def example(name: Annotated[str | None, typer.Argument(help="Leave it out for the list.")] = None) -> None:
    """List the bundled model files, or print one."""
    if name:
        print(example_text(name), end="")
        return
    for each in examples():
        print(f"{each:20} {example_model(each).title}")


def export(
    model: ModelFile,
    out: Annotated[Path | None, typer.Option(help="The script's file; printed if left out.")] = None,
) -> None:
    """Write a stand-alone OpenSeesPy script that repeats the run."""
    text = _api.export(model)
    if out is None:
        sys.stdout.buffer.write(text.encode())
    elif out.resolve() == model.resolve():
        raise InputError("that is the model file itself; choose another name", "out", str(out))
    else:
        write_files(out.parent, {out.name: text})
