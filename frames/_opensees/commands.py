"""A model is a list of OpenSees commands, which can be run or printed."""

from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any

COMMENT = "#"


@dataclass
class Commands:
    """Each line is a command's name and its arguments. Tags count up from 1 for each command."""

    lines: list[tuple[Any, ...]] = field(default_factory=list)
    _last_tags: Counter[str] = field(default_factory=Counter)
    _shared: dict[Hashable, int] = field(default_factory=dict)

    def add(self, command: str, *arguments: Any) -> None:
        """Add a command that takes no new tag."""
        # Rounded here, so that a printed script is both readable and exactly the model that is run.
        rounded = (float(f"{value:.13g}") if isinstance(value, float) else value for value in arguments)
        self.lines.append((command, *rounded))

    def comment(self, text: str) -> None:
        """Add a heading for the printed script."""
        self.add(COMMENT, text[0].upper() + text[1:])

    def tag(self, command: str) -> int:
        """Take the next free tag."""
        self._last_tags[command] += 1
        return self._last_tags[command]

    def node(self, *coordinates: float) -> int:
        """Add a node, and return its tag."""
        tag = self.tag("node")
        self.add("node", tag, *map(float, coordinates))
        return tag

    def new(self, command: str, kind: str, *arguments: Any) -> int:
        """Add an element, a material, a section or the like, and return its tag."""
        tag = self.tag(command)
        self.add(command, kind, tag, *arguments)
        return tag

    def link(self, kind: str, ends: tuple[int, int], springs: dict[int, int], *options: Any) -> int:
        """Add a zeroLength or a twoNodeLink, and return its tag. ``springs`` has a material for each direction."""
        return self.new("element", kind, *ends, "-mat", *springs.values(), "-dir", *springs, *options)

    def shared(self, command: str, kind: str, *arguments: Any) -> int:
        """Do as ``new`` does, but only once for equal arguments, since elements copy their materials and sections."""
        return self.once((command, kind, *arguments), lambda: self.new(command, kind, *arguments))

    def once(self, key: Hashable, define: Callable[[], int]) -> int:
        """Return the tag that ``define`` gave when this ``key`` was first asked for."""
        if key not in self._shared:
            self._shared[key] = define()
        return self._shared[key]

    def run(self, ops: Any) -> None:
        """Give every command to the engine."""
        for command, *arguments in self.lines:
            if command != COMMENT:
                getattr(ops, command)(*arguments)
