"""Sphinx's settings for the manual. Neither building the site nor reading it needs a network."""

import inspect
import re

import boxjoint as bj
from docutils import nodes
from pydantic import BaseModel
from pygments.lexers.special import TextLexer
from sphinx import addnodes

project = "boxjoint"
release = bj.__version__

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
# Headings get the anchors that a git host gives them, so one link serves in both places.
myst_heading_anchors = 4

html_theme = "furo"
html_title = f"boxjoint {release}"
html_static_path = ["_static"]
html_css_files = ["manual.css"]
html_copy_source = False
html_show_copyright = False

add_module_names = False
autodoc_default_options = {"members": True, "inherited-members": "BaseModel, BaseException, tuple"}
autodoc_member_order = "bysource"
# The docstrings give each argument's meaning, unit and default. The annotations would add only validators' names.
autodoc_typehints = "none"
napoleon_attr_annotations = False
napoleon_use_ivar = True
toc_object_entries_show_parents = "hide"


def _is_description(thing):
    return inspect.isclass(thing) and issubclass(thing, BaseModel)


def _shown(default):
    return repr(default) if isinstance(default, str | int | float | None) else "..."


def _keys_of(description):
    """As a signature, with the required keys first. A default that is no plain value shows as an ellipsis."""
    fields = {name: field for name, field in description.model_fields.items() if name != "type"}
    required = [name for name, field in fields.items() if field.is_required()]
    optional = [f"{name}={_shown(field.default)}" for name, field in fields.items() if name not in required]
    return f"(*, {', '.join(required + optional)})"


def _plain_signature(app, what, name, thing, options, signature, returns):
    if _is_description(thing):
        return _keys_of(thing), None
    if what == "class" and "Args:" not in thing.__doc__:  # a result, which the user never constructs
        return "", None
    return None


def _skip_fields(app, what, name, thing, skip, options):
    """A class's own docstring lists its fields, so only its methods and properties get entries."""
    is_code = inspect.isroutine(thing) or isinstance(thing, property)
    return skip or not is_code or name.startswith("model_")


def _link_names(app, what, name, thing, options, lines):
    """A public class that a docstring names becomes a link, and a description says what the model file calls it."""

    def linked(match):
        return f":class:`~boxjoint.{match[1]}`" if match[1] in bj.__all__ else match[0]

    lines[:] = [re.sub(r"``([A-Z]\w+)``", linked, line) for line in lines]
    if _is_description(thing) and "type" in thing.model_fields:
        lines += ["", f'In a model file this is ``type = "{thing.model_fields["type"].default}"``.', ""]


class Symbol(nodes.Inline, nodes.TextElement):
    """Such as K_j. It is shown with a subscript, and a search still finds it as boxjoint prints it."""


_SYMBOL = re.compile(r"((?<![A-Za-z_.])[jbcpΔ]?[A-Za-zγθ]_[A-Za-z0-9]{1,3}(?![A-Za-z0-9_]))")
_CODE = (nodes.literal, nodes.literal_block, nodes.raw, nodes.comment, addnodes.literal_strong, addnodes.desc_signature)


def _mark_symbols(app, doctree, page):
    for text in list(doctree.findall(nodes.Text)):
        pieces = _SYMBOL.split(text.astext())
        if len(pieces) > 1 and not _is_code(text):
            marked = [Symbol("", piece) if index % 2 else nodes.Text(piece) for index, piece in enumerate(pieces)]
            text.parent.replace(text, marked)


def _is_code(node):
    return node is not None and (isinstance(node, _CODE) or _is_code(node.parent))


def _write_symbol(writer, symbol):
    letter, subscript = symbol.astext().split("_")
    writer.body.append(f"{letter}<sub>{subscript}</sub>")
    raise nodes.SkipNode


def setup(app):
    app.add_node(Symbol, html=(_write_symbol, None))
    app.connect("doctree-resolved", _mark_symbols)
    # The pages mark what a command prints as `output`, so that their tests can compare it with what it does print.
    app.add_lexer("output", TextLexer)
    app.connect("autodoc-process-signature", _plain_signature)
    app.connect("autodoc-skip-member", _skip_fields)
    app.connect("autodoc-process-docstring", _link_names)
