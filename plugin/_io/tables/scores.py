"""Predictions are set beside laboratory tests, as Markdown and as rows."""

import re
from dataclasses import dataclass, field
from statistics import mean, stdev
from typing import Any

from ....springs._core import Array
from .published import grid

PANEL_SHEAR = "Panel shear (kN)"
"""This is the ``force`` of a panel's test, which is drawn against distortion and not against drift."""


@dataclass(frozen=True)
class RecordScore:
    """A ``RecordScore`` sets a prediction beside one laboratory test. Its ratios are predicted over measured.

    Attributes:
        group: The name of the test's folder.
        name: The specimen's name.
        reference: Who ran the test.
        doubtful: Whether the folder's table marks it so. It is then left out of the means.
        problem: Why it could not be scored, or only in part; otherwise empty. That too leaves it out of the means.
        peak_ratio: The ratio of the largest force.
        energy_ratio: The ratio of the dissipated energy.
        rms_error: The RMS error in force, weighted by travel, over the measured peak.
        measured_loss: How far the record has travelled, in rad, when it has lost a fifth of its strength.
        predicted_loss: That travel when the model's first spring has lost a fifth. Each is None if that never happens.
        force: What was compared, with its unit.
        measured: The record's deformations and forces.
        predicted: The model's deformations and forces.
    """

    group: str
    name: str
    reference: str
    doubtful: bool
    problem: str = ""
    peak_ratio: float | None = None
    energy_ratio: float | None = None
    rms_error: float | None = None
    measured_loss: float | None = None
    predicted_loss: float | None = None
    force: str = ""
    measured: tuple[Array, Array] | None = field(default=None, repr=False)
    predicted: tuple[Array, Array] | None = field(default=None, repr=False)


_COLUMNS = ("group", "name", "doubtful", "peak_ratio", "energy_ratio", "rms_error")


def score_rows(scores: list[RecordScore]) -> list[list[Any]]:
    """Return a heading, and a row for each test."""
    heading = [*_COLUMNS, "measured_loss_travel_rad", "predicted_loss_travel_rad", "problem", "reference"]
    keys = (*_COLUMNS, "measured_loss", "predicted_loss", "problem", "reference")
    return [heading, *([getattr(score, key) for key in keys] for score in scores)]


def by_group(scores: list[RecordScore]) -> dict[str, list[RecordScore]]:
    """Group the scores by their folders, in the order in which they come."""
    groups: dict[str, list[RecordScore]] = {}
    for score in scores:
        groups.setdefault(score.group, []).append(score)
    return groups


def _plain(text: str) -> str:
    """Escape a user's text, so that Markdown takes it for nothing else."""
    one_line = "".join(c if c.isprintable() else " " for c in text)
    return re.sub(r"([\\`*\[\]<>|&]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", one_line)


def _spread(values: list[float | None]) -> str:
    given = [value for value in values if value is not None]
    if not given:
        return "–"
    return f"{mean(given):.2f} ± {stdev(given):.2f}" if len(given) > 1 else f"{given[0]:.2f}"


def means_markdown(scores: list[RecordScore]) -> str:
    """Return a Markdown table with a row for each folder, of the means over its sound tests."""
    rows = [["Folder", "Sound, of all", "Peak", "Energy", "RMS error", "Loss of a fifth found", "Falsely found"]]
    for group, tests in by_group(scores).items():
        sound = [test for test in tests if not (test.doubtful or test.problem)]
        unscored = sum(bool(test.problem) for test in tests)
        found = [test.predicted_loss is not None for test in sound if test.measured_loss is not None]
        falsely = [test.predicted_loss is not None for test in sound if test.measured_loss is None]
        rows.append(
            [
                _plain(group),
                f"{len(sound)} of {len(tests)}" + (f"; {unscored} not scored" if unscored else ""),
                _spread([test.peak_ratio for test in sound]),
                _spread([test.energy_ratio for test in sound]),
                f"{mean(test.rms_error or 0 for test in sound):.1%}" if sound else "–",
                *(f"{sum(flags)} of {len(flags)}" if flags else "–" for flags in (found, falsely)),
            ]
        )
    return grid([list(column) for column in zip(*rows, strict=True)])


def tests_markdown(scores: list[RecordScore]) -> str:
    """Return a Markdown table with a row for each test."""

    def shown(value: float | None, form: str) -> str:
        return "–" if value is None else format(value, form)

    rows = [["Specimen", "Peak", "Energy", "RMS error", "Travel to the loss: measured", "Predicted", "Note"]]
    for test in scores:
        ratios = [shown(test.peak_ratio, ".2f"), shown(test.energy_ratio, ".2f"), shown(test.rms_error, ".1%")]
        losses = [shown(test.measured_loss, ".2f"), shown(test.predicted_loss, ".2f")]
        note = "; ".join(filter(None, ["doubtful" if test.doubtful else "", _plain(test.problem)]))
        rows.append([_plain(test.name), *ratios, *losses, note])
    return grid([list(column) for column in zip(*rows, strict=True)])


def scores_markdown(scores: list[RecordScore]) -> str:
    """Return the means as Markdown, and then each folder's tests with the people who ran them."""
    parts = ["Predicted over measured: the mean ± the standard deviation of the sound tests.\n", means_markdown(scores)]
    for group, tests in by_group(scores).items():
        parts += [f"**{_plain(group)}**\n", tests_markdown(tests)]
        if references := dict.fromkeys(_plain(test.reference) for test in tests if test.reference):
            parts.append(f"Tests by: {'; '.join(references)}.\n")
    return "\n".join(parts)
