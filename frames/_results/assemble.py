"""Running a design, and putting its ``Result`` together."""

from dataclasses import replace
from importlib.metadata import version
from typing import Any

import numpy as np

from ...springs._core import MM_PER_M, Array
from .._analysis import Progress, Trace, UnitForces, floor_forces, load_shares, run_analysis
from .._assembly import BuiltFrame, build
from .._design import FrameDesign, structure_of, verdict_warning
from .._input import GroundMotion, Modal, TimeHistory, scaled
from .._opensees import model_is_open, on_free_engine
from .damage import end_states
from .drifts import Storeys, drift_by_part, held_end_moments, storey_responses, sways, unit_forces
from .events import failure_events, yield_events
from .fatigue import fatigue_crossings
from .histories import Response
from .limits import run_warnings
from .plan import floor_motions
from .result import Result, RunDetails
from .springs import spring_histories


def analyse(design: FrameDesign, motion: GroundMotion | None = None, progress: Progress | None = None) -> Result:
    """Run the model's analysis; in another process if the user has an OpenSees model open in this one."""
    built = build(structure_of(design))
    return on_free_engine(_analyse, design, built, motion, None if model_is_open() else progress)


def _analyse(
    ops: Any, design: FrameDesign, built: BuiltFrame, motion: GroundMotion | None, progress: Progress | None
) -> Result:
    trace = run_analysis(ops, built, motion, progress or (lambda done, total: None))
    # Afterwards, since a large frame runs a fifth slower in memory that another model has used.
    unit = unit_forces(ops, built)
    storeys = storey_responses(built, trace.recording, trace.modes)
    result = _assemble(design, built, trace, storeys, unit)
    if motion and trace.scale is not None:
        result = replace(
            result,
            motion=scaled(motion, trace.scale, getattr(design.model.analysis, "scale_y", None)),
            motion_scale=trace.scale,
        )
    warnings = run_warnings(result, built, trace, storeys)
    return replace(result, warnings=(*verdict_warning(design.failed_checks), *warnings, *design.warnings))


def _assemble(
    design: FrameDesign, built: BuiltFrame, trace: Trace, storeys: Storeys, unit: UnitForces | None
) -> Result:
    layout = built.layout
    response = _response(built, trace, storeys)
    springs = spring_histories(built, trace)
    failures = tuple(failure_events(built.structure, trace, springs, response))
    reported = len(layout.floors) if layout.results_by_storey else 0
    return Result(
        design=design,
        status="stopped" if trace.stop else "completed",
        reason=trace.stop.worded() if trace.stop else "",
        collapsed=bool(trace.stop and trace.stop.collapsed),
        warnings=(),
        drift=response.drift,
        shear=response.shear,
        time=response.time,
        initial_stiffness=trace.initial_stiffness,
        springs=springs,
        yielding=yield_events(built.structure, springs, response.drift, response.shear),
        drift_parts=drift_by_part(built, trace.recording, unit) if unit else {},
        storey_drift=storeys.drift[:, :reported],
        storey_shear=storeys.shear[:, :reported],
        periods=trace.modes.periods if trace.modes else (),
        mode_shapes=trace.modes.shapes if trace.modes else np.empty((0, reported)),
        recovered_steps=trace.recoveries,
        engine_version=version("openseespy"),
        _details=_details(built, trace, storeys),
        failures=failures,
        final_states=end_states(built, trace, springs, failures, response),
        plan=storeys.plan,
        fatigue_crossings=fatigue_crossings(built.structure, springs, response),
    )


def _details(built: BuiltFrame, trace: Trace, storeys: Storeys) -> RunDetails:
    return RunDetails(
        trace.stop,
        tuple(sways(built.layout, trace.recording).items()),
        _load_sway(built, trace, storeys),
        trace.still_from,
        held_end_moments(built, trace.recording),
        _floor_shares(built, trace),
        floor_motions(built.layout, trace.recording) if storeys.plan else None,
        trace.sa_period,
    )


def _response(built: BuiltFrame, trace: Trace, storeys: Storeys) -> Response:
    if isinstance(built.structure.model.analysis, TimeHistory):
        return Response(
            storeys.sway[:, -1] / built.layout.height,
            storeys.shear[:, 0] - storeys.shear[0, 0],
            np.array(trace.time),
        )
    return Response(np.array(trace.drift), np.array(trace.shear), None)


def _load_sway(built: BuiltFrame, trace: Trace, storeys: Storeys) -> Array | None:
    analysis = built.structure.model.analysis
    if isinstance(analysis, Modal | TimeHistory) or len(trace.rows) < 2:
        return None
    if built.layout.is_spatial:
        return storeys.sway / MM_PER_M @ _floor_shares(built, trace)
    shares = load_shares(built.layout, analysis.pattern, trace.modes)
    sway = np.sum([share * trace.recording.sway(point) for point, share in shares.items()], axis=0)
    return np.asarray(sway - sway[0])


def _floor_shares(built: BuiltFrame, trace: Trace) -> tuple[float, ...]:
    analysis = built.structure.model.analysis
    if isinstance(analysis, Modal | TimeHistory) or (analysis.pattern == "first_mode" and not trace.modes):
        return ()
    return tuple(floor_forces(built.layout, analysis.pattern, trace.modes).tolist())
