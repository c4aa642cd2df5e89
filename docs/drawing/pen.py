"""What all the figures share: colours, the marks of an engineering sketch, and small files."""

import io
import tempfile
from pathlib import Path

import boxjoint as bj
import matplotlib
import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon
from PIL import Image, ImageChops, ImageOps

FOLDER = Path(__file__).parents[1] / "figures"

# The colours of the report.
BEAM, CONNECTION, PANEL, COLUMN = "#0072B2", "#D55E00", "#009E73", "#CC79A7"
INK, GREY, FORCE = "#1a1a1a", "#888888", "#cc0000"
STEEL, WEB, PLATE, CONCRETE, SHEARED = "#c8d3dc", "#e9eef2", "#f3c9a5", "#e4e1d6", "#a5d8c8"

_DPI = 105
_COLOURS_IN_A_FILE = 256
_BORDER = 10

matplotlib.rcParams.update({"axes.titlesize": 10, "legend.fontsize": 9, "font.size": 10})


def cells(size, widths=(1, 1)):
    """A figure of ``size`` inches, and its axes side by side."""
    figure = Figure(figsize=size, layout="constrained")
    return figure, figure.subplots(1, len(widths), width_ratios=widths, squeeze=False)[0]


def sketch(axes, title, x, y):
    """Make the axes a drawing to scale, between these limits."""
    axes.set(xlim=x, ylim=y, aspect="equal", title=title, anchor="N")
    axes.set_axis_off()


def graph(axes, title, x, y):
    axes.set(title=title, xlabel=x, ylabel=y, axisbelow=True)
    axes.grid(color="#e6e6e6", linewidth=0.6)


def shape(axes, points, colour, edge=INK):
    axes.add_patch(Polygon(points, facecolor=colour, edgecolor=edge, linewidth=0.7))


def box(axes, x0, x1, y0, y1, colour, edge=INK):
    shape(axes, [(x0, y0), (x1, y0), (x1, y1), (x0, y1)], colour, edge)


def square(axes, half, colour, edge=INK):
    box(axes, -half, half, -half, half, colour, edge)


def disc(axes, radius, colour):
    axes.add_patch(Circle((0, 0), radius, facecolor=colour, edgecolor=INK, linewidth=0.7))


def line(axes, *points, colour=INK, width=1.5, style="-"):
    axes.plot(*zip(*points, strict=True), color=colour, linewidth=width, linestyle=style, solid_capstyle="butt")


def mark(axes, at, marker="o", colour="white", size=6):
    axes.plot(*at, marker=marker, markersize=size, markerfacecolor=colour, markeredgecolor=INK, markeredgewidth=0.8)


def text(axes, at, words, colour=INK, ha="center", va="center"):
    axes.text(*at, words, color=colour, ha=ha, va=va)


def _arrow(axes, start, end, style, colour, width, head):
    look = {"arrowstyle": style, "color": colour, "linewidth": width, "mutation_scale": head}
    axes.annotate("", end, start, arrowprops={"shrinkA": 0, "shrinkB": 0, **look}, annotation_clip=False)


def _beside(axes, at, words, side, colour):
    dx, dy = {"above": (0, 1), "below": (0, -1), "left": (-1, 0), "right": (1, 0)}[side]
    align = {"ha": ("center", "left", "right")[dx], "va": ("center", "bottom", "top")[dy]}
    axes.annotate(words, at, (4 * dx, 3 * dy), textcoords="offset points", color=colour, annotation_clip=False, **align)


def force(axes, start, end, words="", side="above"):
    _arrow(axes, start, end, "-|>", FORCE, 1.6, 13)
    _beside(axes, np.mean([start, end], axis=0), words, side, FORCE)


def dimension(axes, start, end, words, side="above"):
    _arrow(axes, start, end, "<|-|>", INK, 0.7, 7)
    _beside(axes, np.mean([start, end], axis=0), words, side, INK)


def turn(axes, centre, radius, start, end, colour=FORCE):
    """A curved arrow between two angles, in degrees."""
    angles = np.radians(np.linspace(start, end, 24))
    points = np.array(centre) + radius * np.c_[np.cos(angles), np.sin(angles)]
    line(axes, *points[:-2], colour=colour, width=1.4)
    _arrow(axes, points[-5], points[-1], "-|>", colour, 1.2, 11)


def note(axes, at, where, words, colour=INK):
    """Words at ``where``, with a leader to ``at``."""
    leader = {"arrowstyle": "-", "color": GREY, "linewidth": 0.7, "shrinkB": 2}
    axes.annotate(words, at, where, color=colour, ha="center", va="center", arrowprops=leader, annotation_clip=False)


def spiral(axes, centre, radius, colour):
    """A rotational spring."""
    angles = np.linspace(0, 5 * np.pi, 120)
    points = np.array(centre) + (radius * angles / angles[-1])[:, None] * np.c_[np.cos(angles), np.sin(angles)]
    line(axes, *points, colour=colour, width=1.6)


def support(axes, at, size, rolls=False):
    x, y = at
    shape(axes, [(x, y), (x - 0.6 * size, y - size), (x + 0.6 * size, y - size)], "white")
    ground = y - (1.35 if rolls else 1) * size
    line(axes, (x - size, ground), (x + size, ground), width=1)


def image_of(figure):
    content = io.BytesIO()
    figure.savefig(content, format="png", dpi=_DPI)
    return Image.open(content).convert("RGB")


def report_images(result, *names):
    """Figures of a run's report, by their files' names."""
    with tempfile.TemporaryDirectory() as folder:
        bj.save(result, folder)
        return [Image.open(Path(folder, f"{name}.png")).convert("RGB") for name in names]


def trimmed(image):
    return image.crop(ImageChops.invert(image).getbbox())


def save(picture, name, trim=True):
    """A figure or an image, with no more margin and no more colours than it needs."""
    image = image_of(picture) if isinstance(picture, Figure) else picture
    image = ImageOps.expand(trimmed(image) if trim else image, _BORDER, "white")
    path = FOLDER / f"{name}.png"
    path.parent.mkdir(parents=True, exist_ok=True)
    image.quantize(_COLOURS_IN_A_FILE, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(path, optimize=True)
