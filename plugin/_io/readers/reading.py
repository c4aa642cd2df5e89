"""Text files are read in whatever encoding and with whatever line ends they were saved."""

import codecs
import os
import re
import warnings
from collections.abc import Iterable

from ....springs._core import InputError

PathLike = str | os.PathLike[str]

_CODE_PAGES = {"cp932": "Shift-JIS", "cp1252": "Windows-1252"}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Text with no mark is UTF-16 if over this share of its first bytes are zeros, all at odd or all at even places.
_FIRST_BYTES = 4000
_ZEROS = 1 / 8
# Full-width signs, kana, or runs of kanji.
_JAPANESE = re.compile("[\u0391-\u30ff\uff01-\uff5e×]|[\u4e00-\u9fff]{2}")
_CHARACTERS_QUOTED = 60
_END_MARK = "\x1a"


class InputWarning(UserWarning):
    """An ``InputWarning`` says that input or a file was dealt with, but perhaps not as it was meant."""


def warn_of_input(text: str) -> None:
    """Issue an ``InputWarning``."""
    warnings.warn(text, InputWarning, stacklevel=3)


def read_bytes(path: PathLike, limit: int) -> bytes:
    """Return a file's content. Refuse one of over ``limit`` bytes unread."""
    try:
        with open(path, "rb") as file:
            too_large = os.fstat(file.fileno()).st_size > limit
            data = b"" if too_large else file.read(limit + 1)
    except (OSError, ValueError) as error:
        shown = str(path) if str(path).isprintable() else repr(str(path))
        raise InputError(f"cannot read {shown}: {getattr(error, 'strerror', error)}; check the path") from None
    if too_large or len(data) > limit:
        raise InputError(f"{path} is larger than the limit of {limit / 1e6:g} MB; is it the right file?")
    return data


def decode(data: bytes, name: PathLike, encoding: str | None = None) -> str:
    """Return the text, with ``\\n`` line ends. Unless marked, it is UTF-16, UTF-8, Shift-JIS or Windows-1252."""
    try:
        known = encoding or _encoding(data)
        if codecs.lookup(known).name.startswith("utf-16") and len(data) % 2:
            data = data.removesuffix(_END_MARK.encode())  # DOS adds one byte, whatever the encoding
        text = data.decode(known)
    except LookupError:
        raise InputError("unknown encoding; give one such as utf-8, cp932 or cp1252", "encoding", encoding) from None
    except UnicodeError:
        raise InputError(f"{name} is not text in {encoding or 'a known encoding'}; save it as UTF-8") from None
    padding = len(text.rstrip(f"\0{_END_MARK}\r\n"))
    text = text[:padding] + text[padding:].replace("\0", "")
    if "\0" in text:
        raise InputError(f"{name} is not a text file; save it as UTF-8 text")
    return _without_end_marks(text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n"), name)


def _without_end_marks(text: str, name: PathLike) -> str:
    """Remove Ctrl-Z, with which DOS ends a file. A spreadsheet keeps it as a cell, and joined files hold it within."""
    before, mark, after = text.partition(_END_MARK)
    if not mark:
        return text
    if re.search(r"\w", after):
        line = before.count("\n") + 1
        warn_of_input(
            f"{name} goes on after a DOS end mark on line {line}; that is read too, so delete it if it is stale"
        )
    # Two numbers that only a mark parts must not become one.
    return re.sub(f"(?<=[\\w.]){_END_MARK}+(?=[-+\\w.])", "\n", text).replace(_END_MARK, "")


def warn_if_garbled(data: bytes, name: PathLike, values: Iterable[object]) -> None:
    """Show the user any text that depends on a guessed code page, since a file does not say which it is in."""
    doubtful = next((value for value in values if isinstance(value, str) and not value.isascii()), None)
    if doubtful and (page := _CODE_PAGES.get(_encoding(data))):
        quoted = doubtful[:_CHARACTERS_QUOTED]
        warn_of_input(f"{name} is not UTF-8, and was read as {page}; if {quoted!r} is garbled, save it as UTF-8")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    first = data[:_FIRST_BYTES]
    odd_zeros = first[1::2].count(0)
    even_zeros = first[::2].count(0)
    if max(odd_zeros, even_zeros) > _ZEROS * len(first):
        return "utf-16-le" if odd_zeros > even_zeros else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeError:
        # Western text read as Shift-JIS fails, or gives half-width katakana and lone kanji. Digits are the same.
        text = data.decode("cp932", errors="replace")
        return "cp932" if _JAPANESE.search(text) and "\ufffd" not in text else "cp1252"
    return "utf-8"
