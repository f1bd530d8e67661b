from pathlib import Path

import click

from calcreport.cli.output import write_atomically
from calcreport.errors import Problem, SpecError


@click.command()
@click.argument("pdf", type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    "folder",
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder to write in. By default, NAME-spec beside PDF.",
)
def extract(pdf: Path, folder: Path | None) -> None:
    """Write out the spec that PDF was made from, the files that it references, and its results.

    No file is overwritten. The seal's image is not in a record.
    """
    from calcreport.record.extract import unpacked
    from calcreport.record.reading import load_record, read_file

    record = load_record(read_file(pdf), str(pdf))
    folder, files = folder or pdf.with_name(f"{pdf.stem}-spec"), unpacked(record)
    try:
        for file in files:
            _refuse_to_overwrite(folder, folder / file.path, file.data)
        for file in files:
            (folder / file.path).parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SpecError([Problem(f"cannot be written to: {error.strerror}.", file=str(folder))]) from error
    for file in files:
        if not (folder / file.path).exists():  # an existing file has the same content
            write_atomically(folder / file.path, file.data)
        click.echo(f"Wrote {folder / file.path}" + (f", which the spec calls {file.named!r}" if file.named else ""))
    if record.manifest.seal:
        click.echo("The seal's image is not in the record. To render the spec again, put it where the spec names it.")


def _refuse_to_overwrite(folder: Path, path: Path, data: bytes) -> None:
    """Raise SpecError if writing `path` would follow a link or replace different content."""
    within = [place for place in (path, *path.parents) if place != folder and place.is_relative_to(folder)]
    is_blocked = any(place.is_symlink() or (place != path and place.is_file()) for place in within)
    if is_blocked or (path.exists() and not (path.is_file() and path.read_bytes() == data)):
        message = "already exists, and will not be overwritten. Name an empty folder with -o."
        raise SpecError([Problem(message, file=str(path))])
