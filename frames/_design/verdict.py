"""The verdict lists the design checks that a frame does not meet."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ...springs._core import Check, head_of
from .._layout import SOLE_JOINT

_FEWEST_FIGURES = 3


@dataclass(frozen=True)
class FailedCheck:
    """A ``FailedCheck`` is a design rule that some joints do not meet.

    Attributes:
        rule: In words.
        value: The least ratio, which the first of ``joints`` has.
        limit: What it should reach.
        joints: The names of those that fail, the worst first.
        checked: How many joints the rule applies to.
        source: Whose rule it is.
    """

    rule: str
    value: float
    limit: float
    joints: tuple[str, ...]
    checked: int
    source: str = ""

    def __str__(self) -> str:
        least = shown_below(self.value, self.limit)
        whose = f" [{self.source}]" if self.source else ""
        if self.joints == (SOLE_JOINT,):
            return f"{self.rule} ({least}){whose}"
        worst = f"the least is {least}, at {self.joints[0]}"
        return f"{self.rule} ({len(self.joints)} of {self.checked} joints fail; {worst}){whose}"


def advice(advisory: FailedCheck) -> str:
    """Word an advisory ratio that is under its limit, so that it does not read as a failure."""
    ratio = head_of(advisory.rule)
    least = shown_below(advisory.value, advisory.limit)
    where = f"at {len(advisory.joints)} of {advisory.checked} joints, down to {least} at {advisory.joints[0]}"
    found = f"here, at {least}" if advisory.joints == (SOLE_JOINT,) else where
    return f"for information, {ratio} does not hold {found}. That is {advisory.source}, and no check of this joint"


def shown_below(value: float, limit: float) -> str:
    """Write a value with three figures, or as many more as keep one that fails from reading as its limit."""
    figures = _FEWEST_FIGURES
    while value < limit <= float(f"{value:.{figures}g}"):
        figures += 1
    return f"{value:.{figures}g}"


def rules_not_met(checks_by_joint: Mapping[str, Iterable[Check]], advisory: bool) -> tuple[FailedCheck, ...]:
    """Return each rule, ``advisory`` or binding, that is not met everywhere, the furthest from its limit first."""
    rules: dict[tuple[str, float, str], dict[str, float]] = {}
    for joint, checks in checks_by_joint.items():
        for check in (check for check in checks if check.advisory == advisory):
            least = rules.setdefault((check.rule, check.limit, check.source), {})
            least[joint] = min(check.value, least.get(joint, check.value))
    found = []
    for (rule, limit, source), least in rules.items():
        failing = sorted((joint for joint in least if least[joint] < limit), key=least.__getitem__)
        if failing:
            found.append(FailedCheck(rule, least[failing[0]], limit, tuple(failing), len(least), source))
    return tuple(sorted(found, key=lambda failed: failed.value / failed.limit))


def verdict_warning(failed: tuple[FailedCheck, ...]) -> list[str]:
    """Return the warning that heads a run's others, if any check is not met."""
    return ["design checks not met: " + "; ".join(map(str, failed))] if failed else []
