"""How each diaphragm and the panel carry their forces. Sketches are in mm, with x along the beam."""

import boxjoint as bj
import numpy as np

from . import pen
from .pen import CONCRETE, CONNECTION, GREY, INK, PANEL, PLATE, SHEARED, STEEL, WEB

_THETA = r"Connection's rotation $\theta_j$ (rad)"
_MOMENT = r"Moment at the column face (kN·m)"


def spring_of(name, **keys):
    model = bj.example(name).changed({f"connections.J.{key}": value for key, value in keys.items()})
    return bj.check(model).joints[0].design.connections["left"]


def first_loading(law, end):
    """The corners of a spring's curve, up to this rotation."""
    rotations, moments = np.array([(0, 0), *law.points, (1, 0)]).T
    moments[-1] = moments[-2] + law.final_stiffness * (1 - rotations[-2])
    shown = np.append(rotations[rotations < end], end)
    return shown, np.interp(shown, rotations, moments)


def level(axes, value, words):
    axes.axhline(value, color=GREY, linewidth=0.8, linestyle="--")
    axes.annotate(words, (1, value), (-4, -3), axes.get_yaxis_transform(), "offset points", ha="right", va="top")


def _spring_graph(axes, spring, title, end):
    rotations, moments = first_loading(spring.law, end)
    top = 1.15 * moments[-1]
    pen.graph(axes, title, _THETA, _MOMENT)
    axes.plot(rotations, moments, color=CONNECTION)
    axes.set(xlim=(-0.02 * end, end), ylim=(0, top))
    axes.locator_params("x", nbins=5)
    level(axes, spring.yield_moment, r"$_jM_y$")
    if spring.stiffness:
        pen.line(axes, (0, 0), (top / spring.stiffness, top), colour=GREY, width=0.8)
        pen.text(axes, (top / spring.stiffness, 0.95 * top), r" slope $K_j$", ha="left")


def symbols():
    figure, (plan, side) = pen.cells((8.6, 3.5))
    pen.sketch(plan, "Plan at a flange", (-250, 480), (-260, 270))
    pen.box(plan, 170, 380, -50, 50, STEEL)
    for half, colour in ((170, PLATE), (100, STEEL), (86, "white")):
        pen.square(plan, half, colour)
    pen.dimension(plan, (-100, -195), (100, -195), "$D$", "below")
    for x in (-100, 100):
        pen.line(plan, (x, -100), (x, -205), colour=GREY, width=0.5)
    pen.dimension(plan, (0, 100), (0, 170), "$h_d$", "right")
    pen.dimension(plan, (300, -50), (300, 50), "$b_f$", "left")
    pen.note(plan, (-93, 0), (-20, 0), "$t_c$")
    pen.note(plan, (140, 140), (290, 215), "diaphragm")
    pen.force(plan, (380, 0), (470, 0), "$P$")

    pen.sketch(side, "Elevation", (-250, 620), (-310, 320))
    pen.box(side, 100, 380, -150, 150, WEB)
    pen.box(side, -100, 100, -270, 270, STEEL)
    pen.box(side, -100, 100, -140, 140, SHEARED)
    for y in (-140, 140):
        pen.box(side, 170, 380, y - 10, y + 10, STEEL)
        pen.box(side, -170, 170, y - 20, y + 20, PLATE)
    pen.text(side, (0, 0), "panel")
    pen.text(side, (0, 220), "column")
    pen.text(side, (200, 0), "beam")
    pen.force(side, (470, 140), (385, 140), "$P$")
    pen.force(side, (385, -140), (470, -140), "$P$", "below")
    pen.dimension(side, (345, -140), (345, 140), "$d_b$", "left")
    pen.turn(side, (420, 0), 70, -60, 60)
    pen.text(side, (500, 0), r"$_jM = P\,d_b$", pen.FORCE, ha="left")
    pen.note(side, (-170, 140), (-225, 200), "$t_d$")
    pen.note(side, (270, 145), (300, 225), "$t_f$")
    pen.save(figure, "symbols")


def exterior():
    figure, (plan, curve) = pen.cells((8.8, 3.9), (1.15, 1))
    pen.sketch(plan, "The ring's tension half as a portal frame", (-150, 420), (-250, 250))
    pen.box(plan, 170, 300, -50, 50, WEB, GREY)
    pen.box(plan, 0, 170, -170, 170, PLATE, GREY)
    pen.box(plan, 0, 100, -100, 100, STEEL, GREY)
    pen.box(plan, -2, 88, -88, 88, "white", None)
    c = 129
    pen.line(plan, (c, -25), (c, 25), width=5)
    for sign in (-1, 1):
        pen.line(plan, (0, sign * c), (c, sign * c), (c, 0))
        pen.line(plan, (100, sign * c), (c, sign * c), (c, sign * 94), width=5)
        pen.force(plan, (0, sign * c), (-90, sign * c), "$P_d/2$")
        pen.force(plan, (0, sign * c), (0, sign * 235), "$H$", "right")
        pen.mark(plan, (0, sign * c))
    pen.force(plan, (c, 0), (260, 0), "$P_d$")
    for at, where, words in (
        ((c, 50), (300, 90), "state 1"),
        ((c, 94), (290, 145), "state 2"),
        ((100, c), (200, 215), "state 3"),
    ):
        pen.mark(plan, at, colour=CONNECTION, size=7)
        pen.note(plan, at, where, words)
    pen.note(plan, (94, 0), (-20, 0), "state 4:\nthe wall")
    pen.note(plan, (c, -115), (270, -170), "rigid")
    pen.note(plan, (c, -65), (290, -105), "flexible")
    _spring_graph(curve, spring_of("cf1"), "The spring of specimen CF1, computed", 0.015)
    pen.save(figure, "exterior_model")


def through():
    figure, (plan, wall) = pen.cells((8.4, 3.6), (1.2, 1))
    pen.sketch(plan, "Plan: the plate yields along its diagonals", (-190, 350), (-200, 190))
    pen.box(plan, 150, 260, -62, 62, STEEL)
    for half, colour in ((150, PLATE), (125, STEEL), (115, PLATE)):
        pen.square(plan, half, colour)
    pen.disc(plan, 70, CONCRETE)
    for sign in (-1, 1):
        pen.line(plan, (49.5, sign * 49.5), (115, sign * 115), colour=CONNECTION, width=3)
    pen.dimension(plan, (-70, 0), (70, 0), "$d$")
    pen.dimension(plan, (-125, -165), (125, -165), "$D$", "below")
    pen.dimension(plan, (215, -62), (215, 62), "$b_f$", "left")
    pen.note(plan, (85, 85), (250, 140), "yield line", CONNECTION)
    pen.force(plan, (260, 0), (345, 0), "$P$")

    pen.sketch(wall, "The column's face: the wall folds", (-210, 240), (-200, 190))
    pen.box(wall, -125, 125, -170, 170, STEEL)
    for up in (-1, 1):
        corners = [(-62, up * 8), (-120, up * 105), (120, up * 105), (62, up * 8)]
        pen.line(wall, *corners, colour=CONNECTION, width=2)
        pen.line(wall, (up * 120, -105), (up * 120, 105), colour=CONNECTION, width=2)
    pen.box(wall, -150, 150, -8, 8, PLATE)
    pen.box(wall, -62, 62, -8, 8, INK)
    pen.note(wall, (0, 8), (0, 55), "flange")
    pen.dimension(wall, (170, 8), (170, 105), "$X$", "right")
    pen.dimension(wall, (62, -128), (125, -128), "$Y$", "below")
    pen.line(wall, (62, -8), (62, -135), colour=GREY, width=0.5)
    pen.save(figure, "through_model")


def interior():
    figure, (plan, curve) = pen.cells((8.8, 3.6), (1.15, 1))
    pen.sketch(plan, "Plan: from the flange to the side walls", (-380, 800), (-460, 460))
    pen.box(plan, 300, 580, -150, 150, STEEL)
    pen.square(plan, 300, STEEL)
    pen.square(plan, 268, PLATE)
    pen.disc(plan, 75, "white")
    pen.force(plan, (580, 0), (780, 0), "$P$")
    for sign, side in ((-1, "below"), (1, "above")):
        pen.force(plan, (130, sign * 335), (-130, sign * 335), "$P/2$", side)
        for y, x in ((50, -110), (120, 90)):
            pen.line(plan, (300, sign * y), (x, sign * 268), colour=CONNECTION, style="--")
    pen.note(plan, (220, 285), (520, 380), "side wall")
    pen.note(plan, (215, -178), (560, -310), "force's path", CONNECTION)
    _spring_graph(curve, spring_of("interior_diaphragm"), "The example's spring, computed", 0.01)
    pen.save(figure, "interior_model")


def cross():
    figure, (plan, curve) = pen.cells((8.8, 3.6), (1.15, 1))
    pen.sketch(plan, "Plan: the plates' yield line", (-300, 480), (-300, 290))
    pen.square(plan, 200, STEEL)
    pen.square(plan, 188, CONCRETE)
    quarter = np.array([(200, -100), (200, 100), (100, 100)])
    turned = np.array([(0, 1), (-1, 0)])
    pen.shape(plan, np.vstack([quarter @ np.linalg.matrix_power(turned, n) for n in range(4)]), PLATE)
    pen.box(plan, 200, 350, -100, 100, STEEL)
    pen.disc(plan, 57, STEEL)
    pen.disc(plan, 49, CONCRETE)
    angles = np.radians(np.linspace(-45, 45, 20))
    arc = 57 * np.c_[np.cos(angles), np.sin(angles)]
    pen.line(plan, (100, -100), *arc, (100, 100), colour=CONNECTION, width=3)
    pen.note(plan, (75, 75), (320, 190), "yield line", CONNECTION)
    pen.text(plan, (85, 0), "$l_s$", CONNECTION)
    pen.note(plan, (20, -52), (320, -190), "sleeve")
    pen.dimension(plan, (-225, -100), (-225, 100), "$B_s$", "left")
    pen.dimension(plan, (-100, -225), (100, -225), "$B_w$", "below")
    pen.force(plan, (350, 0), (470, 0), "$P$")
    spring = spring_of("cross_diaphragm")
    _spring_graph(curve, spring, "The example's spring, computed", 0.04)
    level(curve, spring.ultimate_moment, r"$_jM_u$")
    pen.save(figure, "cross_model")


def tapered():
    figure, (centred, eccentric) = pen.cells((8.8, 3.3))
    outlines = (
        (centred, "A centred beam", 0, [(0, -300), (204, -300), (550, -100), (550, 100), (204, 300), (0, 300)]),
        (
            eccentric,
            "An eccentric beam, with a side plate",
            100,
            [(0, -300), (200, -300), (550, 0), (550, 200), (0, 200)],
        ),
    )
    for plan, title, axis, outline in outlines:
        pen.sketch(plan, title, (-330, 950), (-440, 400))
        pen.box(plan, 550, 760, axis - 100, axis + 100, STEEL)
        pen.shape(plan, outline, PLATE)
        pen.box(plan, 0, 200, -200, 200, STEEL)
        pen.box(plan, -4, 181, -181, 181, "white", None)
        pen.force(plan, (760, axis), (930, axis), "$P$")
    for y in (-240, 240):
        pen.force(centred, (0, y), (-200, y), "$P/2$")
    pen.dimension(centred, (60, -200), (60, 200), "$b_c$", "left")
    pen.dimension(centred, (90, 200), (90, 300), "$h_d$", "right")
    pen.dimension(centred, (200, -340), (550, -340), "length", "below")
    pen.line(centred, (204, 300), (480, 300), colour=GREY, width=0.7)
    pen.text(centred, (440, 255), "angle")

    pen.box(eccentric, 0, 550, 200, 222, CONNECTION)
    pen.note(eccentric, (380, 222), (480, 330), "side plate")
    pen.line(eccentric, (0, 100), (760, 100), colour=GREY, width=0.7, style="-.")
    pen.force(eccentric, (0, 200), (-260, 200), r"$P\,b/b_c$")
    pen.force(eccentric, (0, -200), (-130, -200))
    pen.text(eccentric, (-130, -145), r"$P\,a/b_c$", pen.FORCE)
    pen.dimension(eccentric, (90, 100), (90, 200), "$a$", "left")
    pen.dimension(eccentric, (90, -200), (90, 100), "$b$", "left")
    pen.save(figure, "tapered_model")


def _strut(axes, start, end):
    pen.line(axes, start, end, colour="#9a947f", width=9)


def panel():
    figure, (body, curve) = pen.cells((8.8, 3.6))
    pen.sketch(body, "The panel when the frame sways to the right", (-290, 290), (-230, 230))
    pen.box(body, -100, 100, -140, 140, "none", GREY)
    pen.shape(body, [(-100, -140), (100, -140), (65, 140), (-135, 140)], SHEARED + "cc")
    _strut(body, (-85, -120), (52, 120))
    pen.force(body, (70, 165), (-100, 165), "panel shear")
    pen.force(body, (-85, -165), (85, -165), "panel shear", "below")
    pen.dimension(body, (135, -140), (135, 140), "$d_b$", "right")
    pen.note(body, (-113, 100), (-200, 130), r"$\gamma$")
    pen.note(body, (-45, -50), (-215, -70), "concrete\narch, if\nfilled")

    pen.graph(curve, "First loading, computed", r"Distortion $\gamma$ (rad)", "Shear over $Q_p$")
    for name, words, colour in (
        ("tapered_diaphragm", "hollow box", PANEL),
        ("cross_diaphragm", "filled box", INK),
        ("h_column", "H column", pen.COLUMN),
    ):
        design = bj.check(bj.example(name)).joints[0].design.panel
        distortions, moments = first_loading(design.law, 0.02)
        curve.plot(distortions, moments / (design.shear_strength[0] * design.height / 1000), color=colour, label=words)
    curve.set(xlim=(0, 0.02), ylim=(0, 1.3), xticks=np.linspace(0, 0.02, 5))
    curve.legend(loc="lower right")
    pen.save(figure, "panel_model")


def offset_mechanisms():
    figure, sketches = pen.cells((9, 3), (1, 1, 1))
    titles = ("E: the whole panel shears", "$P_A$: the deep beam sags", "$P_B$: the deep beam hogs")
    for axes, title, foot in zip(sketches, titles, (-150, -20, -20), strict=True):
        pen.sketch(axes, title, (-330, 330), (-260, 260))
        pen.box(axes, -230, -100, -20, 150, WEB)
        pen.box(axes, 100, 230, -150, 150, WEB)
        pen.box(axes, -100, 100, -240, 240, STEEL)
        pen.box(axes, -100, 100, foot, 150, SHEARED)
    for axes, sign in zip(sketches, (1, 1, -1), strict=True):
        for x, y, towards in ((-275, 150, -1), (275, 150, -1), (-275, -20, 1), (275, -150, 1)):
            pen.force(axes, (x - 40 * sign * towards, y), (x + 40 * sign * towards, y))
    whole, sagging, hogging = sketches
    for axes in (whole, sagging):
        _strut(axes, (-82, -130), (82, 130))
    _strut(hogging, (-82, 135), (82, -5))
    pen.shape(sagging, [(100, -70), (140, -150), (100, -230)], CONNECTION)
    pen.shape(hogging, [(-100, 50), (-140, -20), (-100, -100)], CONNECTION)
    pen.note(sagging, (120, -180), (235, -225), "pulled out", CONNECTION)
    pen.note(hogging, (-120, -50), (-225, -140), "pulled out", CONNECTION)
    pen.save(figure, "offset_mechanisms")


def fitted():
    figure, (one, several) = pen.cells((8.8, 3.6))
    spring = spring_of("cf2", method="fitted")
    _spring_graph(one, spring, "The fitted spring of CF2, with its corners", 0.04)
    one.plot(*np.array(spring.law.points).T, ".", color=CONNECTION)
    level(one, spring.law.points[0][1], "elastic up to here")

    pen.graph(several, "CF2 with rings of three depths", _THETA, _MOMENT)
    for depth in (30, 50, 70):
        for method, style, colour in (("fitted", "-", CONNECTION), ("solid", "--", INK)):
            rotations, moments = first_loading(spring_of("cf2", method=method, depth=depth).law, 0.02)
            several.plot(rotations, moments, style, color=colour, linewidth=1.2, label=method if depth == 30 else "")
        pen.text(several, (0.0203, moments[-1]), f"{depth} mm", ha="left")
    several.set(xlim=(0, 0.025), ylim=(0, None), xticks=(0, 0.01, 0.02))
    several.legend(loc="lower right")
    pen.save(figure, "fitted_curve")


def from_reports():
    """The drawings that name each type's keys, and the solid model's mesh."""
    short = {"analysis": {"type": "pushover", "max_drift": 0.002}}
    diaphragms = [f"{kind}_diaphragm" for kind in ("through", "interior", "cross", "tapered")]
    for name in ("cf2", "cf4", *diaphragms, "side_plate", "offset_panel"):
        pen.save(*pen.report_images(bj.run(bj.example(name).changed(short)), "joint"), name)
    solid = bj.example("cf2").changed(short | {"connections.J.method": "solid"})
    pen.save(*pen.report_images(bj.run(solid), "solid"), "solid_model")


def draw():
    for drawing in (symbols, exterior, through, interior, cross, tapered, panel, offset_mechanisms, fitted):
        drawing()
    from_reports()
