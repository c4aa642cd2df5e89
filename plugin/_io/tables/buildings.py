"""A building adds its own rows and lines to the tables of text."""

from collections import Counter
from collections.abc import Iterable

from ....frames._components import Structure
from ....frames._design import structure_of
from ....frames._layout import AXES, Floor
from ....frames._results import Result
from .display import Display


def _counted(names: Iterable[str]) -> str:
    return ", ".join(f"{count} × {name}" for name, count in Counter(names).items())


def building_floor_headings(units: Display) -> list[str]:
    """Return the headings of a building's table of floors: five over words, and then those over numbers."""
    quantities = {"Height": "mm", "Weight": "kN", "Mass": "t", "Its radius of gyration": "mm"}
    words = ["Storey", "Columns", *(f"Beams along {name}" for name in AXES), "Connections"]
    return [*words, *map(units.heading, quantities, quantities.values()), units.heading("Its centre", "mm")]


def building_floor_row(structure: Structure, floor: Floor, storey: int, units: Display) -> list[str]:
    """Return the row for a storey's columns and the floor above it."""
    layout = structure.layout
    columns = [member for member in layout.members if member.kind == "column" and not member.turned]
    beams = [member for member in layout.members if member.kind == "beam" and member.start.y == floor.y]
    gyration = 1000 * (floor.inertia / floor.mass) ** 0.5 if floor.mass else None
    return [
        str(storey + 1),
        _counted(column.part for column in columns if storey in column.storeys),
        *(_counted(beam.part for beam in beams if beam.start.line.axis == axis) for axis in (0, 1)),
        _counted("pinned" if end.released else end.connection for beam in beams for end in beam.ends),
        units.number(floor.y - (layout.floors[storey - 1].y if storey else 0.0), "mm"),
        units.number(sum(map(layout.tributary_load, floor.nodes)), "kN"),
        units.number(floor.mass, "t"),
        units.number(gyration, "mm"),
        "; ".join(units.number(at, "mm") for at in floor.control.in_plan),
    ]


def building_lines(result: Result) -> dict[str, str]:
    """Return lines that say how a building was loaded in plan, and what that does to its joints."""
    layout = structure_of(result.design).layout
    lines = {"Floors": "rigid in their planes"}
    if result.model.analysis.type != "modal":
        lines["Direction"] = f"{getattr(result.model.analysis, 'direction', None) or 0:g}° from x towards y"
    across = f"{100 * layout.two_way:.0f} % of their moment" if layout.two_way else "no moment"
    return lines | {"Two-way joints": f"as strong as with {across} acting across"}
