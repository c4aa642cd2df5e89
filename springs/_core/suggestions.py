"""A user who writes a name that is not known is told what may have been meant."""

import re
from collections.abc import Iterable

# Names that people try and that mean something else, each with the known name that it could be taken for, and advice.
_INSIDE_PLATE = ("interior_diaphragm", "a plate inside the tube is an 'interior_diaphragm'")
_OTHER_THINGS = {
    "axial_ratio": ("axial_load", "give the force in kN, the ratio times the squash load, as axial_load"),
    "internal_diaphragm": _INSIDE_PLATE,
    "inner_diaphragm": _INSIDE_PLATE,
    "external_diaphragm": (
        "exterior_diaphragm",
        "a square ring is an 'exterior_diaphragm', and one that narrows a 'tapered_diaphragm'",
    ),
}
_OTHER_SPELLINGS = {"stories": "storeys", "multistory": "multistorey"}
_SHORTEST_WORD = 3


def suggest(word: object, choices: Iterable[str]) -> str:
    """Return advice that names the one of ``choices`` that ``word`` misspells, or else lists them all."""
    known = list(choices)
    written = folded(str(word))
    for name, (near, advice) in _OTHER_THINGS.items():
        if _misspells(written, folded(name)) and near in known:
            return advice

    written = _OTHER_SPELLINGS.get(written, written)
    close = [name for name in known if written == folded(name)]
    if not close:
        close = [name for name in known if _misspells(written, folded(name))]
    if len(close) == 1:
        return f"did you mean {close[0]!r}?"
    return "choose from " + ", ".join(known) if known else "none is defined"


def folded(name: str) -> str:
    """Return a name without its letter case, spaces, hyphens and underscores."""
    return re.sub(r"[\s_-]", "", name.lower())


def _misspells(word: str, name: str) -> bool:
    """Tell whether one slip of the hand turns ``name`` into ``word``.

    Anything further off may be another thing: an interior diaphragm is two letters from an exterior one. So may a
    short symbol (fc, fy) or another number (C1, C2).
    """
    if min(len(word), len(name)) < _SHORTEST_WORD or re.findall(r"\d+", word) != re.findall(r"\d+", name):
        return False
    while word and word[:1] == name[:1]:
        word = word[1:]
        name = name[1:]
    wrong_letter = word[1:] == name[1:]
    extra_letter = word[1:] == name
    missing_letter = word == name[1:]
    swapped_letters = word[1:2] + word[:1] + word[2:] == name
    return wrong_letter or extra_letter or missing_letter or swapped_letters
