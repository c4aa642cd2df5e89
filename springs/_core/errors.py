"""boxjoint raises one kind of error for bad input, and another for a solver that fails."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from pydantic import ValidationError

NO_VALUE: Any = ...
_LONGEST_VALUE_SHOWN = 80


class InputError(ValueError):
    """An ``InputError`` says that some input cannot be used. It keeps its arguments as attributes.

    Args:
        remedy: What is wrong, and what to do about it.
        key: The dotted key or the argument at fault, such as ``connections.J.depth``. By default none.
        value: What was given there. By default none is shown.
    """

    def __init__(self, remedy: str, key: str = "", value: object = NO_VALUE) -> None:
        super().__init__(remedy, key, value)
        self.remedy = remedy
        self.key = key
        self.value = value

    def __str__(self) -> str:
        if self.value is NO_VALUE:
            return f"{self.key}: {self.remedy}" if self.key else self.remedy
        shown = f"{self.value:g}" if isinstance(self.value, float) else repr(self.value)
        if len(shown) > _LONGEST_VALUE_SHOWN:
            shown = shown[: _LONGEST_VALUE_SHOWN - 3] + "..."
        return f"{self.key} = {shown}: {self.remedy}" if self.key else f"{shown}: {self.remedy}"


class UnknownKeyError(InputError):
    """The key does not exist, whatever value it is given."""


class EngineError(RuntimeError):
    """OpenSees cannot be imported, refused a command or died, or the solid model did not converge."""


@contextmanager
def keys_under(**paths: str) -> Iterator[None]:
    """Rewrite a part's own key (``connection.depth``) as the model's (``connections.J.depth``)."""
    try:
        yield
    except InputError as error:
        head, dot, rest = error.key.partition(".")
        raise type(error)(error.remedy, paths.get(head, head) + dot + rest, error.value) from None


@contextmanager
def plain_errors() -> Iterator[None]:
    """Turn pydantic's list of errors into one InputError, for the first."""
    try:
        yield
    except ValidationError as errors:
        raise _first_of(errors) from None


def _first_of(errors: ValidationError) -> InputError:
    first = errors.errors()[0]
    path = [str(part) for part in first["loc"]]
    cause = first.get("ctx", {}).get("error")
    if isinstance(cause, InputError):
        names_nothing = cause.value is NO_VALUE and not cause.key
        key = ".".join(filter(None, [*path, cause.key]))
        return type(cause)(cause.remedy, key, first["input"] if names_nothing else cause.value)

    key = ".".join(path)
    if first["type"] == "missing":
        return InputError("this key is required; add it", key)
    if first["type"] in ("model_type", "dict_type"):
        return InputError("give a table of keys", key, first["input"])
    remedy = first["msg"].replace("Input should be", "give").replace("a valid tuple", "a list")
    return InputError(remedy, key, first["input"])
