"""A column's label holds its name, and often its unit."""

import re
from collections.abc import Callable

from .cells import tidy

COUNTER = re.compile(
    r"(.*[\s_.-])?(steps?|no\.?|nr\.?|num(ber)?|index|cycles?|stage|point|sample|scan|id|#)|load(step|no)"
    r"|.*(ステップ|番号|サイクル|回数)"
)
NOTE = re.compile("notes?|comments?|remarks?|memo|備考", re.IGNORECASE)

_POWER_OF_TEN = re.compile(r"10\D?-?\d|000|e-\d")


def unit_key(text: str) -> str:
    """Return a unit without its letter case, spaces, brackets and signs of multiplication."""
    return re.sub(r"[\s.·*・⋅()\[\]^_-]", "", tidy(text).lower())


def name_and_unit(cell: str, is_unit: Callable[[str], bool]) -> tuple[str, str]:
    """Split a label: ``Q (kN)``, ``Q [kN]``, ``Q_kN``, ``Q/kN`` and ``Q kN`` all give ``q`` and ``kN``."""
    text = tidy(cell)
    if match := re.fullmatch(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]", text):
        return match[1].lower(), match[2]
    # A power of ten before the unit belongs to it, and makes it one that must be settled by option.
    if not _POWER_OF_TEN.search(text):
        for gap in re.finditer(r"[\s_/,]+|(?=%)", text):
            unit = text[gap.end() :]
            if gap.start() and is_unit(unit):
                return text[: gap.start()].lower(), unit
    return text.lower(), ""
