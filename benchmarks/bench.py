"""Run and time commands in a temporary folder."""

import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from benchmarks import joints

TOOLS = Path(sys.executable).parent


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int  # of the largest process, workers included


@dataclass(frozen=True)
class Bench:
    folder: Path
    repeats: int

    def spec(self, count: int, *, change: int = 0) -> Path:
        path = self.folder / f"joints-{count}.toml"
        path.write_text(joints.spec(count, change=change), "utf-8")
        return path

    @property
    def environment(self) -> dict[str, str]:
        environment = {**os.environ, "CALCREPORT_CACHE_DIR": str(self.folder / "cache")}
        environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed program is not recompiled on each run
        return environment

    def run(self, *command: str | Path, output: str = "stdout") -> Cost:
        with (self.folder / output).open("wb") as stdout, (self.folder / "stderr").open("wb") as stderr:
            start = time.perf_counter()
            process = subprocess.Popen(command, cwd=self.folder, env=self.environment, stdout=stdout, stderr=stderr)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            sys.exit(f"{' '.join(map(str, command))} gave {process.returncode}:\n{self.read('stderr').decode()}")
        return Cost(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))

    def calcreport(self, *arguments: str | Path, output: str = "stdout") -> Cost:
        return self.run(TOOLS / "calcreport", *arguments, output=output)

    def render_cold(self, spec: Path, output: str = "ours.pdf", *flags: str) -> Cost:
        """Time a render that starts with an empty cache, including the cost of filling it."""
        shutil.rmtree(self.folder / "cache", ignore_errors=True)
        return self.calcreport("render", spec, "-o", output, *flags)

    def bare(self, spec: Path) -> Callable[[], Cost]:
        """Return a function that times the plain `weasyprint` command making PDF/A from our HTML."""
        self.calcreport("render", spec, "-o", "bare.html")
        return lambda: self.run(TOOLS / "weasyprint", "--pdf-variant", "pdf/a-3u", "bare.html", "bare.pdf")

    def read(self, name: str) -> bytes:
        return (self.folder / name).read_bytes()

    def medians(self, *commands: Callable[[], Cost]) -> list[float]:
        """Return the median time of each command.

        They run in turn, so that background load affects them equally. The first round only warms the disk cache.
        """
        rounds = [[command().seconds for command in commands] for _ in range(self.repeats + 1)]
        return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]
