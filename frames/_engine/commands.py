"""A model as a list of OpenSees commands, which can be run or printed."""

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Any

from ...springs._parts import BAUSCHINGER_EXCURSION, Bilinear, Deteriorating, Elastic, Law, Multilinear, Smooth

COMMENT = "#"
# A law with no slope at all would leave a mechanism that no solver can factorise.
_LEAST_HARDENING = 1e-6


@dataclass
class Commands:
    lines: list[tuple[Any, ...]] = field(default_factory=list)
    _last_tags: Counter[str] = field(default_factory=Counter)
    _shared: dict[tuple[Any, ...], int] = field(default_factory=dict)

    def add(self, command: str, *arguments: Any) -> None:
        # Rounded here, so that a printed script is both readable and exactly the model that is run.
        self.lines.append((command, *(float(f"{a:.13g}") if isinstance(a, float) else a for a in arguments)))

    def comment(self, text: str) -> None:
        self.add(COMMENT, text)

    def tag(self, command: str) -> int:
        self._last_tags[command] += 1
        return self._last_tags[command]

    def node(self, x: float, y: float) -> int:
        tag = self.tag("node")
        self.add("node", tag, float(x), float(y))
        return tag

    def new(self, command: str, kind: str, *arguments: Any) -> int:
        tag = self.tag(command)
        self.add(command, kind, tag, *arguments)
        return tag

    def shared(self, command: str, kind: str, *arguments: Any) -> int:
        """Like ``new``, but once for equal arguments: elements copy their materials and sections."""
        key = (command, kind, *arguments)
        if key not in self._shared:
            self._shared[key] = self.new(command, kind, *arguments)
        return self._shared[key]

    def run(self, ops: Any) -> None:
        for command, *arguments in self.lines:
            if command != COMMENT:
                getattr(ops, command)(*arguments)


def material(commands: Commands, law: Law, unit: float = 1.0) -> int:
    """The uniaxial material for a law. ``unit`` is the model's unit of moment per kN·m."""

    def define(kind: str, *numbers: float) -> int:
        return commands.shared("uniaxialMaterial", kind, *map(float, numbers))

    K = law.stiffness * unit
    match law:
        case Elastic():
            return define("Elastic", K)
        case Bilinear():
            return define("Steel01", law.strength * unit, K, _slope(law.hardening, law.stiffness, law.strength))
        case Smooth():
            b = _slope(law.hardening, law.stiffness, law.positive)
            growth = (law.isotropic, 1, law.isotropic, 1)
            return define(
                "SteelMPF",
                law.positive * unit,
                law.negative * unit,
                K,
                b,
                b,
                law.sharpness,
                law.bauschinger,
                BAUSCHINGER_EXCURSION,
                *growth,
            )
        case Multilinear():
            # Elastic-plastic springs in parallel follow Masing's rule, and survive a failed step.
            corners = [(0.0, 0.0), *law.points]
            slopes = [(m - m0) / (r - r0) for (r0, m0), (r, m) in zip(corners, law.points, strict=False)]
            slopes.append(law.stiffness * _slope(law.final_stiffness / law.stiffness, law.stiffness, law.points[0][1]))
            parts = [
                define("ElasticPP", (slopes[i] - slopes[i + 1]) * unit, rotation)
                for i, (rotation, _) in enumerate(law.points)
                if slopes[i] > slopes[i + 1]
            ]
            return commands.shared("uniaxialMaterial", "Parallel", *parts, define("Elastic", slopes[-1] * unit))
        case Deteriorating():
            d = law.deterioration
            cap = 1 + max(law.hardening * law.stiffness * d.plastic_rotation / law.strength, 1e-4)
            side = (
                d.plastic_rotation,
                d.post_capping_rotation,
                d.ultimate_rotation,
                law.strength * unit,
                cap,
                d.residual,
            )
            return define("IMKBilin", K, *side, *side, *[d.energy_capacity] * 3, 1, 1, 1, 1, 1)


def remaining_stiffness(law: Deteriorating) -> float:
    """What a failed spring keeps, so that its element can be solved: at most 0.4 % of its strength at 0.2 rad."""
    return min(1e-4 * law.stiffness, 0.02 * law.strength)


def frame_material(commands: Commands, law: Law) -> int:
    """As ``material``, but a deteriorating law can be switched off, which the driver does when it fails."""
    if not isinstance(law, Deteriorating):
        return material(commands, law)
    # The driver sees to the ultimate rotation, where IMKBilin's own jump to zero would not converge.
    unlimited = replace(law, deterioration=law.deterioration.model_copy(update={"ultimate_rotation": 1e3}))
    switched = commands.shared("uniaxialMaterial", "Multiplier", material(commands, unlimited), 1.0)
    remaining = material(commands, Elastic(remaining_stiffness(law)))
    return commands.shared("uniaxialMaterial", "Parallel", switched, remaining)


def _slope(hardening: float, stiffness: float, strength: float) -> float:
    """``hardening``, or a floor that adds no more than 0.1 % of the strength per rad."""
    return max(hardening, min(_LEAST_HARDENING, 1e-3 * strength / stiffness))
