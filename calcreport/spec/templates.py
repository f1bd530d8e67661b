"""A firm's own working, kept in a file for many calcs to use."""

import posixpath
from functools import cache
from typing import Any

from pydantic import create_model

from calcreport.spec.tables.calc import Calc
from calcreport.spec.tables.fields import SpecTable, Text, key


class Template(SpecTable):
    title: Text = key("For a calc that has no title of its own", "")


@cache
def template_model(calc: type[Calc]) -> type[Template]:
    """Its steps are those of a calc."""
    steps: Any = calc.model_fields["step"].annotation
    return create_model("Template", __base__=Template, step=(steps, ...))


def as_named(template: Any, name: str) -> Template:
    """With the name that the spec knows it by, and with its pictures named from the spec's folder."""
    folder = posixpath.dirname(name.replace("\\", "/"))
    steps = [
        step.model_copy(update={"figure": posixpath.join(folder, step.figure)}) if step.figure else step
        for step in template.step
    ]
    named: Template = template.model_copy(update={"file": name, "step": tuple(steps)})
    return named
