"""`render --watch`: regenerate the report on each save, without restarting the process."""

import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

import click

from calcreport.cli.terminal import printable, show_errors
from calcreport.errors import SpecError
from calcreport.printing.scheduler import tidy_worker
from calcreport.spec.changes import WatchedSpec
from calcreport.spec.source import SpecSource

_POLL_INTERVAL = 0.03  # seconds


def watch_spec(spec: Path, render: Callable[[SpecSource], object]) -> NoReturn:
    watched = WatchedSpec(spec)
    while True:
        try:
            with warnings.catch_warnings():  # resets the filter, or each warning would be shown only once
                render(watched.read())
        except SpecError as error:
            show_errors(error.problems)
            click.echo("The report was not updated. Any earlier copy is out of date.", err=True)
        click.echo(f"Watching {printable(spec)} and the files that it names. Ctrl+C stops.")
        tidy_worker()
        while not watched.has_changed:
            time.sleep(_POLL_INTERVAL)
