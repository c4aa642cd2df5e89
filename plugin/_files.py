"""Reading text however it was saved, and writing files whole or not at all."""

import codecs
import csv
import io
import os
import re
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path

from ..springs._parts import InputError

PathLike = str | os.PathLike[str]

_CODE_PAGES = {"cp932": "Shift-JIS", "cp1252": "Windows-1252"}
_LOCKED = "{} cannot be replaced; close it if another program has it open"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: PathLike, limit: int) -> bytes:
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
    """The text, with ``\\n`` line ends. Without a mark it is UTF-16, UTF-8, Shift-JIS or Windows-1252."""
    try:
        text = data.decode(encoding or _encoding(data))
    except LookupError:
        raise InputError("unknown encoding; give one such as utf-8, cp932 or cp1252", "encoding", encoding) from None
    except UnicodeError:
        raise InputError(f"{name} is not text in {encoding or 'a known encoding'}; save it as UTF-8") from None
    if "\0" in (text := text.rstrip("\0\x1a")):
        raise InputError(f"{name} is not a text file; save it as UTF-8 text")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


class InputWarning(UserWarning):
    """Input or a file was dealt with, but perhaps not as it was meant."""


def warn_of_input(text: str) -> None:
    warnings.warn(text, InputWarning, stacklevel=3)


def warn_if_garbled(data: bytes, name: PathLike, values: Iterable[object]) -> None:
    """A file does not say which code page it is in, so text that depends on the guess is shown to the user."""
    doubtful = next((value for value in values if isinstance(value, str) and not value.isascii()), None)
    if doubtful and (page := _CODE_PAGES.get(_encoding(data))):
        warn_of_input(f"{name} is not UTF-8, and was read as {page}; if {doubtful[:60]!r} is garbled, save it as UTF-8")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    odd, even = data[1:4000:2].count(0), data[:4000:2].count(0)
    if max(odd, even) > len(data[:4000]) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeError:
        # Western text read as Shift-JIS fails, or gives half-width katakana and lone kanji. Japanese text has
        # full-width signs, kana, or runs of kanji. Digits are the same in both.
        text = data.decode("cp932", errors="replace")
        japanese = re.search("[\u0391-\u30ff\uff01-\uff5e×]|[\u4e00-\u9fff]{2}", text)
        return "cp932" if japanese and "\ufffd" not in text else "cp1252"
    return "utf-8"


def check_folder(folder: PathLike) -> None:
    """Refuse, before any long work, a place where results could not be written."""
    nearest = next(
        path for path in (Path(folder).absolute(), *Path(folder).absolute().parents) if os.path.lexists(path)
    )
    if not nearest.is_dir() or not os.access(nearest, os.W_OK):
        raise InputError(f"{nearest} is not a folder that can be written to; choose another", "out", str(folder))


def write_files(folder: PathLike, files: Mapping[str, str | bytes]) -> None:
    """Write every file in full, then move each into place in order, so that none is ever half written."""
    check_folder(folder)
    target = Path(folder)
    for name in files:
        if (target / name).is_dir():
            raise InputError(f"{target / name} is a folder; move it or choose another place", "out", str(folder))
    target.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=target, prefix=".writing-") as staging:
        for name, content in files.items():
            Path(staging, name).write_bytes(content.encode() if isinstance(content, str) else content)
        for name in files:
            _require_unlocked(target / name)
        for name in files:
            try:
                os.replace(Path(staging, name), target / name)
            except PermissionError:
                raise PermissionError(_LOCKED.format(target / name)) from None


def _require_unlocked(path: Path) -> None:
    """Find a file that a spreadsheet holds before any is replaced, so that two runs' files are never mixed."""
    if os.access(path, os.W_OK):
        try:
            os.close(os.open(path, os.O_WRONLY))
        except PermissionError:
            raise PermissionError(_LOCKED.format(path)) from None


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """CSV in which no text can act as a spreadsheet formula."""

    def cell(value: object) -> object:
        if isinstance(value, float):
            return f"{value:.10g}"
        risky = isinstance(value, str) and (value[:1] in ("\t", "\r") or value.lstrip()[:1] in tuple("=+-@＝＋－＠"))
        return f"'{value}" if risky else value

    text = io.StringIO()
    csv.writer(text).writerows([cell(value) for value in row] for row in rows)
    return text.getvalue()
