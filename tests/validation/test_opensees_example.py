"""The two-storey frame with panel zones among the examples of OpenSees."""

import boxjoint.plugin as bj
import pytest


def test_the_two_storey_panel_zone_example_of_opensees_has_its_periods():
    """Eads, "Pushover and Dynamic Analyses of 2-Story Moment Frame with Panel Zones and RBS": 0.81 and 0.18 s."""
    steel = {"fy": "50 ksi", "E": "29000 ksi"}
    frame = bj.MultiStorey(
        storeys=["15 ft", "12 ft"],
        bays=["30 ft"],
        column="C",
        beam="B",
        connection="rigid",
        floor_mass=["535000 lb", "525000 lb"],
        shear_deformation=False,
    )
    parts = {"columns": {"C": steel | {"section": "W24x131"}}, "beams": {"B": steel | {"section": "W27x102"}}}
    assert bj.run(bj.Model(**parts, frame=frame, analysis=bj.Modal())).periods == pytest.approx([0.81, 0.18], abs=0.005)
