"""The benchmark groups. Each yields table rows, and each row is a ratio within one run, or a size."""

import http.client
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import count
from pathlib import Path

import pikepdf

from benchmarks import joints, members
from benchmarks.bench import TOOLS, Bench, Cost
from calcreport.pipeline import calculate_spec
from calcreport.results import calc_json
from calcreport.spec.source import SpecSource

MEGABYTE = 1e6


@dataclass(frozen=True)
class Row:
    work: str
    measured: str
    value: float
    target: float


def _ratio(work: str, ours: float, theirs: float, target: float) -> Row:
    return Row(work, f"{ours:#.3g} s / {theirs:#.3g} s".replace(". ", " "), ours / theirs, target)


def one(bench: Bench) -> Iterator[Row]:
    spec = bench.spec(1)
    ours, bare = bench.medians(lambda: bench.render_cold(spec), bench.bare(spec))
    yield _ratio("One joint to PDF / bare", ours, bare, 1.25)


def peer(bench: Bench) -> Iterator[Row]:
    here = Path(__file__).parent
    home = Path(subprocess.run([here / "install-peer"], check=True, stdout=subprocess.PIPE, text=True).stdout.strip())
    spec = bench.spec(1)
    bench.calcreport("check", spec, "--json", output="steps.json")
    command = (home / "bin/python", here / "peer.py", "steps.json", home / "node_modules", "peer.pdf")
    for speech, words, target in (
        ("spoken", "with default settings", 0.5),
        ("silent", "with MathJax's speech turned off", 0.6),
    ):
        ours, theirs = bench.medians(partial(bench.render_cold, spec), partial(bench.run, *command, speech))
        # MathJax fails silently, and timing a peer that typeset no math would be meaningless.
        bench.run("pdftotext", "peer.pdf", "peer.txt")
        if b"\\frac" in bench.read("peer.txt"):
            sys.exit("The peer left its formulas as LaTeX.")
        yield _ratio(f"One joint to PDF / the peer, {words}", ours, theirs, target)
    with _watching(bench) as save:
        ours, theirs = bench.medians(save, partial(bench.run, *command, "silent"))
    yield _ratio("One joint saved under `--watch` / the peer, with speech off", ours, theirs, 0.4)


@contextmanager
def _watching(bench: Bench) -> Iterator[Callable[[], Cost]]:
    """Yield a function that saves the joint with a new load and times the wait for its PDF."""
    command, changes = [TOOLS / "calcreport", "render", bench.spec(1), "--watch"], count(1)
    with subprocess.Popen(command, env=bench.environment, stdout=subprocess.PIPE, text=True) as watcher:

        def wait() -> None:
            if not any(line.startswith("Wrote") for line in watcher.stdout):
                sys.exit("The watcher stopped.")

        def save() -> Cost:
            start, draft = time.perf_counter(), bench.folder / "draft"
            draft.write_text(joints.spec(1, change=next(changes)), "utf-8")
            draft.replace(command[2])
            wait()
            return Cost(time.perf_counter() - start, 0)

        try:
            wait()
            yield save
        finally:
            watcher.terminate()


def package(bench: Bench) -> Iterator[Row]:
    (ten,) = bench.medians(lambda: bench.render_cold(bench.spec(10)))
    bare = bench.bare(bench.spec(100))().seconds
    full = bench.render_cold(bench.spec(100)).seconds
    yield _ratio("100 joints to PDF / bare", full, bare, 0.6)
    yield _ratio("100 joints to PDF / 10 joints", full, ten, 10)

    changed = bench.spec(100, change=1)
    again = bench.calcreport("render", changed, "-o", "again.pdf").seconds
    full = bench.render_cold(changed, "full.pdf").seconds
    if bench.read("again.pdf") != bench.read("full.pdf"):
        sys.exit("A render from the cache differs from a full one.")
    yield _ratio("100 joints, one changed / in full, with the same bytes", again, full, 0.15)

    (short,) = bench.medians(lambda: bench.render_cold(changed, "short.pdf", "--governing"))
    yield _ratio("100 joints, `--governing` / in full", short, full, 0.2)
    with pikepdf.open(bench.folder / "short.pdf") as pdf:
        yield Row("100 joints, `--governing`: pages", "", len(pdf.pages), 25)


def check(bench: Bench) -> Iterator[Row]:
    single, many = bench.spec(1), bench.spec(1000)
    thousand, json, table, usage = bench.medians(
        lambda: bench.calcreport("check", many, "--json"),
        lambda: bench.calcreport("check", single, "--json"),
        lambda: bench.calcreport("check", single),
        lambda: bench.calcreport("--help"),
    )
    yield _ratio("`check --json` of 1,000 joints / of one", thousand, json, 5)
    yield _ratio("`--help` / `check` of one joint", usage, table, 0.2)


def cases(bench: Bench) -> Iterator[Row]:
    for command, counts in (("check", (160, 40)), ("design", (8, 2))):
        specs = [bench.folder / f"cases-{count}.toml" for count in counts]
        for spec, size in zip(specs, counts, strict=True):
            spec.write_text(joints.with_wind_cases(size), "utf-8")
        many, few = bench.medians(*(partial(bench.calcreport, command, spec) for spec in specs))
        yield _ratio(f"`{command}` with {counts[0]} wind and earthquake cases / with {counts[1]}", many, few, 4.5)


def beams(bench: Bench) -> Iterator[Row]:
    joint, simple, ten = bench.medians(
        _warm_check(lambda change: joints.spec(1, change=change)),
        _warm_check(partial(members.beam, 1)),
        _warm_check(partial(members.beam, 10)),
    )
    yield _ratio("Warm check of a simple beam / of a joint", simple, joint, 2)
    yield _ratio("Warm check of a beam of ten spans / of one", ten, simple, 15)


def _warm_check(spec: Callable[[int], str]) -> Callable[[], Cost]:
    """Return a function that times a check in this process, from text to JSON. No two specs have the same loads."""
    changes = count(1)

    def timed() -> Cost:
        sources = [SpecSource.from_memory("spec.toml", spec(next(changes)).encode()) for _ in range(20)]
        start = time.process_time()
        for source in sources:
            for calculation in calculate_spec(source).calculations:
                calc_json(calculation)
        return Cost((time.process_time() - start) / len(sources), 0)

    return timed


def service(bench: Bench) -> Iterator[Row]:
    (cold,) = bench.medians(lambda: bench.calcreport("check", bench.spec(1)))
    with subprocess.Popen([TOOLS / "calcreport", "serve", "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            announced = re.search(r":(\d+)/", server.stdout.readline())
            connection = http.client.HTTPConnection("127.0.0.1", int(announced[1]))
            # No two requests are alike. The first half give the workers time to start.
            times = [_post_check(connection, bench.spec(1, change=change).read_bytes()) for change in range(400)]
        finally:
            server.terminate()
    yield _ratio("Warm `POST /api/check` / cold `check`", statistics.median(times[200:]), cold, 0.05)


def _post_check(connection: http.client.HTTPConnection, spec: bytes) -> float:
    start = time.perf_counter()
    connection.request("POST", "/api/check", spec, {"Content-Type": "application/toml"})
    response = connection.getresponse()
    body = response.read()
    if response.status != 200:
        sys.exit(f"/api/check gave {response.status}: {body.decode()}")
    return time.perf_counter() - start


def large(bench: Bench) -> Iterator[Row]:
    cost = bench.render_cold(bench.spec(1000))
    yield Row("1,000 joints to PDF: largest process, MB", f"{cost.seconds:.0f} s", cost.peak_bytes / MEGABYTE, 1000)
    yield Row("1,000 joints to PDF: file, MB", "", len(bench.read("ours.pdf")) / MEGABYTE, 50)


GROUPS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    group.__name__: group for group in (one, peer, check, cases, beams, service, package, large)
}
