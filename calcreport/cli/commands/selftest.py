from pathlib import Path

import click

from calcreport.cli.output import preparing, write_atomically
from calcreport.cli.terminal import printable


@click.command()
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Also write the verification manual, to a .pdf or .html file.",
)
def selftest(output: Path | None) -> None:
    """Compare the program's results with published values."""
    from calcreport.cli.selftest_text import verification_text
    from calcreport.selftest.comparison import compare
    from calcreport.selftest.examples import packages

    if output and output.suffix.lower() not in (".pdf", ".html", ".htm"):
        raise click.BadParameter("name a .pdf or .html file.", param_hint="-o")
    verification = compare(packages())
    if output:
        from calcreport.selftest.manual import manual_html, manual_pdf

        is_pdf = output.suffix.lower() == ".pdf"
        with preparing(output):
            write_atomically(output, manual_pdf(verification) if is_pdf else manual_html(verification).encode())
    click.echo(verification_text(verification))
    if output:
        click.echo(f"Wrote {printable(output)}")
    raise click.exceptions.Exit(0 if verification.passes else 1)
