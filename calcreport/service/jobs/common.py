"""Helpers for every job: access to an upload's files, and the return of errors and warnings."""

import json
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import ParamSpec

from calcreport.errors import Problem, SpecError, SpecWarning
from calcreport.service.messages import Reply, Upload, error_reply
from calcreport.spec.source import SpecSource

Arguments = ParamSpec("Arguments")

_LONGEST_HEADER = 2000  # proxies refuse a reply whose headers pass a few kilobytes


def source_of(upload: Upload) -> SpecSource:
    return SpecSource.from_memory(upload.name, upload.data, upload.files)


@contextmanager
def collected_warnings() -> Iterator[list[Warning | str]]:
    """Collect the spec's warnings, without repeats. The list is filled when the block ends."""
    found: list[Warning | str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", SpecWarning)
        yield found
    found += {str(each.message): each.message for each in caught if each.category is SpecWarning}.values()


def as_problem(warning: Warning | str) -> Problem:
    located = warning.args[0] if isinstance(warning, Warning) and warning.args else None
    return located if isinstance(located, Problem) else Problem(str(warning))


def replying(job: Callable[Arguments, Reply]) -> Callable[Arguments, Reply]:
    """Wrap a job so that bad input gives a 422, and warnings go in a response header."""

    @wraps(job)
    def run(*arguments: Arguments.args, **named: Arguments.kwargs) -> Reply:
        try:
            with collected_warnings() as found:
                reply = job(*arguments, **named)
        except SpecError as error:
            return error_reply(422, error.problems)
        if not found:
            return reply
        texts: list[str] = []
        for count, warning in enumerate(found):
            if len(json.dumps([*texts, str(warning)])) > _LONGEST_HEADER:
                texts.append(f"And {len(found) - count} more.")
                break
            texts.append(str(warning))
        return reply._replace(headers={**reply.headers, "Calcreport-Warnings": json.dumps(texts)})

    return run
