"""Read a passphrase or PIN. It is never a command-line argument, which other users could see."""

import os
import sys
import warnings
from contextlib import suppress
from getpass import GetPassWarning

import click

from calcreport.errors import Problem, SpecError

_VARIABLE = "CALCREPORT_PASSPHRASE"
_TERMINAL = "/dev/tty"


def read_secret(kind: str) -> str:
    """Return the secret from the environment, a prompt or standard input, in that order. Raises SpecError."""
    if _VARIABLE in os.environ:
        return os.environ[_VARIABLE]
    if _can_prompt():
        with suppress(GetPassWarning, click.Abort), warnings.catch_warnings(action="error", category=GetPassWarning):
            return str(click.prompt(kind, hide_input=True, err=True))
    elif sys.stdin and (line := sys.stdin.buffer.readline()):
        return _decode(line).rstrip("\r\n")
    raise SpecError([Problem(f"{kind} not given. Type it at a terminal's prompt, or set {_VARIABLE}.")])


def _can_prompt() -> bool:
    """Return whether there is a terminal. On Windows, `getpass` waits on the console even when the input is piped."""
    if sys.stdin and sys.stdin.isatty():
        return True
    try:
        os.close(os.open(_TERMINAL, os.O_RDWR))
    except OSError:
        return False
    return True


def _decode(line: bytes) -> str:
    """Decode piped input, trying UTF-8 first. Windows assumes the locale's encoding, but most files are UTF-8."""
    try:
        return line.decode("utf-8-sig")
    except UnicodeDecodeError:
        return line.decode(sys.stdin.encoding, "surrogateescape")
