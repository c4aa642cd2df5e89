"""The designed sample of joints: a scrambled Sobol sequence over each type's ratios, so any start of it is even.

Where two ratios bound each other in joints that are built, the second is drawn within what the first leaves.
"""

from functools import cache
from math import radians, tan

import boxjoint.plugin as bj
from boxjoint.springs._connections.base import Site
from boxjoint.springs._connections.design import solid_joint_of
from boxjoint.springs._panels.design import doubler_plates
from scipy.stats import qmc

TYPES = ("exterior_diaphragm", "tapered_diaphragm", "through_diaphragm", "interior_diaphragm")
RUNS = {"hollow": 800, "filled": 200}  # of each type
KEYS = (
    *("D", "t", "r", "fy_c", "fu_c", "Ec", "H", "B", "t_w", "t_f", "fy_b", "fu_b", "t_d", "fy_d", "fu_d"),
    *("depth", "length", "angle", "weld", "haunch_width", "haunch_length", "opening", "doubler_width", "doubler"),
)
_DIMENSIONS = 26
_STEELS = (235, 800)
_WEAKEST_COLUMN = 0.5  # the tube's plastic moment over a beam's
_GAINS = (40, 220)


def held_out(index):
    """Every fifth run is left out of the fit."""
    return index % 5 == 4


@cache
def _drawings(kind, fill):
    """Those of the sequence whose column is not far weaker than a beam."""
    sequence = qmc.Sobol(_DIMENSIONS, seed=2 * TYPES.index(kind) + (fill == "filled"))
    rows = (_drawing(kind, fill, point) for point in sequence.random_base2(11))
    return [row for row in rows if _column_to_beam(row) >= _WEAKEST_COLUMN]


def _column_to_beam(row):
    column, beam = _members(row | {"Ec": 0})
    return column.plastic_moment() / beam.plastic_moment()


class _Draws:
    def __init__(self, point):
        self._shares = iter(point)

    def even(self, low, high):
        return low + (high - low) * next(self._shares)

    def log(self, low, high):
        return low * (high / low) ** next(self._shares)

    def sometimes(self, chance, low, high):
        """Zero, but with this chance."""
        share = next(self._shares) / chance
        return low + (high - low) * share if share < 1 else 0.0


def drawing(kind, fill, index):
    """The dimensions and steels of one run, in mm and MPa."""
    return _drawings(kind, fill)[index]


def _drawing(kind, fill, point):
    draw = _Draws(point)
    row = dict.fromkeys(KEYS, 0.0)
    slenderness = draw.log(14, 45)
    width = draw.even(0.3, 1.0)
    depth = draw.log(max(0.7, width), 2.2)
    flange = draw.log(max(0.018, width / 26), min(0.1, width / 4.5, depth / 14))
    least, most = (1, 2.8) if kind in TYPES[:2] else (0.9, 2.2)
    plate = draw.log(least * flange, min(most * flange, 0.145 * depth))
    row["fy_c"] = draw.log(235, 830)
    row["fy_b"] = draw.log(*_STEELS)
    row["fy_d"] = draw.log(max(_STEELS[0], 0.6 * row["fy_b"]), min(_STEELS[1], 2 * row["fy_b"]))
    shares = {"t": 1 / slenderness, "B": width, "t_f": flange, "t_d": plate, "H": depth}
    shares["r"] = draw.sometimes(0.55, 1.5, 3.5) / slenderness
    shares |= _of_type(kind, draw, shares, row)
    shares["t_w"] = flange * draw.even(0.35, 0.8)
    shares["doubler"] = draw.sometimes(0.2, 0.4, 1.2) / slenderness
    shares["doubler_width"] = draw.even(0.7, 1) * (1 - 2 * max(shares["r"], shares["t"])) * bool(shares["doubler"])
    for steel in "cbd":
        row[f"fu_{steel}"] = row[f"fy_{steel}"] + draw.log(*_GAINS)
    row["Ec"] = draw.even(22_000, 42_000) * (fill == "filled")
    row["D"] = round(draw.log(200, 1200))
    row |= {key: share * row["D"] for key, share in shares.items()}
    return {key: round(float(value), 1) for key, value in row.items()}


def _of_type(kind, draw, shares, row):
    if kind == "interior_diaphragm":
        return {"opening": draw.sometimes(0.7, 0.15, 0.75) * (1 - 2 * shares["t"])}
    if kind == "through_diaphragm":
        return {"opening": draw.sometimes(0.7, 0.15, 0.75) * (1 - 2 * shares["t"]), "depth": draw.log(0.02, 0.18)}

    depth = draw.log(0.06, 0.4)
    own = {"depth": depth, "weld": min(draw.sometimes(0.93, 0.12, 0.55) * shares["t_d"], 0.6 * depth, 0.065)}
    if kind == "exterior_diaphragm":
        widest = min(0.65 * shares["B"], (1.12 - shares["B"]) / 2)
        own["haunch_width"] = draw.sometimes(0.3, 0.25, 1) * widest
        own["haunch_length"] = own["haunch_width"] * draw.even(1.5, 3.5)
        return own
    row["angle"] = draw.even(15, 45)
    to_flange = (0.5 + depth - shares["B"] / 2) / tan(radians(row["angle"]))
    own["length"] = min(max(draw.even(0.5, 1.4) * to_flange, depth), 1.5)
    return own


def _members(row):
    concrete = {"fc": (row["Ec"] / 4700) ** 2, "Ec": row["Ec"]} if row["Ec"] else {}
    tube = f"BOX-{row['D']:g}x{row['t']:g}"
    column = bj.Column(section=tube, corner_radius=row["r"], fy=row["fy_c"], fu=row["fu_c"], **concrete)
    return column, bj.Beam(section="H-{H:g}x{B:g}x{t_w:g}x{t_f:g}".format(**row), fy=row["fy_b"], fu=row["fu_b"])


def parts(kind, row, method):
    """A row's column, beam end and panel."""
    column, beam = _members(row)
    doubler = row["doubler"] and bj.Doubler(width=row["doubler_width"], thickness=row["doubler"], fy=row["fy_c"])
    plate = {"thickness": row["t_d"], "fy": row["fy_d"], "fu": row["fu_d"], "method": method}
    return column, bj.BeamEnd(beam, _connection(kind, row, plate)), bj.Panel(doubler=doubler or None)


def solid_joint(kind, row):
    """A row's drawing."""
    column, end, panel = parts(kind, row, "solid")
    return solid_joint_of(end.connection, Site(column, end.beam, doubler=doubler_plates(panel, column.shape)))


def _connection(kind, row, plate):
    if kind == "interior_diaphragm":
        return bj.InteriorDiaphragm(opening=row["opening"], **plate)
    if kind == "through_diaphragm":
        return bj.ThroughDiaphragm(overhang=row["depth"], opening=row["opening"], **plate)
    if kind == "tapered_diaphragm":
        return bj.TaperedDiaphragm(
            depth=row["depth"], length=row["length"], angle=row["angle"], weld=row["weld"], **plate
        )
    haunch = row["haunch_width"] and bj.Haunch(width=row["haunch_width"], length=row["haunch_length"])
    return bj.ExteriorDiaphragm(depth=row["depth"], weld=row["weld"], haunch=haunch or None, **plate)
