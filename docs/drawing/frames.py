"""Signs, the spring model of a joint, the statics of its checks, and a building's plan."""

import boxjoint as bj
import numpy as np

from . import pen
from .pen import BEAM, COLUMN, CONNECTION, GREY, INK, PANEL, SHEARED, WEB


def _swayed_cruciform(axes):
    pen.sketch(axes, "Positive Q and R", (-140, 165), (-25, 190))
    height, arm, R, bending = 150, 110, 0.2, 0.09
    pen.line(axes, (0, 0), (0, height), colour=GREY, width=0.8, style="--")
    s = np.linspace(-1, 1, 41)
    # A member that is pinned at its far end and turned by a unit angle at the joint.
    bow = s * (1 - abs(s)) * (1 - abs(s) / 2)
    y = height / 2 * (1 + s)
    pen.line(axes, *np.c_[R * y - bending * height / 2 * bow, y], colour=COLUMN, width=3)
    middle = R * height / 2
    pen.line(axes, *np.c_[middle + arm * s, height / 2 - (R - bending) * arm * bow], colour=BEAM, width=3)
    pen.support(axes, (0, 0), 11)
    for side in (-1, 1):
        pen.support(axes, (middle + side * arm, height / 2), 11, rolls=True)
    pen.force(axes, (R * height, height), (R * height + 55, height), "$Q$")
    pen.dimension(axes, (0, height + 10), (R * height, height + 10), r"$R \cdot H$")
    pen.dimension(axes, (-122, 0), (-122, height), "$H$", "left")
    pen.text(axes, (-42, 94), "hogs: −", BEAM)
    pen.text(axes, (70, 55), "sags: +", BEAM)


def _positive_moments(axes):
    pen.sketch(axes, "Positive moments", (0, 330), (-25, 190))
    s = np.linspace(-1, 1, 21)
    pen.line(axes, *np.c_[165 + 55 * s, 152 + 12 * s**2], colour=BEAM, width=4)
    pen.turn(axes, (112, 164), 17, 250, 100)
    pen.turn(axes, (218, 164), 17, -70, 80)
    pen.text(axes, (165, 132), "beam or connection")

    pen.line(axes, *np.c_[85 - 10 * s**2, 60 + 35 * s], colour=COLUMN, width=4)
    pen.turn(axes, (75, 93), 17, 20, 170)
    pen.turn(axes, (75, 27), 17, -20, -170)
    pen.text(axes, (80, -10), "column or base")

    pen.box(axes, 215, 275, 25, 95, "none", GREY)
    pen.shape(axes, [(215, 25), (275, 25), (261, 95), (201, 95)], SHEARED + "cc")
    pen.force(axes, (260, 104), (205, 104))
    pen.force(axes, (218, 16), (273, 16))
    pen.text(axes, (243, -10), "panel")


def signs():
    figure, (frame, parts) = pen.cells((8.6, 3.3), (1, 1.08))
    _swayed_cruciform(frame)
    _positive_moments(parts)
    pen.save(figure, "signs")


def joint_model():
    figure, (axes,) = pen.cells((8.4, 4), (1,))
    pen.sketch(axes, "", (-680, 720), (-330, 330))
    pen.box(axes, -100, 100, -140, 140, SHEARED + "66")
    pen.line(axes, (-100, -140), (100, -140), (100, 140), (-100, 140), (-100, -140), width=4)
    for sign in (-1, 1):
        pen.line(axes, (0, sign * 140), (0, sign * 320), colour=COLUMN, width=2)
        pen.mark(axes, (0, sign * 160), "D", COLUMN, 8)
        pen.spiral(axes, (sign * 128, 0), 27, CONNECTION)
        pen.line(axes, (sign * 150, 0), (sign * 240, 0), width=4)
        pen.shape(axes, [(sign * 240, -13), (sign * 370, -4), (sign * 370, 4), (sign * 240, 13)], BEAM, None)
        pen.line(axes, (sign * 370, 0), (sign * 640, 0), colour=BEAM, width=2)
        pen.mark(axes, (sign * 380, 0), "D", BEAM, 8)
        for y in (-140, 140):
            pen.mark(axes, (sign * 100, y), size=7)
    pen.spiral(axes, (-100, 140), 36, PANEL)
    pen.note(axes, (-125, 160), (-300, 240), "panel spring", PANEL)
    pen.note(axes, (10, 165), (220, 260), "column hinge", COLUMN)
    pen.note(axes, (135, 25), (330, 160), "connection spring,\nat the column face", CONNECTION)
    pen.note(axes, (200, -5), (260, -170), "diaphragm: rigid")
    pen.note(axes, (310, -8), (450, -95), "haunch: elastic", BEAM)
    pen.note(axes, (385, 10), (570, 80), "beam hinge", BEAM)
    pen.note(axes, (-100, -90), (-360, -160), "rigid sides,\npinned at the corners")
    pen.text(axes, (-530, 30), "elastic beam", BEAM)
    pen.dimension(axes, (-100, -75), (100, -75), "$D$      ")
    pen.dimension(axes, (45, -140), (45, 140), "$d_b$", "left")
    pen.save(figure, "joint_model")


def checks():
    figure, (axes,) = pen.cells((7.6, 4.3), (1,))
    pen.sketch(axes, "", (-420, 420), (-235, 245))
    pen.box(axes, -300, 300, -35, 35, WEB)
    pen.box(axes, -30, 30, -200, 200, pen.STEEL)
    pen.box(axes, -30, 30, -35, 35, SHEARED)
    for sign, side in ((-1, "below"), (1, "above")):
        pen.mark(axes, (sign * 300, 0))
        pen.mark(axes, (0, sign * 200))
        pen.mark(axes, (sign * 65, 0), "D", BEAM, 9)
        pen.force(axes, (sign * 30, sign * 200), (sign * 120, sign * 200), "$Q_c$", side)
        pen.force(axes, (sign * 312, -sign * 40), (sign * 312, sign * 40))
    pen.text(axes, (320, 0), r"$_jM_{bp}/l$", pen.FORCE, ha="left")
    pen.text(axes, (-320, 0), r"$_jM_{bp}/l$", pen.FORCE, ha="right")
    pen.dimension(axes, (30, -60), (300, -60), "$l$", "below")
    pen.dimension(axes, (-55, 35), (-55, 200), "$h$", "left")
    pen.dimension(axes, (-410, -200), (-410, 200), "$H$", "left")
    pen.dimension(axes, (-200, -35), (-200, 35), "$d_b$", "left")
    pen.dimension(axes, (-30, -120), (30, -120), "$D$")
    pen.note(axes, (65, 5), (175, 95), r"plastic hinge, at $_bM_p$", BEAM)
    pen.note(axes, (5, -200), (170, -170), "point of zero moment")
    pen.note(axes, (-15, -20), (-130, -95), "panel", PANEL)
    pen.save(figure, "joint_statics")


def _plan(axes):
    pen.sketch(axes, "A floor in plan", (-3.5, 24), (-3.5, 16))
    xs, ys = (0, 7.2, 14.4, 21.6), (0, 6, 12)
    pen.box(axes, 0, xs[-1], 0, ys[-1], WEB, None)
    for number, x in enumerate(xs, 1):
        pen.line(axes, (x, 0), (x, ys[-1]), colour=BEAM, width=1)
        pen.text(axes, (x, -1.7), f"X{number}")
    for number, y in enumerate(ys, 1):
        pen.line(axes, (0, y), (xs[-1], y), colour=BEAM, width=1)
        pen.text(axes, (-2, y), f"Y{number}")
        for x in xs:
            pen.mark(axes, (x, y), "s", COLUMN)
    centre = (9.5, 7.5)
    pen.line(axes, centre, (14, 7.5), colour=GREY, width=0.8)
    pen.force(axes, centre, (13, 11), "$Q$", "left")
    pen.turn(axes, centre, 3.4, 0, 43, INK)
    pen.text(axes, (14.8, 9), "direction", ha="left")
    pen.mark(axes, centre, colour=INK)
    pen.note(axes, centre, (6, 14), "centre of mass")
    pen.turn(axes, centre, 4.3, 190, 300, INK)
    pen.text(axes, (10.8, 1.9), "twist")
    for end, name in (((3.5, 0), "x"), ((0, 3.5), "y")):
        axes.annotate("", end, (0, 0), arrowprops={"arrowstyle": "-|>", "color": INK, "linewidth": 1.5})
        pen.text(axes, (end[0] + 0.8, end[1] + 0.8), f"${name}$")


def _strengths(connection, across):
    """Of an inner joint's connection and panel, with this moment across."""
    model = bj.example("two_way_building").changed({"connections.J": connection, "frame.two_way": across})
    design = bj.check(model).joints[5].design
    return design.connections["x_plus"].yield_moment, design.panel.shear_strength[0]


def building():
    figure, (plan, curve) = pen.cells((9, 3.5), (1.15, 1))
    _plan(plan)
    across = np.linspace(0, 1, 11)
    ring = {"type": "exterior_diaphragm", "thickness": 40, "depth": 130, "fy": 325}
    plate = {"type": "interior_diaphragm", "thickness": 28, "fy": 325}
    of_ring, of_plate = (np.array([_strengths(keys, t) for t in across]).T for keys in (ring, plate))
    pen.graph(
        curve,
        "A two-way joint's springs, computed",
        "Moment across over own moment, $t$",
        "Share of the one-way strength",
    )
    for strength, words, colour, style in (
        (of_ring[0], "plate outside the tube", CONNECTION, "-"),
        (of_ring[1], "panel", PANEL, "-"),
        (of_plate[0], "plate inside the tube", CONNECTION, "--"),
    ):
        curve.plot(across, strength / strength[0], style, color=colour, label=words)
    curve.set(xlim=(0, 1), ylim=(0.6, 1.02))
    curve.legend(loc="lower left")
    pen.save(figure, "building_model")


def draw():
    for drawing in (signs, joint_model, checks, building):
        drawing()
