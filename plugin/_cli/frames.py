"""The commands ``check``, ``run``, ``example`` and ``export`` work on one model."""

import sys
from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ...frames._input import Model
from ...frames._results import Result, without_verdict
from ...springs._core import InputError
from .. import _api
from .._io import (
    HEADLINE_QUANTITIES,
    Display,
    against_rigid,
    check_folder,
    display_in,
    example_text,
    examples,
    fatigue_lines,
    headline,
    intensities_text,
    json_text,
    load_model,
    motion_figures,
    motion_of,
    summary,
    write_files,
)
from .._io import example as bundled_model
from .._saving import drawer_beside, write_run
from .common import AsJson, ModelFile, OutFolder, Units, stop_if, warn
from .design_text import advice_lines, design_text, failed_lines

_MOST_FAILURES = 10


def check(model: ModelFile, as_json: AsJson = False, units: Units = "SI") -> None:
    """Print the springs and design checks, with no frame analysis."""
    shown = display_in(units)
    loaded = load_model(model)
    design = _api.runnable_design(loaded, motion_of(loaded))
    if as_json:
        print(json_text(summary(design)), end="")
        return
    print(design_text(design, shown))
    warn(design.warnings)


def run(
    model: ModelFile,
    out: OutFolder,
    report: Annotated[bool, Option(help="Write report.html and the figures.")] = True,
    versus_rigid: Annotated[bool, Option("--versus-rigid", help="Also run it with rigid joints, and compare.")] = False,
    units: Units = "SI",
) -> None:
    """Run the model's analysis."""
    shown = display_in(units)
    loaded = load_model(model)
    check_folder(out)
    progress = sys.stderr.isatty()
    with drawer_beside() if report else nullcontext() as draw:
        result = _api.run(loaded, progress=progress)
        rigid = _api.run(_with_rigid_joints(result), progress=progress) if versus_rigid else None
        write_run(result, out, rigid, draw(result, rigid, shown) if draw else {})

    verdict = (*failed_lines(result.design), *advice_lines(result.design))
    for line in (*verdict, *_headline_lines(result, rigid, shown), *_event_lines(result, shown)):
        print(line)
    print("Wrote", out / ("report.html" if report else "summary.json"))
    warn(without_verdict(result))
    stop_if(shown.reason(result))
    if rigid and rigid.reason:
        stop_if(f"with rigid joints, {shown.reason(rigid)}")


def _with_rigid_joints(result: Result) -> Model:
    """Return the run's model with rigid joints, under the same ground motion though its period differs."""
    changes: dict[str, object] = {"frame.rigid_joints": True}
    if result.motion_scale is not None:
        changes |= {"analysis.scale_to": None, "analysis.scale": result.motion_scale}
    return result.model.changed(changes)


def _headline_lines(result: Result, rigid: Result | None, units: Display) -> Iterator[str]:
    versus = against_rigid(result, rigid) if rigid else {}
    for key, value in headline(result).items():
        if value:
            name, unit = HEADLINE_QUANTITIES[key]
            beside = f"   {versus[key]['ratio']:.3f} of rigid joints'" if key in versus else ""
            yield f"{name:30} {units.number(value, unit):>10} {units.name(unit):8}{beside}".rstrip()


def _event_lines(result: Result, units: Display) -> Iterator[str]:
    if applied := motion_figures(result):
        yield f"record scaled by {applied['motion_scale']:.4g}: {intensities_text(result, applied, units)}"
    if result.plan and not result.drift.any():
        for number, (period, shares) in enumerate(zip(result.periods, result.plan.mass_participation, strict=True), 1):
            yield "mode {}: {:.3f} s; of the mass, {:.0%} along x, {:.0%} along y and {:.0%} in twist".format(
                number, period, *shares
            )
    if result.yielding:
        first = result.yielding[0]
        yield f"first yield: {first.name}, at R = {first.drift:.4f} rad and Q = {units.text(first.shear, 'kN', '.1f')}"
    if state := result.final_state:
        yield f"final state: {state.name} {state.cause}, at {state.when}"
    yield from (f"fatigue: {line}" for line in fatigue_lines(result))
    for failure in result.failures[:_MOST_FAILURES]:
        yield f"failed at {failure.when}: {failure.name} {failure.cause}"
    if len(result.failures) > _MOST_FAILURES:
        yield f"summary.json lists all {len(result.failures)} springs that failed"


def example(name: Annotated[str | None, Argument(help="Leave it out for the list.")] = None) -> None:
    """List the bundled model files, or print one."""
    if name:
        print(example_text(name), end="")
        return
    for each in examples():
        print(f"{each:20} {bundled_model(each).title}")


def export(
    model: ModelFile,
    out: Annotated[Path | None, Option(help="The file to write; printed if left out.")] = None,
    solid: Annotated[bool, Option("--solid", help="Write a connection's solid model for Abaqus or CalculiX.")] = False,
    joint: Annotated[str | None, Option(help="With --solid: the joint's name, where they differ.")] = None,
    side: Annotated[str | None, Option(help="With --solid: left or right, where they differ.")] = None,
    pull: Annotated[bool, Option("--pull", help="With --solid: pull one flange, as in a tensile test.")] = False,
    refinement: Annotated[int, Option(help="With --solid: cut each brick into this many along each edge.")] = 1,
    tcl: Annotated[bool, Option("--tcl", help="Write the script for OpenSees's Tcl interpreter.")] = False,
) -> None:
    """Write a stand-alone OpenSeesPy or Tcl script that repeats the run, or a connection's solid model."""
    if solid and tcl:
        raise InputError("the solid model is written for Abaqus or CalculiX; remove one", "--tcl")
    if solid:
        text = _api.export_solid(model, joint=joint, side=side, pull=pull, refinement=refinement)
    elif joint or side or pull or refinement != 1:
        raise InputError("--joint, --side, --pull and --refinement belong to the solid model; add it", "--solid")
    else:
        text = _api.export(model, tcl=tcl)
    if out is None:
        sys.stdout.buffer.write(text.encode())
    elif out.resolve() == model.resolve():
        raise InputError("that is the model file itself; choose another name", "out", str(out))
    else:
        write_files(out.parent, {out.name: text})
