"""The product's fitted springs against the solid runs that were left out of the fit: `python -m fitted.errors`."""

import numpy as np

from fitted.design import TYPES, held_out
from fitted.sample import read, results

SHOWN = {
    "K_j": "K_j",
    "M_0.005": "M at 0.005",
    "M_0.01": "M at 0.01",
    "M_0.02": "M at 0.02",
    "M_0.04": "M at 0.04",
    "jM_y": "jM_y",
}


def errors(kind, fill=None):
    """By quantity, each run's error as a share of the solid model's value."""
    rows = [row for row in read() if row["type"] == kind and fill in (None, row["fill"]) and held_out(row["index"])]
    fitted = [results(kind, row, "fitted") for row in rows]
    return {key: np.abs([ours[key] / row[key] - 1 for ours, row in zip(fitted, rows, strict=True)]) for key in SHOWN}


def table():
    """In Markdown: the mean and the worst, in per cent."""
    lines = [f"| Type | Runs | {' | '.join(SHOWN.values())} |", "|---" * (len(SHOWN) + 2) + "|"]
    for kind in TYPES:
        for fill in ("hollow", "filled"):
            found = errors(kind, fill)
            cells = [f"{100 * each.mean():.1f} / {100 * each.max():.1f}" for each in found.values()]
            lines.append(
                f"| {kind.partition('_')[0].capitalize()}, {fill} | {len(found['K_j'])} | {' | '.join(cells)} |"
            )
    return "\n".join(lines)


if __name__ == "__main__":
    print(table())
