"""These warnings say where a frame's layout may mean something other than it was taken for."""

from collections.abc import Iterator

from .._components import Structure
from .idle_keys import idle_keys

# A through diaphragm usually takes a change of this much in the column's size, in mm. More needs a tapered panel.
_LARGEST_STEP = 50


def doubts_about_frame(structure: Structure) -> Iterator[str]:
    """Yield the warnings that concern neither one joint's formulas nor one member's."""
    yield from structure.layout.doubts
    yield from _stepped_columns(structure)
    yield from idle_keys(structure)


def _stepped_columns(structure: Structure) -> Iterator[str]:
    steps = {}
    for node in structure.joints:
        members = structure.members_at(node)
        if "below" in members and "above" in members:
            lower, upper = (members[side].part.shape for side in ("below", "above"))
            sizes = max((lower.depth, upper.depth), (lower.width, upper.width), key=lambda pair: abs(pair[0] - pair[1]))
            if abs(sizes[0] - sizes[1]) > _LARGEST_STEP:
                steps[node.place] = sizes
    if steps:
        name, (below, above) = max(steps.items(), key=lambda step: abs(step[1][0] - step[1][1]))
        others = f", and by over {_LARGEST_STEP} mm at {len(steps) - 1} more joints" if len(steps) > 1 else ""
        yield (
            f"the column steps from {below:g} to {above:g} mm at {name}{others}; such a joint needs a tapered panel or "
            "a diaphragm that bends, and neither is modelled: its springs are those of the lower column"
        )
