"""Descriptions are frozen values, which serve Python and the model file alike."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, get_args

from pydantic import BaseModel, BeforeValidator, ConfigDict, model_validator

from .errors import InputError, UnknownKeyError, plain_errors
from .suggestions import suggest
from .units import Measure


class Description(BaseModel):
    """A ``Description`` is a frozen value with the same names and units in Python and in the model file."""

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
                    raise UnknownKeyError(f"unknown key; {suggest(key, cls.model_fields)}", str(key), value)
        return data


def plain_keys(description: Description) -> dict[str, Any]:
    """Return a description's keys as the model file would hold them."""
    return description.model_dump(mode="json", exclude_none=True)


def is_given(description: Description, key: str) -> bool:
    """Tell whether a description has this key, and not at its default. Stored models write their defaults out."""
    field = type(description).model_fields.get(key)
    if field is None:
        return False
    return bool(getattr(description, key) != field.get_default(call_default_factory=True, validated_data={}))


def type_name(cls: type[Description]) -> str:
    """Return the name that a model file's ``type`` key gives this class."""
    return str(cls.model_fields["type"].default)


def by_type(*classes: type[Description]) -> BeforeValidator:
    """Return a validator that picks the class that a table's ``type`` key names."""
    named = {type_name(cls): cls for cls in classes}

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
    """Return a validator that accepts one value, or lists of values nested up to ``depth``."""

    def walk(data: Any, levels_left: int) -> Any:
        if hasattr(data, "tolist") and not hasattr(data, "units"):
            data = data.tolist()
        if not (isinstance(data, list | tuple) and levels_left):
            try:
                return convert(data)
            except InputError as error:
                raise InputError(error.remedy, value=data) from None
        if not data:
            raise InputError("the list is empty; give at least one value")
        return tuple(walk(item, levels_left - 1) for item in data)

    return BeforeValidator(lambda data: walk(data, depth))


def unit_of(cls: type[Description], key: str) -> str:
    """Return the unit in which a key's bare number is read, as the manual writes it. A ratio's is empty."""
    field = cls.model_fields[key]
    unseen: list[Any] = [field.annotation, *field.metadata]
    while unseen:
        part = unseen.pop()
        if isinstance(part, BeforeValidator) and isinstance(part.func, Measure):
            return part.func.unit.replace("*", "·")
        unseen += get_args(part)
    return ""
