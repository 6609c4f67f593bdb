"""Sphinx settings. Backticks are mathematics, as in Sage's manual."""

from __future__ import annotations

import inspect
from importlib.metadata import version as installed_version
from typing import Any

project = "sage_skewcodes"
release = installed_version(project)
html_show_copyright = False
extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax"]
default_role = "math"
highlight_language = "python"
exclude_patterns = ["_build"]
autodoc_member_order = "bysource"
autodoc_typehints = "none"
autodoc_inherit_docstrings = False
add_module_names = False
html_theme_options = {"page_width": "1150px", "body_max_width": "900px"}
mathjax3_config = {"tex": {"macros": {"GF": [r"\mathbf{F}_{#1}", 1], "ZZ": r"\mathbf{Z}"}}}


def constructor_signature(app: Any, what: str, name: str, obj: Any, *rest: Any) -> tuple | None:
    """Show the arguments that users pass to a class that Sage dispatches."""
    if what == "class" and "__classcall_private__" in vars(obj):
        parameters = list(inspect.signature(obj.__classcall_private__).parameters.values())[1:]
        return str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters])), None
    return None


def setup(app: Any) -> None:
    app.connect("autodoc-process-signature", constructor_signature)
