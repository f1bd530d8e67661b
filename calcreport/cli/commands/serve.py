import os
from importlib.util import find_spec
from pathlib import Path

import click

_REQUIRED_MODULES = ("fastapi", "uvicorn", "python_multipart", "tomlkit")


@click.command(context_settings={"show_default": True})
@click.argument("spec", required=False, type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--host", default="127.0.0.1", help="The address to listen on. Non-loopback needs CALCREPORT_TOKEN.")
@click.option("--port", default=8000, type=click.IntRange(0, 65535), help="Use 0 for any free port.")
@click.option("--allow-host", multiple=True, metavar="NAME", help="A host name to accept. May be repeated.")
@click.option("--workers", default=2, type=click.IntRange(1, 64), help="PDFs to render at once.")
@click.option("--queue", default=16, type=click.IntRange(0), help="PDFs that may be queued; more get 503.")
@click.option("--time-limit", default=120.0, type=click.FloatRange(1, 86400), help="Seconds allowed per request.")
@click.option("--max-body", default=20, type=click.IntRange(1), help="Maximum request size, in megabytes.")
@click.option("--access-log", is_flag=True, help="Print a line for each request.")
def serve(
    spec: Path | None,
    host: str,
    port: int,
    allow_host: tuple[str, ...],
    workers: int,
    queue: int,
    time_limit: float,
    max_body: int,
    access_log: bool,
) -> None:
    """Run the web page and the HTTP API.

    With SPEC, the page previews that file and refreshes when it is saved.
    """
    if not all(map(find_spec, _REQUIRED_MODULES)):
        click.echo('Error: serve needs the "serve" extra. In the source folder, run: pip install ".[serve]"', err=True)
        raise click.exceptions.Exit(2)

    from contextlib import suppress

    from calcreport.service.app import create_app, create_server, listen
    from calcreport.service.settings import MEGABYTE, Settings

    token = os.environ.get("CALCREPORT_TOKEN", "")
    try:
        settings = Settings(host, token, allow_host, workers, queue, time_limit, max_body * MEGABYTE, spec)
    except ValueError as error:
        raise click.UsageError(str(error)) from error
    try:
        listener = listen(host, port)
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno and error.errno > 0 else error.strerror
        raise click.UsageError(f"cannot listen on {host}, port {port}: {reason}. Try another --port.") from error
    shown = f"[{host}]" if ":" in host else host
    click.echo(f"Serving on http://{shown}:{listener.getsockname()[1]}/ (Ctrl-C stops it)")
    with listener, suppress(KeyboardInterrupt):
        create_server(create_app(settings), access_log).run([listener])
