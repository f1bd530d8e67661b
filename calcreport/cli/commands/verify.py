import json
from pathlib import Path

import click


@click.command()
@click.argument("pdf", type=click.Path(path_type=Path))
@click.option(
    "--trust",
    multiple=True,
    metavar="CERT",
    type=click.Path(path_type=Path),
    help="A PEM, DER or .p7b certificate of a signer or an authority. May be repeated. No other is trusted.",
)
@click.option(
    "--trust-time",
    multiple=True,
    metavar="CERT",
    type=click.Path(path_type=Path),
    help="A timestamp authority's certificate, trusted only for timestamps. --trust then applies only to signers.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the findings as JSON.")
def verify(pdf: Path, trust: tuple[Path, ...], trust_time: tuple[Path, ...], as_json: bool) -> None:
    """Check PDF's results and pages against its attached spec, and validate its signatures.

    PDF may be a folder, which prints a line for each record in it and in its subfolders.

    The exit status is 0 only if each record is intact. Nothing is fetched from the network.
    """
    from calcreport.cli.verify_text import findings_text, folder_line, folder_summary
    from calcreport.record import verify as verifying
    from calcreport.record.reading import read_file
    from calcreport.record.verify.certificates import read_trusted
    from calcreport.record.verify.folder import folder_json, verify_folder

    signers, timestampers = read_trusted(trust), read_trusted(trust_time)
    if pdf.is_dir():
        entries = []
        for entry in verify_folder(pdf, signers, timestampers):
            entries.append(entry)
            if not as_json:
                click.echo(folder_line(entry))
        click.echo(json.dumps(folder_json(entries)) if as_json else folder_summary(entries))
        raise click.exceptions.Exit(int(any(entry.needs_attention for entry in entries)))

    found = verifying.verify(read_file(pdf), str(pdf), signers, trust_time=timestampers)
    click.echo(json.dumps(found.to_json()) if as_json else findings_text(found))
    raise click.exceptions.Exit(0 if found.is_intact else 1)
