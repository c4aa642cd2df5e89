"""check, run, example and export."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ...frames import PlacedJoint
from ...frames._analyse import checked_build
from ...springs import InputError
from .. import _api, _model_file, _output
from .._files import check_folder, write_files
from .._records.motions import motion_of
from .common import AsJson, ModelFile, OutFolder, printable, stop_if, warn


def check(model: ModelFile, as_json: AsJson = False) -> None:
    """Spring properties and design checks, with no frame analysis."""
    design = _api.check(model)
    checked_build(design, motion_of(design.model))
    if as_json:
        print(_output.json_text(_output.design_summary(design)), end="")
        return
    print(printable(design.model.title))
    alike: dict[str, list[str]] = {}
    for joint in design.joints:
        alike.setdefault(_described(joint), []).append(joint.name)
    for text, names in alike.items():
        print(f"\n{'; '.join(names)}\n{text}")
    for name, load in (
        ("bQ_p (beams plastic)", design.beam_plastic_load),
        ("jQ_y (connections yield)", design.connection_yield_load),
    ):
        if load:
            print(f"{name} = {load:.1f} kN")
    warn(design.warnings)


def _described(joint: PlacedJoint) -> str:
    lines, panel = [], joint.design.panel
    for side, c in joint.design.connections.items():
        lines.append(
            f"  {side} connection {printable(joint.connection_names[side])}: {c.type}, {joint.classification(side)}"
        )
        if c.stiffness:
            lines.append(f"    K_j  = {c.stiffness:,.0f} kN·m/rad, K_j·L/EI = {joint.stiffness_ratios[side]:.1f}")
        if c.yield_moment:
            lines.append(f"    jM_y = {c.yield_moment:,.1f} kN·m, flange force {c.yield_force:,.1f} kN")
        if c.ultimate_moment:
            lines.append(f"    jM_u = {c.ultimate_moment:,.1f} kN·m, ultimate flange force {c.ultimate_force:,.1f} kN")
        if c.governing:
            lines.append(f"    governed by {c.governing}")
        lines += [f"    {'met' if k.passed else 'NOT MET'}: {k.rule} ({k.value:.3g})" for k in c.checks]
    positive, negative = panel.shear_strength
    rigid = "rigid in the frame; " if panel.law is None else ""
    lines.append(
        f"  panel: {rigid}full plastic shear +{positive:,.0f} / -{negative:,.0f} kN, stiffness "
        f"{panel.stiffness:,.0f} kN/rad"
    )
    return "\n".join(lines)


def run(
    model: ModelFile,
    out: OutFolder,
    report: Annotated[bool, typer.Option(help="Write report.html and the figures.")] = True,
    versus_rigid: Annotated[
        bool, typer.Option("--versus-rigid", help="Also run it with rigid joints, and compare.")
    ] = False,
) -> None:
    """Run the model's analysis."""
    loaded, progress = _model_file.load_model(model), sys.stderr.isatty()
    check_folder(out)
    result = _api.run(loaded, progress=progress)
    rigid = _api.run(loaded.changed({"frame.rigid_joints": True}), progress=progress) if versus_rigid else None
    _output.save(result, out, report=report, rigid=rigid)
    ratios = _output.against_rigid(result, rigid) if rigid else {}
    for key, value in _output.headline(result).items():
        if value:
            print(
                f"{key:30} {value:10.5g}" + (f"   {ratios[key]['ratio']:.3f} of rigid joints'" if key in ratios else "")
            )
    if result.yielding:
        first = result.yielding[0]
        print(f"first yield: {first.name}, at R = {first.drift:.4f} rad and Q = {first.shear:.1f} kN")
    print("Wrote", out / ("report.html" if report else "summary.json"))
    warn(result.warnings)
    stop_if(result.reason or (f"with rigid joints, {rigid.reason}" if rigid and rigid.reason else ""))


def example(name: Annotated[str | None, typer.Argument(help="Leave it out for the list.")] = None) -> None:
    """List the bundled model files, or print one."""
    if name:
        print(_model_file.example_text(name), end="")
        return
    for each in _model_file.examples():
        print(f"{each:20} {_model_file.example(each).title}")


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
