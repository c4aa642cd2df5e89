"""The design checks that a frame does not meet."""

from collections.abc import Iterable
from dataclasses import dataclass

from ...springs._parts import Check

VERDICT = "design checks not met: "


@dataclass(frozen=True)
class FailedCheck:
    """A design rule that some joints do not meet. ``value`` is the least of them, found at ``joints[0]``."""

    rule: str
    value: float
    limit: float
    joints: tuple[str, ...]
    """Their names, the worst first."""
    checked: int
    """How many joints the rule applies to."""

    def __str__(self) -> str:
        if self.checked == 1 and self.joints == ("joint",):
            return f"{self.rule} ({shown_below(self.value, self.limit)})"
        worst = f"the least is {shown_below(self.value, self.limit)}, at {self.joints[0]}"
        return f"{self.rule} ({len(self.joints)} of {self.checked} joints fail; {worst})"


def shown_below(value: float, limit: float) -> str:
    """Three figures, or as many more as keep a value that fails from reading as its limit."""
    figures = 3
    while value < limit <= float(f"{value:.{figures}g}"):
        figures += 1
    return f"{value:.{figures}g}"


def failed_checks(checks_by_joint: Iterable[tuple[str, Iterable[Check]]]) -> tuple[FailedCheck, ...]:
    """One entry for each rule that is not met everywhere, the furthest from its limit first."""
    rules: dict[tuple[str, float], dict[str, float]] = {}
    for joint, checks in checks_by_joint:
        for check in checks:
            least = rules.setdefault((check.rule, check.limit), {})
            least[joint] = min(check.value, least.get(joint, check.value))
    found = []
    for (rule, limit), least in rules.items():
        if failing := sorted((joint for joint in least if least[joint] < limit), key=least.__getitem__):
            found.append(FailedCheck(rule, least[failing[0]], limit, tuple(failing), len(least)))
    return tuple(sorted(found, key=lambda failed: failed.value / failed.limit))


def verdict(failed: tuple[FailedCheck, ...]) -> list[str]:
    """The warning that heads a run's others, or none."""
    return [VERDICT + "; ".join(map(str, failed))] if failed else []
