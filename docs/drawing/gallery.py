"""A small picture of each bundled example: its joint or its swayed frame, beside its Q–R curve."""

import contextlib
import io
import re
import runpy

import boxjoint as bj
import numpy as np
from PIL import Image

from . import pen

_CELL = (400, 250)
_CURVE_INCHES = (3.6, 2.4)
# Of the report's drawing of a joint, this share of the height holds its titles.
_TITLES = 0.1


def _subject(result):
    if result.model.frame.type != "cruciform":
        return pen.report_images(result, "deformed")[0]
    (image,) = pen.report_images(result, "joint")
    width, height = image.size
    design = result.design.joints[0].design
    shows_in_plan = design.beams["left"] == design.beams["right"] and design.connections["left"].type != "spring"
    left = 0 if shows_in_plan else width // 2
    return image.crop((left, round(_TITLES * height), left + width // 2, height))


def _save(subject, drift, shear, name, style="-"):
    figure, (axes,) = pen.cells(_CURVE_INCHES, (1,))
    pen.graph(axes, "", "R (rad)", "Q (kN)")
    axes.plot(drift, shear, style, color=pen.INK, linewidth=0.8)
    axes.locator_params(nbins=4)
    subject = pen.trimmed(subject)
    subject.thumbnail(_CELL, Image.Resampling.LANCZOS)
    picture = Image.new("RGB", (2 * _CELL[0], _CELL[1]), "white")
    picture.paste(subject, ((_CELL[0] - subject.width) // 2, (_CELL[1] - subject.height) // 2))
    picture.paste(pen.image_of(figure), (_CELL[0] + 20, 0))
    pen.save(picture, f"examples/{name}", trim=False)


def own_model():
    """The script's nodes as it leaves them, with the sway magnified, and the points that it prints."""
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        ops = runpy.run_path(str(pen.FOLDER.parents[1] / "examples" / "own_model.py"))["ops"]
    figure, (axes,) = pen.cells((3.8, 2.4), (1,))
    pen.sketch(axes, "Sway × 3", (-0.6, 7.2), (-0.5, 4.6))
    for element in ops.getEleTags():
        ends = [np.add(ops.nodeCoord(node), 3 * np.array(ops.nodeDisp(node)[:2])) for node in ops.eleNodes(element)]
        if ops.eleType(element) == "ElasticBeam2d":
            pen.line(axes, *ends, colour=pen.INK if element <= 3 else pen.CONNECTION)
    for x in (0, 6):
        pen.support(axes, (x, 0), 0.3)
    ops.wipe()
    points = np.array([(0, 0), *re.findall(r"R = (\S+) +Q = +(\S+)", printed.getvalue())], dtype=float)
    _save(pen.image_of(figure), *points.T, "own_model", "o:")


def draw():
    for name in bj.examples():
        result = bj.run(bj.example(name))
        _save(_subject(result), result.drift, result.shear, name)
    own_model()
