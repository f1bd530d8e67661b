"""The command line. Each module in `commands` is one command, and defers slow imports until it runs."""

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
from calcreport.cli.missing_dependencies import remedy_for
from calcreport.cli.progress_bar import show_progress
from calcreport.cli.terminal import color_setting, prepare_streams, printable, show_errors
from calcreport.errors import SpecError, SpecWarning
from calcreport.version import __version__

BAD_INPUT = 2
# The shell's statuses for SIGINT and SIGPIPE. Click would exit with 1, which here means that a calc fails.
INTERRUPTED = 130
BROKEN_PIPE = 141


class _LazyGroup(click.Group):
    """Loads each command on demand, and turns errors into messages and exit statuses."""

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
        """List the commands with their full first sentences, which click would truncate."""
        found = ((name, self.get_command(ctx, name)) for name in self.list_commands(ctx))
        with formatter.section("Commands"):
            formatter.write_dl([(name, command.get_short_help_str(sys.maxsize)) for name, command in found if command])

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _exit_on_interrupt_or_broken_pipe():
            return super().parse_args(ctx, args)

    def main(self, *args: Any, **options: Any) -> Any:
        prepare_streams()
        try:
            return super().main(*args, **options)
        except (ImportError, OSError) as error:
            if remedy := remedy_for(error):
                _exit_with_errors([remedy])
            if isinstance(error, ImportError):
                raise
            _discard_unwritten_output()
            _exit_with_errors(
                [f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror or error}."]
            )

    def invoke(self, ctx: click.Context) -> Any:
        if color_setting() is False:
            ctx.color = False
        try:
            with _exit_on_interrupt_or_broken_pipe(), warnings.catch_warnings(), show_progress() as bar:

                def warn(message: Warning | str, *_: Any, **__: Any) -> None:
                    bar.erase()
                    click.echo(f"Warning: {printable(message)}", err=True)

                warnings.simplefilter("default", SpecWarning)
                warnings.showwarning = warn
                return super().invoke(ctx)
        except SpecError as error:
            _exit_with_errors(error.problems)


@contextmanager
def _exit_on_interrupt_or_broken_pipe() -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        click.echo("\nInterrupted.", err=True)
        sys.exit(INTERRUPTED)
    except BrokenPipeError:
        _discard_unwritten_output()
        sys.exit(BROKEN_PIPE)


def _exit_with_errors(problems: Iterable[object]) -> NoReturn:
    with suppress(OSError):
        show_errors(problems)
    sys.exit(BAD_INPUT)


def _discard_unwritten_output() -> None:
    """Drop output that cannot be flushed. Otherwise Python would retry at exit and print the error."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="calcreport", message="%(prog)s %(version)s")
def main() -> None:
    """Stamped, checkable PDF calculations for timber framing and its joints.

    Exit status: 0 success; 1 a calc fails or is incomplete, or a record does not verify; 2 bad input or usage.
    """
