from pathlib import Path

import click

from calcreport.cli.shell_completion import calc_types, method_names


@click.command()
@click.argument("calc_type", metavar="TYPE", required=False, shell_complete=calc_types)
@click.option(
    "--method", shell_complete=method_names, help="By default, the current building code where it covers TYPE."
)
@click.option("--schedule", is_flag=True, help="Write a schedule for a spreadsheet; TYPE is then bolt by default.")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="A new file to write: .toml, or for a schedule .csv or .xlsx.",
)
def new(calc_type: str | None, method: str | None, schedule: bool, output: Path | None) -> None:
    """Print a starter spec or schedule that runs as it is. With no TYPE, the spec is a deck ledger."""
    from calcreport.cli.output import write_atomically
    from calcreport.starters import starter_csv, starter_spec, starter_workbook

    suffix = output.suffix.lower() if output else ".csv" if schedule else ".toml"
    if suffix not in ((".csv", ".xlsx") if schedule else (".toml", ".csv", ".xlsx")):
        raise click.UsageError("Name a .toml file for a spec, or a .csv or .xlsx file for a schedule.")
    if output and output.exists():
        raise click.UsageError(f"{output} already exists. Choose another name.")
    calc_type = calc_type or ("lag-screw" if suffix == ".toml" else "bolt")
    if output is None:
        click.echo((starter_csv if schedule else starter_spec)(calc_type, method), nl=False)
    elif suffix == ".xlsx":
        write_atomically(output, starter_workbook(calc_type, method))
    elif suffix == ".csv":
        # Without the byte-order mark, Excel reads UTF-8 as its local code page.
        write_atomically(output, starter_csv(calc_type, method).encode("utf-8-sig"))
    else:
        write_atomically(output, starter_spec(calc_type, method).encode())
