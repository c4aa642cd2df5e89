"""Descriptions of buildings that are refused."""

import boxjoint.plugin as bj
import pytest
from support import building, grid_building, two_components


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"column": [["C"] * 3] * 2}, "column.*2 Y lines"),
        ({"beam_y": [[["B", "B"]] * 3] * 2}, "beam_y.*1 bays along y"),
        ({"connection_x": "K"}, "frame.connection_x.*unknown name"),
        ({"eccentricity_x": 0.05}, "eccentricity_x.*in mm"),
        ({"eccentricity_y": 9000}, "eccentricity_y.*outside"),
        ({"bays_y": [400]}, "frame.bays_y.*fills the span"),
        ({"beam_load_y": 900}, "frame.beam_load_y.*collapses"),
        ({"storeys": [3000] * 100, "bays_y": [6000] * 20}, "6,300 joints"),
        ({"base": "pinned", "connection_y": "pinned"}, "mechanism.*floor 2 along y"),
        ({"base": "pinned", "connection_x": "pinned"}, "mechanism.*floor 2 along x"),
        ({"beam_x": ["B", "none"], "beam_y": ["B", "none"]}, "floor 2 has no bay"),
        ({"column": ["none", "C"]}, "no column stands under floor 1"),
        (
            {"beam_x": ["B", [["B", "none"]] * 2], "beam_y": ["B", ["B", "B", "none"]]},
            "column, storey 2, X3 Y1 is loose",
        ),
        (
            {"bays_x": [6000] * 4, "column": [[["C", "C", "none", "C", "C"]] * 2] * 2}
            | {"beam_x": [[["B", "none", "none", "B"]] * 2] * 2, "beam_y": [["B", "B", "none", "B", "B"]] * 2},
            "floor 1 is in separate parts",
        ),
    ],
)
def test_a_building_that_cannot_be_meant_is_refused(keys, message):
    with pytest.raises(bj.InputError, match=message):
        bj.check(grid_building(**keys))


def test_h_columns_and_a_plane_frames_second_direction_are_refused():
    with pytest.raises(bj.InputError, match=r"columns.C.section.*give a tube"):
        bj.check(grid_building(connection="rigid").changed({"columns.C.section": "H-400x400x13x21"}))
    with pytest.raises(bj.InputError, match=r"analysis.direction.*plane"):
        building(bj.Pushover(direction=45))
    with pytest.raises(bj.InputError, match="two components"):
        bj.run(building(bj.TimeHistory(record="synthetic")), motion=two_components())
    with pytest.raises(bj.InputError, match=r"scale_y.*no second"):
        bj.run(grid_building(bj.TimeHistory(record="synthetic", scale_y=0.3)))
