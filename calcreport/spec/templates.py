"""Templates: a firm's own calculation steps, kept in a file for many calcs to use."""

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
    """Return the model of a template file, whose steps are validated as a calc's are."""
    steps: Any = calc.model_fields["step"].annotation
    return create_model("Template", __base__=Template, step=(steps, ...))


def with_file_name(template: Any, name: str) -> Template:
    """Return the template with its file name set, and its figures' paths made relative to the spec's folder."""
    folder = posixpath.dirname(name.replace("\\", "/"))
    steps = [
        step.model_copy(update={"figure": posixpath.join(folder, step.figure)}) if step.figure else step
        for step in template.step
    ]
    named: Template = template.model_copy(update={"file": name, "step": tuple(steps)})
    return named
