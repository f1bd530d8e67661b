"""`render --watch`: the report is made again on each save, by a process that stays warm."""

import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

import click

from calcreport.cli.terminal import printable, show_errors
from calcreport.errors import SpecError
from calcreport.spec.changes import WatchedSpec
from calcreport.spec.source import SpecSource

_PAUSE = 0.03  # seconds between looks


def watch(spec: Path, make: Callable[[SpecSource], object]) -> NoReturn:
    watched = WatchedSpec(spec)
    while True:
        try:
            with warnings.catch_warnings():  # or each would be given in the first round only
                make(watched.read())
        except SpecError as error:
            show_errors(error.problems)
            click.echo("The report was not made again. Any earlier one is out of date.", err=True)
        click.echo(f"Watching {printable(spec)} and the files that it names. Ctrl+C stops.")
        while not watched.has_changed:
            time.sleep(_PAUSE)
