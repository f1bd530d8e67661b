"""Getting a passphrase or a PIN, which is never an argument."""

import os
import sys
import warnings
from contextlib import suppress
from getpass import GetPassWarning

import click

from calcreport.errors import Problem, SpecError

_VARIABLE = "CALCREPORT_PASSPHRASE"
_TERMINAL = "/dev/tty"


def ask_for(kind: str) -> str:
    if _VARIABLE in os.environ:
        return os.environ[_VARIABLE]
    if _can_prompt():
        with suppress(GetPassWarning, click.Abort), warnings.catch_warnings(action="error", category=GetPassWarning):
            return str(click.prompt(kind, hide_input=True, err=True))
    elif sys.stdin and (line := sys.stdin.buffer.readline()):
        return _decoded(line).rstrip("\r\n")
    raise SpecError([Problem(f"{kind} not given. Type it at a terminal's prompt, or set {_VARIABLE}.")])


def _can_prompt() -> bool:
    """Decided here, since on Windows `getpass` waits on the console even when the passphrase is in a pipe."""
    if sys.stdin and sys.stdin.isatty():
        return True
    try:
        os.close(os.open(_TERMINAL, os.O_RDWR))
    except OSError:
        return False
    return True


def _decoded(line: bytes) -> str:
    """A Windows pipe is taken to be in the locale's encoding, but a file piped through it is more often UTF-8."""
    try:
        return line.decode("utf-8-sig")
    except UnicodeDecodeError:
        return line.decode(sys.stdin.encoding, "surrogateescape")
