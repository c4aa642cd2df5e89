"""Frozen descriptions, and the one error that bad input raises."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

_NO_VALUE: Any = ...


class _Advice(NamedTuple):
    near: str
    """The known name that it could be taken for."""
    text: str


# Names that people try, and that mean something else than the name beside them.
_NO_INSIDE_PLATE = _Advice(
    "through_diaphragm",
    "a plate inside the tube is not covered, and no other diaphragm stands for it; use 'spring' with your own values",
)
_OTHER_THINGS = {
    "axial_ratio": _Advice("axial_load", "give the force in kN, the ratio times the squash load, as axial_load"),
    "interior_diaphragm": _NO_INSIDE_PLATE,
    "internal_diaphragm": _NO_INSIDE_PLATE,
    "inner_diaphragm": _NO_INSIDE_PLATE,
    "external_diaphragm": _Advice(
        "exterior_diaphragm", "a square ring is an 'exterior_diaphragm', and one that narrows a 'tapered_diaphragm'"
    ),
}
_OTHER_SPELLINGS = {"stories": "storeys", "multistory": "multistorey"}
_SHORTEST_WORD = 3


class InputError(ValueError):
    """Input that cannot be used: the key, its value and the remedy."""

    def __init__(self, remedy: str, key: str = "", value: object = _NO_VALUE) -> None:
        super().__init__(remedy, key, value)
        self.remedy, self.key, self.value = remedy, key, value

    def __str__(self) -> str:
        if self.value is _NO_VALUE:
            return f"{self.key}: {self.remedy}" if self.key else self.remedy
        shown = f"{self.value:g}" if isinstance(self.value, float) else repr(self.value)
        shown = shown if len(shown) <= 80 else shown[:77] + "..."
        return f"{self.key} = {shown}: {self.remedy}" if self.key else f"{shown}: {self.remedy}"


@contextmanager
def keys_under(**paths: str) -> Iterator[None]:
    """Rewrite a part's own key (``connection.depth``) as the model's (``connections.J.depth``)."""
    try:
        yield
    except InputError as error:
        head, dot, rest = error.key.partition(".")
        raise InputError(error.remedy, paths.get(head, head) + dot + rest, error.value) from None


def suggest(word: object, choices: Iterable[str]) -> str:
    """The one of ``choices`` that ``word`` misspells, or else all of them."""
    known, written = list(choices), folded(str(word))
    for name, advice in _OTHER_THINGS.items():
        if _misspells(written, folded(name)) and advice.near in known:
            return advice.text
    written = _OTHER_SPELLINGS.get(written, written)
    close = [name for name in known if written == folded(name)]
    close = close or [name for name in known if _misspells(written, folded(name))]
    if len(close) == 1:
        return f"did you mean {close[0]!r}?"
    return "choose from " + ", ".join(known) if known else "none is defined"


def folded(name: str) -> str:
    return re.sub(r"[\s_-]", "", name.lower())


def _misspells(word: str, name: str) -> bool:
    """Whether one slip of the hand turns ``name`` into ``word``.

    Anything further off may be another thing: an interior diaphragm is two letters from an exterior one. So may a
    short symbol (fc, fy) or another number (C1, C2).
    """
    if min(len(word), len(name)) < _SHORTEST_WORD or re.findall(r"\d+", word) != re.findall(r"\d+", name):
        return False
    while word and word[:1] == name[:1]:
        word, name = word[1:], name[1:]
    swapped = word[1:2] + word[:1] + word[2:]
    return word[1:] == name[1:] or name in (word[1:], swapped) or word == name[1:]


@contextmanager
def plain_errors() -> Iterator[None]:
    """Turn pydantic's list of errors into one InputError, for the first."""
    try:
        yield
    except ValidationError as errors:
        first = errors.errors()[0]
        path = [str(part) for part in first["loc"]]
        cause = first.get("ctx", {}).get("error")
        if isinstance(cause, InputError):
            value = first["input"] if cause.value is _NO_VALUE and not cause.key else cause.value
            raise InputError(cause.remedy, ".".join(filter(None, [*path, cause.key])), value) from None
        if first["type"] == "missing":
            raise InputError("this key is required; add it", ".".join(path)) from None
        remedy = first["msg"].replace("Input should be", "give").replace("a valid tuple", "a list")
        if first["type"] in ("model_type", "dict_type"):
            remedy = "give a table of keys"
        raise InputError(remedy, ".".join(path), first["input"]) from None


class Description(BaseModel):
    """A frozen value with the same names and units in Python and in the model file."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    if not TYPE_CHECKING:

        def __init__(self, /, **keys):
            with plain_errors():
                super().__init__(**keys)

        # Without this mark pydantic would call the override for nested tables too.
        __init__.__pydantic_base_init__ = True

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        if isinstance(data, Mapping):
            for key, value in data.items():
                if key not in cls.model_fields:
                    raise InputError(f"unknown key; {suggest(key, cls.model_fields)}", str(key), value)
        return data


def by_type(*classes: type[Description]) -> BeforeValidator:
    """Pick the class that a table's ``type`` key names."""
    named = {cls.model_fields["type"].default: cls for cls in classes}

    def pick(data: Any) -> Any:
        if isinstance(data, classes):
            return data
        if not isinstance(data, Mapping):
            raise InputError("give a table with a 'type' key")
        if "type" not in data:
            raise InputError("this key is required; choose from " + ", ".join(named), "type")
        if not isinstance(data["type"], str) or data["type"] not in named:
            raise InputError(f"unknown type; {suggest(data['type'], named)}", "type", data["type"])
        return named[data["type"]].model_validate(data)

    return BeforeValidator(pick)


def one_or_list(convert: Callable[[Any], Any], depth: int = 1) -> BeforeValidator:
    """Accept one value, or lists of them nested up to ``depth``."""

    def walk(data: Any, left: int) -> Any:
        if hasattr(data, "tolist") and not hasattr(data, "units"):
            data = data.tolist()
        if not (isinstance(data, list | tuple) and left):
            try:
                return convert(data)
            except InputError as error:
                raise InputError(error.remedy, value=data) from None
        if not data:
            raise InputError("the list is empty; give at least one value")
        return tuple(walk(item, left - 1) for item in data)

    return BeforeValidator(lambda data: walk(data, depth))
