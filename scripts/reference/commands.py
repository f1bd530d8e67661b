"""The page of commands, from their declarations in click."""

import inspect

import click

from calcreport.cli import main
from scripts.reference.markdown import codes, page, section, table


def commands_page() -> str:
    root = click.Context(main, info_name="calcreport")
    commands = [main.get_command(root, name) for name in main.list_commands(root)]
    summary = table(("Command", "Does"), [(f"[{c.name}](#{c.name})", c.get_short_help_str(500)) for c in commands])
    return page("Commands", _help(main), summary, *(_command(command, root) for command in commands))


def _command(command: click.Command, root: click.Context) -> str:
    context = click.Context(command, root, info_name=command.name, **command.context_settings)
    usage = " ".join((context.command_path, *command.collect_usage_pieces(context)))
    records = [option.get_help_record(context) for option in command.params if isinstance(option, click.Option)]
    rows = [(codes(flags.split(", ")), text) for flags, text in filter(None, records)]
    return section(command.name, f"`{usage}`", _help(command), table(("Option", "Does"), rows) if rows else "")


def _help(command: click.Command) -> str:
    """Return a command's help. A paragraph that click does not rewrap becomes a block of text."""
    paragraphs = inspect.cleandoc(command.help or "").split("\n\n")
    return "\n\n".join(f"```text{each[1:]}\n```" if each.startswith("\b") else each for each in paragraphs)
