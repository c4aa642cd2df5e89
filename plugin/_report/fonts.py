"""Installed fonts supply the letters that matplotlib's own font lacks, as in a Japanese name."""

import re
from contextlib import suppress
from functools import cache
from pathlib import Path

from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

from .._io import warn_of_input

_OWN_FAMILY = "DejaVu Sans"
# Installed fonts are tried in this order, by their files' names.
_PREFERRED = ("cjk.*regular", "ipa.*g|meiryo|yugoth|hiragino|ヒラギノ|msgothic", "regular", "")


@cache
def _own_font() -> FT2Font:
    return FT2Font(font_manager.findfont(_OWN_FAMILY))


def _lacking(text: str) -> str:
    return "".join(c for c in text if not c.isascii() and not _own_font().get_char_index(ord(c)))


def _rank(path: str) -> tuple[int, bool, str]:
    name = Path(path).name.lower()
    return next(i for i, pattern in enumerate(_PREFERRED) if re.search(pattern, name)), "serif" in name, name


@cache
def _installed() -> list[str]:
    """Look the installed fonts up anew, since matplotlib's own list leaves out what was installed after it."""
    return sorted(font_manager.findSystemFonts(), key=_rank)


@cache
def _family_with(letter: str) -> str | None:
    for path in _installed():
        with suppress(OSError, RuntimeError):  # a file that FreeType cannot read or scale
            if (font := FT2Font(path)).get_char_index(ord(letter)) and font.scalable:
                font_manager.fontManager.addfont(path)
                return font.family_name
    return None


def spelt_out(text: str) -> str:
    """Return text with the code point in place of each letter that no font here has. Boxes would all look alike."""
    missing = [letter for letter in _lacking(text) if not _family_with(letter)]
    if missing:
        warn_of_input("no font here has every letter of the names, so figures show code points; install Noto Sans CJK")
    return "".join(f"[{ord(letter):04X}]" if letter in missing else letter for letter in text)


def foreign_texts(figure: Figure) -> list[Text]:
    """Return the figure's texts with letters that matplotlib's font lacks, and give each the fonts that have them."""
    found = [text for text in figure.findobj(Text) if _lacking(text.get_text())]
    for text in found:
        families = dict.fromkeys(map(_family_with, _lacking(text.get_text())))
        text.set_fontfamily([_OWN_FAMILY, *filter(None, families), "sans-serif"])
    return found
