"""A model is read from a user's TOML file, or from a bundled one."""

import os
import re
import tomllib
import unicodedata
from importlib.resources import files
from pathlib import Path

from ....frames._input import Model
from ....springs._core import InputError, suggest
from .motions.read import SYNTHETIC
from .reading import PathLike, decode, read_bytes, warn_if_garbled

_MOST_BYTES = 1_000_000
_EXAMPLES = "boxjoint.examples"
_BACKSLASH = "in double quotes a backslash is an escape; write a path with forward slashes, or in single quotes"
_TOML_IN_BRIEF = "write key = value, with text in quotes and a point for decimals"
_COMMENT_OR_TEXT = re.compile(r"""(#.*|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|“[^“”"\n]*”)""")
_LONGEST_LINE_SHOWN = 80
_LONGEST_CAUSE_SHOWN = 200


def load_model(path: PathLike) -> Model:
    """Read a model file.

    Args:
        path: The TOML file. A relative ``record`` or ``record_y`` in it is taken from the file's own folder.
    """
    data = read_bytes(path, _MOST_BYTES)
    model = _parse(decode(data, path), path)
    named = {f"analysis.{key}": getattr(model.analysis, key, None) for key in ("record", "record_y")}
    records = {key: record for key, record in named.items() if record not in (None, SYNTHETIC)}
    texts = [model.title, *model.columns, *model.beams, *model.connections, *map(str, records.values())]
    warn_if_garbled(data, path, texts)
    paths = {key: str(_beside(path, key, str(record))) for key, record in records.items()}
    return model.changed(paths) if paths else model


def _beside(model_file: PathLike, key: str, record: str) -> Path:
    if any(escape in record for escape in "\b\t\n\f\r"):
        raise InputError(_BACKSLASH, key, record)
    folder = Path(model_file).absolute().parent
    # A file written on Windows has backslashes, which are ordinary letters elsewhere.
    with_slashes = folder / record.replace("\\", "/")
    return with_slashes if os.path.exists(with_slashes) else folder / record


def as_model(model: Model | PathLike) -> Model:
    """Return the model itself, or read it if a path is given."""
    return model if isinstance(model, Model) else load_model(model)


def _parse(text: str, name: PathLike) -> Model:
    try:
        try:
            data = tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            data = tomllib.loads(_plain(text))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is not valid TOML: {_explained(str(error), text)}") from None
    return Model.from_dict(data)


def _explained(cause: str, text: str) -> str:
    place = re.search(r"line (\d+)", cause)
    line = text.split("\n")[int(place[1]) - 1].strip()[:_LONGEST_LINE_SHOWN] if place else ""
    quoted = f": {line!r}" if line else ""
    hint = _BACKSLASH if "\\" in line else _TOML_IN_BRIEF
    return f"{cause[:_LONGEST_CAUSE_SHOWN]}{quoted}; {hint}"


def _plain(text: str) -> str:
    """Undo, outside quotes, what word processors and Japanese keyboards do to spaces, digits and signs."""
    parts = _COMMENT_OR_TEXT.split(text)
    parts[::2] = [unicodedata.normalize("NFKC", part).replace("−", "-").replace("\u200b", "") for part in parts[::2]]
    parts[1::2] = [f'"{part[1:-1]}"' if part[0] == "“" else part for part in parts[1::2]]
    return "".join(parts)


def examples() -> list[str]:
    """Return the names of the bundled models."""
    names = [file.name for file in files(_EXAMPLES).iterdir()]
    return sorted(name.removesuffix(".toml") for name in names if name.endswith(".toml"))


def example_text(name: str) -> str:
    """Return the text of a bundled model's file."""
    wanted = name.lower().removesuffix(".toml")
    if wanted not in examples():
        raise InputError(f"unknown example; {suggest(wanted, examples())}", "name", name)
    return files(_EXAMPLES).joinpath(f"{wanted}.toml").read_text("utf-8")


def example(name: str) -> Model:
    """Return a bundled model.

    Args:
        name: One of ``examples()``, such as ``"cf1"``.
    """
    return _parse(example_text(name), name)
