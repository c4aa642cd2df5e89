"""Sections' properties, against closed forms, tables and numerical integration."""

import csv
import math

import boxjoint.plugin as bj
import numpy as np
import pytest
from support import H_BEAM, outside_data


def shape(name, **keys):
    return bj.Column(section=name, fy=325, **keys).shape


@pytest.mark.parametrize(
    ("name", "radius"),
    [("BCP-500x22", 77), ("BCR-400x400x16", 40), ("stkr 200x9", 18), ("BCP-500x500x22x60", 60), ("BOX-500x22", 0)],
)
def test_cold_formed_tubes_have_their_standard_corners(name, radius):
    """3.5 t for BCP, 2.5 t for BCR and 2 t for STKR, as throughout Squid-N's table of Japanese sections."""
    assert bj.Column(section=name, fy=325).shape.corner_radius == radius


def test_a_hollow_section_of_unknown_corners_says_so():
    def warnings(**keys):
        return bj.design_joint(bj.Column(section="SHS 400x16", fy=355, **keys), bj.BeamEnd(H_BEAM)).warnings

    assert "taken as hot-finished" in warnings()[0]
    assert warnings(corner_radius=24) == ()


@pytest.mark.parametrize(
    "name", ["box-200X12", "□-200×200×12", "ＢＯＸ－２００ｘ１２", " Box 200 x 200 x 12 ", "□200*12", "□-200×200×12×12"]
)
def test_box_names_as_people_write_them(name):
    assert shape(name) == shape("BOX-200x12")


def test_sharp_sections_match_closed_forms():
    box, h, pipe = shape("BOX-200x12"), shape("BH-300×100×12×19"), shape("CHS-400x16")
    assert (box.area, box.inertia, box.plastic_modulus) == pytest.approx(
        (200**2 - 176**2, (200**4 - 176**4) / 12, (200**3 - 176**3) / 4)
    )
    assert (h.area, h.inertia, h.plastic_modulus) == pytest.approx(
        (3800 + 12 * 262, (100 * 300**3 - 88 * 262**3) / 12, 1900 * 281 + 3 * 262**2)
    )
    assert (pipe.area, pipe.inertia, pipe.plastic_modulus) == pytest.approx(
        (math.pi * (400**2 - 368**2) / 4, math.pi * (400**4 - 368**4) / 64, (400**3 - 368**3) / 6)
    )


def test_japanese_section_table():
    """A, I and Zp of every box, circular and H section in Squid-N's table, radii included."""
    with outside_data("japan_steel_sections.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file, delimiter=";"))[1:]
    checked = 0
    for row in rows:
        size = {key: round(float(row[key] or 0), 3) for key in ("h", "b_upper", "t_web", "t_upper", "r")}
        names = {"H": "H-{h}x{b_upper}x{t_web}x{t_upper}", "[]": "BOX-{h}x{b_upper}x{t_web}", "O": "CHS-{h}x{t_web}"}
        if row["shape"] not in names or size["h"] < 30:
            continue
        ours = shape(names[row["shape"]].format(**size), corner_radius=size["r"])
        listed = float(row["A"]) * 1e2, float(row["Iy"]) * 1e4, float(row["Wply"]) * 1e3
        assert (ours.area, ours.inertia, ours.plastic_modulus) == pytest.approx(listed, rel=0.005), row["name"]
        if row["shape"] == "H" and row["family"] != "Tuned-H":
            assert shape(names["H"].format(**size), grade="SN490B") == ours, "the catalogue has its root radius"
        checked += 1
    assert checked > 1500


def test_axial_load_on_a_box_matches_the_closed_form():
    """With the neutral axis in the webs, M = M_p − N²/(8·t·f_y)."""
    column = bj.Column(section="BOX-400x16", fy=325)
    assert column.plastic_moment(2000) == pytest.approx(column.plastic_moment() - 2e6**2 / (8 * 16 * 325) / 1e6)


def test_filled_box_at_its_balance_point_matches_the_closed_form():
    """Under half the concrete's squash load the neutral axis is central: M = Z_s·f_y + Z_c·f_c/2."""
    column = bj.Column(section="BOX-400x16", fy=325, fc=40)
    expected = ((400**3 - 368**3) / 4 * 325 + 368**3 / 8 * 40) / 1e6
    assert column.plastic_moment(368**2 * 40 / 2e3) == pytest.approx(expected)


@pytest.mark.parametrize("name", ["BOX-200x120", "BOX-0.2x0.012", "SHS 300x200x12", "W24x100", "H-300x12x100x19", ""])
def test_impossible_sections_are_refused(name):
    with pytest.raises(bj.InputError, match=r"^section = "):
        shape(name)


def width_at(y, width, depth, radius):
    """Of a rectangle with rounded corners."""
    into_corner = np.clip(np.abs(y) - (depth / 2 - radius), 0, radius)
    return np.where(np.abs(y) < depth / 2, width - 2 * radius + 2 * np.sqrt(radius**2 - into_corner**2), 0)


Y = (np.arange(400_000) + 0.5) / 1000 - 200  # strips of a thousandth of a millimetre
TUBE, CORE = width_at(Y, 400, 400, 70), width_at(Y, 360, 360, 50)
WEB = np.where(np.abs(Y) < 187, 8 + 60 - width_at(Y, 60, 374, 30), 0)
FLANGES = np.where(np.abs(Y) > 187, 200, 0)


@pytest.mark.parametrize(("name", "widths"), [("BCP-400x20", TUBE - CORE), ("H-400x200x8x13x30", WEB + FLANGES)])
def test_rounded_sections_match_numerical_integration(name, widths):
    found = shape(name)
    expected = [np.sum(widths * np.abs(Y) ** power) / 1000 for power in (0, 1, 2)]
    assert (found.area, found.plastic_modulus, found.inertia) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("n", [-0.4, 0, 0.1, 0.5, 0.75, 0.95])
@pytest.mark.parametrize(
    ("column", "steel", "concrete"),
    [
        (bj.Column(section="BCP-400x20", fy=325, fc=60), (TUBE - CORE) * 325, CORE * 60),
        (bj.Column(section="H-400x200x8x13x30", fy=235, fy_web=300), FLANGES * 235 + WEB * 300, 0 * Y),
    ],
    ids=["filled", "H"],
)
def test_plastic_moment_under_axial_load_matches_numerical_stress_blocks(column, steel, concrete, n):
    squash = np.sum(steel + concrete) / 1e6
    compression = (np.cumsum((2 * steel + concrete)[::-1])[::-1] - np.sum(steel)) / 1e6
    above = compression <= n * squash
    moment = np.sum(np.where(above, steel + concrete, -steel) * Y) / 1e9
    assert (column.squash_load, column.plastic_moment(n * squash)) == pytest.approx((squash, moment), rel=1e-3)


@pytest.mark.parametrize(("name", "radius"), [("BOX-400x400x16x32", 32), ("BOX-400x400x16", 0), ("H-400x200x8x13", 0)])
def test_a_radius_may_end_the_name(name, radius):
    assert shape(name).corner_radius == radius
    assert shape(name, corner_radius=12).corner_radius == 12
