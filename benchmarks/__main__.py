import os
import platform
import tempfile
from importlib.metadata import version
from pathlib import Path

import click

from benchmarks.bench import Bench
from benchmarks.measurements import GROUPS


@click.command()
@click.argument("groups", nargs=-1, type=click.Choice(list(GROUPS)))
@click.option("--repeats", default=5, type=click.IntRange(1), help="Runs of each short command; the median is used.")
def main(groups: tuple[str, ...], repeats: int) -> None:
    """Print calcreport's speed against its targets, as a Markdown table. With no group named, all are run."""
    if hasattr(os, "sched_setaffinity"):  # the targets are for two cores
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])
    click.echo(f"{platform.machine()}, Python {platform.python_version()}, WeasyPrint {version('weasyprint')}\n")
    click.echo("| Work | Times | Result | Maximum |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name in groups or GROUPS:
            for row in GROUPS[name](Bench(Path(folder), repeats)):
                missed = ", missed" if row.value > row.target else ""
                click.echo(f"| {row.work} | {row.measured} | {row.value:.3g}{missed} | {row.target:g} |")


main()
