"""Draws the figures of the README and the docs from the bundled examples."""

from pathlib import Path

import boxjoint as bj
from boxjoint.frames._design.frame import structure_of
from boxjoint.plugin._report.drawings import joint_drawing
from boxjoint.plugin._report.style import panels

FOLDER = Path(__file__).with_name("figures")

FOLDER.mkdir(exist_ok=True)
diaphragms = [f"{kind}_diaphragm" for kind in ("through", "interior", "cross", "tapered")]
for name in ("cf2", "cf4", *diaphragms, "side_plate", "offset_panel"):
    (joint,) = structure_of(bj.check(bj.example(name))).joints.values()
    joint_drawing(joint.worked).savefig(FOLDER / f"{name}.png", dpi=90)

figure, cells = panels(1, 2, (11, 4.2), sharey=True)
for axes, name, title in zip(
    cells, ("cf1", "cf2"), ("CF1: the beams yield", "CF2: the connections yield"), strict=True
):
    bj.plot(bj.run(bj.example(name)), axes).set_title(title)
figure.savefig(FOLDER / "q_r.png", dpi=90)
