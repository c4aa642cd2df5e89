"""A node's numbers are its floor, from 0 at the ground, and its column lines, from 1."""

import boxjoint.plugin as bj
from boxjoint.frames._design.frame import structure_of
from support import building, grid_building

LEVELS, LINES_X, LINES_Y = (0, 4000, 7600), (0, 6000, 12000), (0, 7000)


def nodes_of(model):
    return structure_of(bj.check(model)).layout.nodes


def test_a_plane_frames_nodes_stand_where_their_numbers_say():
    expected = {(floor, i): (x, y) for floor, y in enumerate(LEVELS) for i, x in enumerate(LINES_X, 1)}
    assert {node.grid: (node.x, node.y) for node in nodes_of(building())} == expected


def test_a_buildings_nodes_do_in_both_planes():
    expected = {
        ((floor, i, j), axis): ((x, y)[axis], level)
        for floor, level in enumerate(LEVELS)
        for i, x in enumerate(LINES_X, 1)
        for j, y in enumerate(LINES_Y, 1)
        for axis in (0, 1)
    }
    assert {(node.grid, node.line.axis): (node.x, node.y) for node in nodes_of(grid_building())} == expected
