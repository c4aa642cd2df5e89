"""boxjoint gives springs and panel zones for H-beam to box-column joints, and builds OpenSeesPy frames with them.

``import boxjoint as bj`` gives every public name. Bare numbers are mm, MPa, kN, kN·m, rad and s.

    result = bj.run(bj.example("cf1"))

``bj.Model`` describes a frame, ``bj.check`` works out its springs, ``bj.run`` analyses it, and ``bj.add_joint``
puts a joint into an OpenSeesPy model of your own.
"""

# pyproject.toml installs this folder as the package `boxjoint`, above the three others.
import importlib
import typing

if typing.TYPE_CHECKING:
    from boxjoint.plugin import *  # noqa: F403

    __version__: str

# The first import of a package binds its name here, which would hide the function `examples`.
importlib.import_module("boxjoint.examples")
globals().pop("examples", None)


def __getattr__(name: str) -> typing.Any:
    """Load a name on first use, so that ``import boxjoint.springs`` brings in nothing of the frames."""
    if name == "__version__":
        return importlib.import_module("importlib.metadata").version("boxjoint")
    if name in ("springs", "frames", "plugin"):
        return importlib.import_module(f"boxjoint.{name}")
    if name == "__all__" or not name.startswith("_"):
        plugin = importlib.import_module("boxjoint.plugin")
        if name == "__all__" or name in plugin.__all__:
            return getattr(plugin, name)
    raise AttributeError(f"module 'boxjoint' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__getattr__("__all__"), "__version__"]
