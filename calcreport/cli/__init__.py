"""The command line. Each module in `commands` is one command, and imports what is slow only when it runs."""

import importlib
import os
import pkgutil
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, NoReturn

import click

from calcreport.cli import commands
from calcreport.cli.missing import remedy_for
from calcreport.cli.progress_bar import showing_progress
from calcreport.cli.terminal import prepare_streams, printable, show_errors, wants_colour
from calcreport.errors import SpecError, SpecWarning
from calcreport.version import __version__

BAD_INPUT = 2
# As a shell reports SIGINT and SIGPIPE. Click would give 1, which here says that a calc fails.
INTERRUPTED = 130
READER_GONE = 141


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(found.name for found in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = getattr(importlib.import_module(f"{commands.__name__}.{cmd_name}"), cmd_name)
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        names = self.list_commands(ctx)
        if args[0] not in names and not ctx.resilient_parsing:
            from difflib import get_close_matches

            for close in get_close_matches(args[0], names, 1):
                ctx.fail(f"No such command {args[0]!r}. Did you mean {close!r}?")
        return super().resolve_command(ctx, args)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """With each first sentence whole, where click would cut it to the line."""
        found = ((name, self.get_command(ctx, name)) for name in self.list_commands(ctx))
        with formatter.section("Commands"):
            formatter.write_dl([(name, command.get_short_help_str(sys.maxsize)) for name, command in found if command])

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _leaving_as_a_shell_would():
            return super().parse_args(ctx, args)

    def main(self, *args: Any, **options: Any) -> Any:
        prepare_streams()
        try:
            return super().main(*args, **options)
        except (ImportError, OSError) as error:
            if remedy := remedy_for(error):
                _stop([remedy])
            if isinstance(error, ImportError):
                raise
            _discard_unwritten_output()
            _stop([f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror or error}."])

    def invoke(self, ctx: click.Context) -> Any:
        if wants_colour() is False:
            ctx.color = False
        try:
            with _leaving_as_a_shell_would(), warnings.catch_warnings(), showing_progress() as bar:

                def warn(message: Warning | str, *_: Any, **__: Any) -> None:
                    bar.erase()
                    click.echo(f"Warning: {printable(message)}", err=True)

                warnings.simplefilter("default", SpecWarning)
                warnings.showwarning = warn
                return super().invoke(ctx)
        except SpecError as error:
            _stop(error.problems)


@contextmanager
def _leaving_as_a_shell_would() -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        click.echo("\nInterrupted.", err=True)
        sys.exit(INTERRUPTED)
    except BrokenPipeError:
        _discard_unwritten_output()
        sys.exit(READER_GONE)


def _stop(problems: Iterable[object]) -> NoReturn:
    with suppress(OSError):
        show_errors(problems)
    sys.exit(BAD_INPUT)


def _discard_unwritten_output() -> None:
    """Or Python would try it again on leaving, and print the failure."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="calcreport", message="%(prog)s %(version)s")
def main() -> None:
    """Stamped, checkable PDF calculations for timber joints.

    Exit status: 0 all is well; 1 a calc fails or is incomplete, or a record does not verify; 2 bad input or usage.
    """
