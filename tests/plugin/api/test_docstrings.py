"""Every public name documents its arguments, units and defaults."""

import dataclasses
import inspect
import pydoc
import re
from functools import cached_property

import boxjoint as bj
import docstring_parser
import pytest
from boxjoint.springs._core.units import Measure


def parameters_of(thing):
    """Each one's default, or ``...`` if it has none."""
    if hasattr(thing, "model_fields"):
        fields = thing.model_fields.items()
        return {name: ... if key.is_required() else key.default for name, key in fields if name != "type"}
    if inspect.isclass(thing) and not (dataclasses.is_dataclass(thing) or thing is bj.InputError):
        return {}
    parameters = inspect.signature(thing).parameters.values()
    return {p.name: ... if p.default is p.empty else p.default for p in parameters if not re.match("_|self$", p.name)}


def members_of(thing):
    """A class's public methods and properties, but for those that it has from other libraries."""
    found = {}
    for base in reversed(getattr(thing, "__mro__", ())):
        for name, value in vars(base).items():
            is_code = inspect.isroutine(value) or isinstance(value, property | cached_property)
            if is_code and base.__module__.startswith("boxjoint") and not name.startswith(("_", "model_")):
                found[name] = getattr(thing, name)
    return found


def documented():
    for name in bj.__all__:
        thing = getattr(bj, name)
        yield pytest.param(thing, id=name)
        for member, value in members_of(thing).items():
            yield pytest.param(value, id=f"{name}.{member}")


@pytest.mark.parametrize("thing", list(documented()))
def test_every_public_name_documents_its_arguments_and_their_defaults(thing):
    text = thing.func.__doc__ if hasattr(thing, "func") else thing.__doc__
    assert text
    if not callable(thing):
        return
    entries = {entry.arg_name: entry for entry in docstring_parser.google.parse(text).params}
    parameters = parameters_of(thing)
    assert set(entries) == set(parameters)
    for name, default in parameters.items():
        said = " ".join(entries[name].description.split())
        if default is ... or entries[name].args[0] == "attribute":
            continue
        assert "default" in said.lower(), name
        if isinstance(default, bool):
            assert f"Default {default}" in said, name
        elif isinstance(default, int | float):
            assert float(re.search(r"Default (\d+(\.\d+)?)", said)[1]) == default, name
        elif default and isinstance(default, str):
            assert re.search(rf'"{default}"``, the default|Default ``"{default}"', said), name


def measures_in(annotation):
    if isinstance(measure := getattr(annotation, "func", None), Measure):
        yield measure
    for inner in (*getattr(annotation, "__args__", ()), *getattr(annotation, "__metadata__", ())):
        yield from measures_in(inner)


def test_every_key_with_a_unit_states_the_one_that_it_is_read_in():
    checked = 0
    for cls in (getattr(bj, name) for name in bj.__all__):
        said = {p.arg_name: " ".join(p.description.split()) for p in docstring_parser.google.parse(cls.__doc__).params}
        for name, key in getattr(cls, "model_fields", {}).items():
            for measure in (found for part in (key.annotation, *key.metadata) for found in measures_in(part)):
                if measure.unit:
                    assert re.search(
                        rf"\b[Ii]n {measure.unit.replace('*', '·').replace('^2', '²')}s?\b(?![·/])", said[name]
                    ), (cls, name)
                    checked += 1
    assert checked > 70


def test_help_shows_a_descriptions_keys_before_anything_else():
    shown = pydoc.render_doc(bj.Column, renderer=pydoc.plaintext).partition("Method resolution order")[0]
    assert re.findall(r"^ \| {6}(\w+): ", shown, re.MULTILINE) == list(bj.Column.model_fields)
