import json
from pathlib import Path

import click


@click.command()
@click.argument("spec", type=click.Path(path_type=Path, allow_dash=True))
@click.option("--json", "as_json", is_flag=True, help="Print the proposals as JSON.")
@click.option("-n", "--count", metavar="N", type=click.IntRange(1), default=3, help="Proposals per calc; by default 3.")
@click.option("--calc", "ids", metavar="ID", multiple=True, help="Size only this calc. May be repeated.")
@click.option(
    "--diameter", "sizes", metavar="SIZE", multiple=True, help='Try only this fastener, e.g. "3/4 in". May be repeated.'
)
def design(spec: Path, as_json: bool, count: int, ids: tuple[str, ...], sizes: tuple[str, ...]) -> None:
    """List the smallest members, footings and fasteners that pass.

    SPEC may leave out the sizes and the layouts. It is not changed: each proposal comes with lines to paste.
    Each calc is sized for the first proposals of the members above it. The exit status is 1 if a calc gets none.
    """
    from calcreport import sizing
    from calcreport.cli.design_text import design_text
    from calcreport.spec.source import SpecSource
    from calcreport.spec.tables.fields import Measured
    from calcreport.units import LENGTH

    try:
        diameters = [Measured(LENGTH).read(size) for size in sizes]
    except ValueError as error:
        raise click.BadParameter(str(error), param_hint="--diameter") from error
    found = sizing.design(SpecSource.from_path(spec), count, ids, diameters)
    click.echo(json.dumps(sizing.design_json(found), allow_nan=False) if as_json else design_text(found))
    raise click.exceptions.Exit(0 if found.status == "found" else 1)
