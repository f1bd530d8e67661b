import click


@click.command()
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
@click.pass_context
def completion(ctx: click.Context, shell: str) -> None:
    """Print the tab completion script for SHELL.

    \b
    bash, in ~/.bashrc:  eval "$(calcreport completion bash)"
    zsh, in ~/.zshrc:    eval "$(calcreport completion zsh)"
    fish, in its config: calcreport completion fish | source
    """
    from click.shell_completion import get_completion_class

    script = get_completion_class(shell)
    assert script is not None
    click.echo(script(ctx.find_root().command, {}, "calcreport", "_CALCREPORT_COMPLETE").source())
