import importlib
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

import click

from calcreport.cli.garbage_collection import infrequent_gc
from calcreport.cli.output import (
    preparing,
    refuse_to_overwrite_spec,
    refuse_to_replace_signed,
    would_overwrite,
    write_atomically,
)
from calcreport.cli.terminal import printable

if TYPE_CHECKING:
    from calcreport.report import Report
    from calcreport.spec.source import SpecSource


def _prepare_to_finish() -> None:
    """Load what is needed after layout. This runs while a worker lays out the pages."""
    from calcreport.record.pdf import prepare_to_assemble

    prepare_to_assemble()
    importlib.import_module("calcreport.cli.summary")


@click.command()
@click.argument("spec", type=click.Path(path_type=Path, allow_dash=True))
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="A .pdf or .html file. By default, a PDF beside the spec.",
)
@click.option("--brief", is_flag=True, help="Omit the calculation steps.")
@click.option(
    "--governing", is_flag=True, help="Show only the governing calcs in full, and list the rest in a schedule."
)
@click.option("--checker", is_flag=True, help="Add a check-mark column and a sign-off block.")
@click.option(
    "--since",
    metavar="OLD",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Add revision bars for changes since this earlier spec or PDF.",
)
@click.option("--changed", is_flag=True, help="With --since, print only the front pages and what has changed.")
@click.option("--no-attachments", is_flag=True, help="Attach neither the spec nor the results to the PDF.")
@click.option("--no-cache", is_flag=True, help="Neither read nor write the page cache.")
@click.option(
    "--jobs", metavar="N", type=click.IntRange(1, 64), help="Lay out in N processes; by default, one per core."
)
@click.option("--strict", is_flag=True, help="Exit with status 1 on a conditional pass too.")
@click.option("--watch", is_flag=True, help="Keep running, and update the report on each save.")
def render(
    spec: Path,
    output: Path | None,
    brief: bool,
    governing: bool,
    checker: bool,
    since: Path | None,
    changed: bool,
    no_attachments: bool,
    no_cache: bool,
    jobs: int | None,
    strict: bool,
    watch: bool,
) -> None:
    """Write the report for SPEC, as PDF or self-contained HTML. With -, the spec is read from standard input."""
    from calcreport.printing.scheduler import prestarted_worker

    if output is None and str(spec) == "-":
        raise click.UsageError("A spec on standard input has no name to give its report. Add -o, such as -o out.pdf.")
    if str(output) == "-":
        raise click.BadParameter("a report is written to a file. Name a .pdf or .html file.", param_hint="-o")
    if watch and str(spec) == "-":
        raise click.UsageError("Standard input cannot be watched. Name the spec's file.")
    if changed and not since:
        raise click.UsageError("--changed needs the earlier revision. Add --since, such as --since submitted.pdf.")
    if changed and governing:
        raise click.UsageError("--changed prints every changed calc in full. Leave out --governing.")
    is_html = output is not None and output.suffix.lower() in (".html", ".htm")
    target = output or spec.with_suffix(".pdf")

    def write_report(source: "SpecSource") -> "Report":
        from calcreport.pipeline import calculate_spec
        from calcreport.sheet.options import RenderOptions

        report = calculate_spec(source)
        if output is None:
            refuse_to_replace_signed(target)
        refuse_to_overwrite_spec(target, spec, report.source.loaded_files)
        changes = None
        if since:
            from calcreport.record import diff

            if would_overwrite(target, [since]):
                message = "it would overwrite the earlier revision that --since names. Name another .pdf or .html file."
                raise click.BadParameter(message, param_hint="-o")
            changes = diff.since(since, report)
        options = RenderOptions(
            brief=brief,
            checker=checker,
            attachments=not no_attachments,
            since=changes,
            governing=governing,
            changed=changed,
        )
        if is_html:
            from calcreport.sheet.html import standalone_html

            write_atomically(target, standalone_html(report, options).encode())
        else:
            from calcreport.record.pdf import render_pdf

            with preparing(target):
                write_atomically(target, render_pdf(report, options, use_cache=not no_cache, workers=jobs))
        from calcreport.cli.summary import summary

        click.echo(f"{summary(report)}\nWrote {printable(str(target))}")
        return report

    with nullcontext() if is_html or jobs == 1 else prestarted_worker(_prepare_to_finish), infrequent_gc():
        from calcreport.spec.source import SpecSource

        if watch:
            from calcreport.cli.watch import watch_spec

            watch_spec(spec, write_report)
        report = write_report(SpecSource.from_path(spec))
    raise click.exceptions.Exit(0 if report.is_sound(strict) else 1)
