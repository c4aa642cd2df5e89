"""Each laboratory test in a folder is set beside what boxjoint predicts from its geometry and steel."""

from dataclasses import replace
from typing import get_args

import numpy as np

from ...frames._input import MemberModel
from ...frames._opensees import drive, on_free_engine
from ...springs._core import MM_PER_M, Array, InputError, suggest
from ...springs._hysteresis import distance_travelled, strength_loss
from .._api import progress_bar
from .._io import (
    PANEL_SHEAR,
    PathLike,
    Record,
    RecordScore,
    Specimen,
    read_specimens,
    require_positive_work,
    specimen_tables,
)
from .._studies.compare import compare, rms_error
from .._studies.forces import FORCE_LABELS
from .rigs import force_in, model_of, panel_of, record_of

_NO = ("", "0", "no", "false")
_YES = ("1", "yes", "true")


def validate_records(folder: PathLike, *, members: str = "calibrated", progress: bool = False) -> list[RecordScore]:
    """Predict each laboratory test in a folder, and score the prediction.

    Args:
        folder: A folder that holds a ``specimens.csv`` and a curve for each row, or folders that do.
        members: How beams and columns are modelled. Default ``"calibrated"``.
        progress: Whether a bar is shown. Default False.

    Returns:
        A ``RecordScore`` for each specimen. One that cannot be scored has its ``problem``.
    """
    if members not in get_args(MemberModel):
        raise InputError(f"unknown members; {suggest(members, get_args(MemberModel))}", "members", members)
    specimens = [specimen for table in specimen_tables(folder) for specimen in read_specimens(table)]
    scores = []
    with progress_bar("Records", progress) as report:
        for specimen in specimens:
            scores.append(score(specimen, members))
            if report:
                report(len(scores), len(specimens))
    return scores


def score(specimen: Specimen, members: str) -> RecordScore:
    """Predict one specimen's test, and score the prediction."""
    group = specimen.table.absolute().parent.name
    unscored = RecordScore(group, specimen.name, specimen.texts.get("reference", ""), doubtful=False)
    try:
        unscored = replace(unscored, doubtful=is_doubtful(specimen))
        record = record_of(specimen)
        if force_in(specimen) == "panel_shear":
            return _of_panel(unscored, specimen, record)
        return _of_frame(unscored, specimen, record, members)
    except InputError as error:
        return replace(unscored, problem=f"{specimen.table.name}, line {specimen.line}: {error}")


def is_doubtful(specimen: Specimen) -> bool:
    """Tell whether the table marks a specimen as doubtful."""
    mark = specimen.texts.get("doubtful", "").lower()
    if "doubtful" in specimen.numbers:
        mark = f"{specimen.numbers['doubtful']:g}"
    if mark not in _NO + _YES:
        raise InputError("give 0 or 1", "doubtful", mark)
    return mark in _YES


def _of_frame(unscored: RecordScore, specimen: Specimen, record: Record, members: str) -> RecordScore:
    found = compare(model_of(specimen, members), record, force=force_in(specimen))
    travel = distance_travelled(found.result.drift)
    losses = [state for state in found.result.final_states if state.mode != "fracture"]
    return replace(
        unscored,
        problem=f"the run stopped early: {found.result.reason}" if found.result.reason else "",
        peak_ratio=found.peak_ratio,
        energy_ratio=found.energy_ratio,
        rms_error=found.rms_error,
        measured_loss=_travel_to_loss(found.drift, found.measured),
        predicted_loss=float(travel[losses[0].index]) if losses else None,
        force=FORCE_LABELS[found.force],
        measured=(found.drift, found.measured),
        predicted=(found.result.drift, found.computed),
    )


def _travel_to_loss(x: Array, y: Array) -> float | None:
    lost = strength_loss(x, y)
    return float(np.abs(np.diff(x[: lost.argmax() + 1], prepend=0)).sum()) if lost.any() else None


def _of_panel(unscored: RecordScore, specimen: Specimen, record: Record) -> RecordScore:
    if (record.deformation_unit, record.force_unit) != ("rad", "kN"):
        raise InputError("a panel's record has to be its shear against its distortion")
    require_positive_work(record)
    panel = panel_of(specimen)
    assert panel.law
    distortion = record.deformation
    shear = on_free_engine(drive, panel.law, distortion) / (panel.height / MM_PER_M)
    work = float(np.trapezoid(record.force, distortion))
    return replace(
        unscored,
        peak_ratio=float(np.abs(shear).max() / np.abs(record.force).max()),
        energy_ratio=float(np.trapezoid(shear, distortion)) / work if work > 0 else None,
        rms_error=rms_error(distortion, record.force, shear),
        measured_loss=_travel_to_loss(distortion, record.force),
        force=PANEL_SHEAR,
        measured=(distortion, record.force),
        predicted=(distortion, shear),
    )
