"""Errors in a spec: where each one is, and how to fix it."""

from collections.abc import Iterable
from typing import NamedTuple

MISSING = "missing"


class Message(NamedTuple):
    """A note for the user, with the keys that its text names."""

    text: str
    keys: tuple[str, ...] = ()


class Problem(NamedTuple):
    """One error in the input. A finding that starts in lower case continues its key's name: "is missing."."""

    finding: str
    key: str = ""
    calc: str = ""
    file: str = ""
    place: str = ""  # "line 12" or "cell C7"
    id: str = "invalid"  # the kind of error; stable across releases
    advice: str = ""  # how to fix it
    other_keys: tuple[str, ...] = ()  # keys besides `key` that could fix it
    command_advice: str = ""  # advice that makes sense only at a command line

    @property
    def message(self) -> str:
        return sentences(self.finding, self.advice, self.command_advice)

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(filter(None, (self.key, *self.other_keys))))

    @property
    def is_missing(self) -> bool:
        return self.id == MISSING

    def __str__(self) -> str:
        where = ", ".join(part for part in (self.file, self.place, self.calc and f"calc {self.calc}", self.key) if part)
        line = f"{where}: {self.message}" if where else self.message
        # Messages quote the file, whose text must not break the line or control a terminal.
        return line if line.isprintable() else "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)


class SpecError(Exception):
    """The input cannot be calculated. `problems` lists every error that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class SpecWarning(UserWarning):
    """The input can be calculated, but probably not as its author meant."""


class InvalidValueError(ValueError):
    """A value that cannot be used. A parser or a validator raises it, and the caller adds the key and the location."""

    def __init__(self, finding: str, advice: str = "", *, keys: Iterable[str] = (), id: str = "invalid") -> None:
        self.problem = Problem(finding, id=id, advice=advice, other_keys=tuple(keys))
        super().__init__(self.problem.message)


def problem_from(error: ValueError) -> Problem:
    """Return the problem that a parser or a validator raised, without a key or a location."""
    return error.problem if isinstance(error, InvalidValueError) else Problem(str(error))


def file_error(
    file: str, finding: str, advice: str = "", *, id: str, key: str = "", place: str = "", command_advice: str = ""
) -> SpecError:
    """Return the error for a file that cannot be used, or for the `key` in it that names such a file."""
    return SpecError([Problem(finding, key, "", file, place, id, advice, command_advice=command_advice)])


def sentences(*parts: str) -> str:
    """Join the parts that are not empty with spaces."""
    return " ".join(filter(None, parts))


def refusal(
    key: str, finding: str, advice: str = "", *, keys: Iterable[str] = (), id: str = "invalid", command_advice: str = ""
) -> SpecError:
    """Return the error for a key whose value cannot be used. The pipeline adds the calc and the file."""
    problem = Problem(finding, key, id=id, advice=advice, other_keys=tuple(keys), command_advice=command_advice)
    return SpecError([problem])


def omission(key: str, advice: str, *, keys: Iterable[str] = (), finding: str = "is missing.") -> SpecError:
    """Return the error for a required key that was left out. The web page marks such fields as required."""
    return refusal(key, finding, advice, keys=keys, id=MISSING)
