"""Collecting the errors of several files, so that all are reported at once."""

from collections.abc import Iterator
from contextlib import contextmanager

from calcreport.errors import Problem, SpecError


class FileProblems:
    def __init__(self) -> None:
        self._problems: list[Problem] = []

    @contextmanager
    def collecting(self, calc: str = "") -> Iterator[None]:
        """Keep the problems of a SpecError that the block raises, and continue after the block."""
        try:
            yield
        except SpecError as error:
            self._problems += (problem._replace(calc=calc or problem.calc) for problem in error.problems)

    def raise_any(self) -> None:
        if self._problems:
            raise SpecError(self._problems)
