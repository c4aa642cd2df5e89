"""A design is run here, and its ``Result`` is put together."""

from dataclasses import replace
from importlib.metadata import version
from typing import Any

import numpy as np

from ...springs._core import MM_PER_M
from .._analysis import Progress, Trace, UnitForces, floor_forces, load_shares, run_analysis
from .._assembly import Assembly, Storeys, assemble
from .._components import SpringResponse
from .._design import FrameDesign, components_in, verdict_warning
from .._input import Cyclic, GroundMotion, Pushover, TimeHistory, scaled
from .._opensees import model_is_open, on_free_engine
from .damage import end_states
from .drifts import drift_by_part, held_end_moments, unit_forces
from .event_types import Response
from .events import failure_events, yield_events
from .fatigue import fatigue_crossings, with_fatigue
from .limits import run_warnings
from .result import Result, RunDetails


def analyse(design: FrameDesign, motion: GroundMotion | None = None, progress: Progress | None = None) -> Result:
    """Run the model's analysis; in another process if the user has an OpenSees model open in this one."""
    built = assemble(components_in(design))
    return on_free_engine(_analyse, design, built, motion, None if model_is_open() else progress)


def _analyse(
    ops: Any, design: FrameDesign, built: Assembly, motion: GroundMotion | None, progress: Progress | None
) -> Result:
    trace = run_analysis(ops, built, motion, progress or (lambda done, total: None))
    # Afterwards, since a large frame runs a fifth slower in memory that another model has used.
    unit = unit_forces(ops, built)
    storeys = built.read_floors(trace.recording, trace.modes)
    result = _gather(design, built, trace, storeys, unit)
    if motion and trace.scale is not None:
        result = replace(
            result,
            motion=scaled(motion, trace.scale, getattr(design.model.analysis, "scale_y", None)),
            motion_scale=trace.scale,
        )
    warnings = run_warnings(result, built, trace, storeys)
    return replace(result, warnings=(*verdict_warning(design.failed_checks), *warnings, *design.warnings))


def _read_springs(built: Assembly, trace: Trace) -> list[SpringResponse]:
    """Have every component read itself back, and put the springs in the structure's order."""
    failed_at = {failed.name: index for index, failed in trace.failed}
    read = {
        each.spring.name: each for part in built.components for each in part.read(built, trace.recording, failed_at)
    }
    return [with_fatigue(read[name]) for name in built.structure.springs if name in read]


def _gather(design: FrameDesign, built: Assembly, trace: Trace, storeys: Storeys, unit: UnitForces | None) -> Result:
    response = _response(built, trace, storeys)
    springs = _read_springs(built, trace)
    told = {each.name_in_run: each for each in springs if each.tells_events}
    failures = tuple(failure_events(trace, told, response))
    reported = len(built.layout.floors) if built.layout.results_by_storey else 0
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
        springs=tuple(each.history for each in springs),
        yielding=yield_events(told.values(), response),
        drift_parts=drift_by_part(built, trace.recording, unit) if unit else {},
        storey_drift=storeys.drift[:, :reported],
        storey_shear=storeys.shear[:, :reported],
        periods=trace.modes.periods if trace.modes else (),
        mode_shapes=trace.modes.shapes if trace.modes else np.empty((0, reported)),
        recovered_steps=trace.recoveries,
        engine_version=version("openseespy"),
        _details=_details(built, trace, storeys),
        failures=failures,
        final_states=end_states(trace, told, failures, response),
        plan=storeys.plan,
        fatigue_crossings=fatigue_crossings(told.values(), response),
    )


def _details(built: Assembly, trace: Trace, storeys: Storeys) -> RunDetails:
    analysis = built.structure.model.analysis
    floor_shares: tuple[float, ...] = ()
    load_sway = None
    if isinstance(analysis, Cyclic | Pushover) and (trace.modes or analysis.pattern != "first_mode"):
        floor_shares = tuple(floor_forces(built.layout, analysis.pattern, trace.modes).tolist())
        shares = load_shares(built.layout, analysis.pattern, trace.modes)
        load_sway = np.sum([share * storeys.node_sways[node] for node, share in shares.items()], axis=0) / MM_PER_M
    return RunDetails(
        stop=trace.stop,
        sways=tuple(storeys.node_sways.items()),
        load_sway=load_sway if len(trace.rows) > 1 else None,
        still_from=trace.still_from,
        held_end_moments=held_end_moments(built, trace.recording),
        floor_shares=floor_shares,
        floor_motions=storeys.floor_motions,
        sa_period=trace.sa_period,
    )


def _response(built: Assembly, trace: Trace, storeys: Storeys) -> Response:
    if isinstance(built.structure.model.analysis, TimeHistory):
        shear = storeys.shear[:, 0] - storeys.shear[0, 0]
        return Response(storeys.sway[:, -1] / built.layout.height, shear, np.array(trace.time))
    return Response(np.array(trace.drift), np.array(trace.shear), None)
