"""The solid model takes one beam end of a frame as its drawing."""

from typing import TypeVar

from ...springs._connections import Site, solid_joint_of
from ...springs._core import InputError, keys_under, suggest
from ...springs._panels import doubler_plates
from ...springs._solid import SolidJoint
from .._components import beam_ends, column_in, lay_out, paths_in_model
from .._input import Model

_SIDES = ("left", "right")
_Choice = TypeVar("_Choice")


def drawing_in(model: Model, joint: str | None, side: str | None) -> SolidJoint:
    """Return the solid model's drawing of a beam end. It has to be named as far as the frame's ends differ."""
    layout = lay_out(model)
    drawings: dict[SolidJoint, str] = {}
    for node in _chosen({node.name: node for node in layout.joints}, joint, "joint").values():
        column = column_in(model, layout.panel_column(node))
        ends = beam_ends(model, layout, node, column)
        for name, end in (_chosen(ends, side, "side") if joint or side not in _SIDES else ends).items():
            if side not in (None, name) or isinstance(end.connection, str):
                continue
            paths = paths_in_model(layout, node)
            with keys_under(beam=paths[f"{name}_beam"], connection=paths[f"{name}_connection"], panel=paths["panel"]):
                site = Site(column, end.beam, doubler=doubler_plates(node.panel, column.shape))
                if drawing := solid_joint_of(end.connection, site):
                    drawings.setdefault(drawing, f"joint {node.name!r} and side {name!r}")
    if not drawings:
        remedy = "the solid model covers diaphragms on box columns, with centred beams and no side plates"
        raise InputError(f"no connection here has a solid model; {remedy}", "frame.connection")
    if len(drawings) > 1:
        raise InputError(f"the connections differ; name one, such as {'; or '.join(drawings.values())}", "joint")
    return next(iter(drawings))


def _chosen(choices: dict[str, _Choice], name: str | None, key: str) -> dict[str, _Choice]:
    """Return the choice that is named, or all of them."""
    if name is None:
        return choices
    if name not in choices:
        raise InputError(suggest(name, choices), key, name)
    return {name: choices[name]}
