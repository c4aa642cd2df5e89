"""Miner's sum over rainflow cycles grows as a spring turns. Exported scripts carry a copy, so it stands alone."""

import math


class Fatigue:
    """A ``Fatigue`` keeps a sum that comes to 1 after (capacity/amplitude)^exponent cycles. Amplitudes are in rad."""

    def __init__(self, capacity: float, exponent: float, start: float) -> None:
        self.capacity = capacity
        self.exponent = exponent
        self._turns = [start]
        """These are the turning points of the loops that are still open. The last one is where the spring is now."""
        self._sum = 0.0
        """The sum covers all but the half cycle in progress."""

    def move_to(self, rotation: float) -> float:
        """Move to a rotation, and return the fatigue index there. Loops that are still open count as half cycles."""
        turns = self._turns
        if rotation != turns[-1]:
            if len(turns) > 1 and (rotation - turns[-1]) * (turns[-1] - turns[-2]) > 0:
                turns[-1] = rotation
            else:
                self._sum += self._half_cycle(-2, -1) if len(turns) > 1 else 0.0
                turns.append(rotation)
            self._close_loops()
        return self._sum + (self._half_cycle(-2, -1) if len(turns) > 1 else 0.0)

    def _close_loops(self) -> None:
        """Count each range that lies within both its neighbours as a whole cycle. The one before it then goes on."""
        turns = self._turns
        while len(turns) > 3 and abs(turns[-2] - turns[-3]) <= min(
            abs(turns[-1] - turns[-2]), abs(turns[-3] - turns[-4])
        ):
            self._sum += self._half_cycle(-3, -2) - self._half_cycle(-4, -3)
            del turns[-3:-1]

    def _half_cycle(self, start: int, end: int) -> float:
        amplitude = abs(self._turns[end] - self._turns[start]) / 2
        return math.pow(amplitude / self.capacity, self.exponent) / 2
