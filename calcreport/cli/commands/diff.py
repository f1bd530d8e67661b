import json
from pathlib import Path

import click


@click.command()
@click.argument("old", type=click.Path(path_type=Path))
@click.argument("new", type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print the differences as JSON.")
def diff(old: Path, new: Path, as_json: bool) -> None:
    """Show which inputs changed from OLD to NEW, and how that affected results and verdicts.

    Each may be a spec or a PDF. The exit status is 1 if a calc in NEW fails or is incomplete.
    """
    from calcreport.cli.diff_text import difference_text
    from calcreport.record.diff import compare
    from calcreport.record.diff.revision import read_revision

    earlier, later = read_revision(old), read_revision(new)
    difference = compare(earlier, later)
    click.echo(json.dumps(difference.to_json()) if as_json else difference_text(difference))
    raise click.exceptions.Exit(0 if later.is_sound else 1)
