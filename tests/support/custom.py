"""Custom calcs, from few words."""

import re

from tests.support.specs import worked


def steps(*lines):
    """Each line is a check if it compares, a given if it is a number or a link, or else a formula."""
    return [line if isinstance(line, dict) else _step(line) for line in lines]


def _step(line):
    if re.search("[<>≤≥]", line):
        return {"check": line, "source": "Statics"}
    if line.startswith("given ") or " from " in line or re.fullmatch(r"[^=]+= -?[\d.]+( [\w^/-]+)?", line):
        return {"given": line.removeprefix("given ")}
    return {"formula": line, "source": "Statics"}


def custom(*lines, **keys):
    return {"type": "custom", "step": steps(*lines), **keys}


def own(*lines, **project):
    return worked(custom(*lines), **project)
