import click

_MAX_WIDTH = 100


@click.command()
def methods() -> None:
    """List the calc types and methods, with their sources and species."""
    import shutil
    import textwrap

    from calcreport.cli.terminal import Cell, table
    from calcreport.methods.registry import all_methods

    width = min(shutil.get_terminal_size((_MAX_WIDTH, 0)).columns, _MAX_WIDTH)

    def paragraph(text: str) -> None:
        click.echo(textwrap.fill(text, width, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False))

    rows = [[Cell(method.type), Cell(method.name), Cell(method.title)] for method in all_methods()]
    click.echo("\n".join(table(("Type", "Method", "Covers"), rows)))
    for method in all_methods():
        click.secho(f'\ntype = "{method.type}", method = "{method.name}"', bold=True)
        paragraph(f"{method.title}. {method.caveat}")
        for document in method.documents:
            paragraph(f"Source: {document.reference}")
        if method.species:
            paragraph(f"Species: {'; '.join(method.species)}.")
