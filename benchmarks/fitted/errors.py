"""The product's fitted springs against the solid runs that were left out of the fit: `python -m fitted.errors`."""

from functools import cache

import numpy as np

from fitted.design import RUNS, TYPES, held_out
from fitted.sample import beams_reach, read, results

SHOWN = {"K_j": "K_j", "M_0.005": "M at 0.005", "M_0.01": "M at 0.01", "M_0.02": "M at 0.02", "jM_y": "jM_y"}


@cache
def _left_out(kind):
    """Each run, with the fitted results and the most that its beam can deliver."""
    rows = [row for row in read() if row["type"] == kind and held_out(row["index"])]
    return [(row, results(kind, row, "fitted"), beams_reach(row)) for row in rows]


def errors(kind, key, fill=None, within_reach=True):
    """Each run's, as a share of the solid model's value."""
    return np.abs(
        [
            fitted[key] / row[key] - 1
            for row, fitted, reach in _left_out(kind)
            if fill in (None, row["fill"]) and (key == "K_j" or row[key] <= reach or not within_reach)
        ]
    )


def _table(groups, within_reach):
    lines = [f"| Type | {' | '.join(SHOWN.values())} |", "|---" * (len(SHOWN) + 1) + "|"]
    for kind, fill in groups:
        found = [errors(kind, key, fill, within_reach) for key in SHOWN]
        cells = [f"{100 * each.mean():.1f} / {100 * each.max():.0f} ({len(each)})" for each in found]
        name = ", ".join(filter(None, (kind.partition("_")[0].capitalize(), fill)))
        lines.append(f"| {name} | {' | '.join(cells)} |")
    return "\n".join(lines)


def tables():
    """In Markdown: the mean and the worst in per cent, and the count. Within the beam's reach, and then all runs."""
    return (
        _table([(kind, fill) for kind in TYPES for fill in (None, *RUNS)], within_reach=True),
        _table([(kind, None) for kind in TYPES], within_reach=False),
    )


if __name__ == "__main__":
    print(*tables(), sep="\n\n")
