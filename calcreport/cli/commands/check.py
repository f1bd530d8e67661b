from pathlib import Path

import click

from calcreport.cli.garbage_collection import infrequent_gc
from calcreport.cli.output import refuse_to_overwrite_spec, write_atomically
from calcreport.cli.terminal import printable


@click.command()
@click.argument("spec", type=click.Path(path_type=Path, allow_dash=True))
@click.option("--json", "as_json", is_flag=True, help="Print every input, step and check as JSON.")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Also write the results to a .csv, .xlsx or .json file.",
)
@click.option("--strict", is_flag=True, help="Exit with status 1 on a conditional pass too.")
@infrequent_gc()
def check(spec: Path, as_json: bool, output: Path | None, strict: bool) -> None:
    """Calculate SPEC and print its verdicts, without a PDF. With -, the spec is read from standard input."""
    from calcreport.cli.font_warnings import warn_of_unprintable_text
    from calcreport.cli.open_rules import open_rules
    from calcreport.cli.parallel_check import check_to_json
    from calcreport.cli.spreadsheet import results_csv, results_xlsx
    from calcreport.cli.summary import summary
    from calcreport.pipeline import PreparedSpec
    from calcreport.results import results_json
    from calcreport.spec.source import SpecSource

    writers = {".csv": results_csv, ".xlsx": results_xlsx, ".json": results_json}
    if output and output.suffix.lower() not in writers:
        raise click.BadParameter("name a .csv, .xlsx or .json file. `render` writes the report.", param_hint="-o")
    source = SpecSource.from_path(spec)
    prepared = PreparedSpec(source)
    warn_of_unprintable_text(source, prepared.loaded)
    if as_json and not output:
        json, is_sound = check_to_json(prepared, strict)
        click.echo(json, nl=False)
        raise click.exceptions.Exit(0 if is_sound else 1)
    report = prepared.calculate(files="none")
    if output:
        refuse_to_overwrite_spec(output, spec, report.source.loaded_files)
        write_atomically(output, writers[output.suffix.lower()](report))
    click.echo(results_json(report) if as_json else "\n".join([summary(report), *open_rules(report)]), nl=not as_json)
    if output:
        click.echo(f"Wrote {printable(output)}", err=as_json)
    raise click.exceptions.Exit(0 if report.is_sound(strict) else 1)
