"""Laboratory records made from runs, so that the right reading of each is known."""

from functools import cache

import boxjoint.plugin as bj

TWO_CYCLES = {"type": "cyclic", "amplitudes": [0.01, 0.03], "cycles": 1}
MODEL = bj.example("cf1").changed({"analysis": {"type": "cyclic", "amplitudes": [0.01, 0.03], "cycles": 1}})


@cache
def history():
    result = bj.run(MODEL)
    return result.drift, result.shear


def text(head, row="{x},{y}", x=1.0, y=1.0, comma=False):
    numbers = [
        [f"{v:.9g}".replace(".", "," if comma else ".") for v in (a * x, b * y)]
        for a, b in zip(*history(), strict=True)
    ]
    return head + "\n" + "".join(row.format(x=a, y=b, i=i) + "\n" for i, (a, b) in enumerate(numbers))


READINGS = [0, 60, 110, 130, 70, -35, -115, -130, -70, 35, 135, 160, 0, -100, -140, -160, 0, 100]
MOVES = [0, 5, 10, 15, 10, 0, -10, -15, -10, 0, 15, 30, 15, 0, -15, -30, -15, 0]


def table(head, row="{x},{y}", foot=""):
    lines = [
        row.format(i=i + 1, x=x, y=y, n=500 + y / 50) for i, (x, y) in enumerate(zip(MOVES, READINGS, strict=True))
    ]
    return "\n".join([head, *lines, foot])
