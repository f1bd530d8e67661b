import io
import os
import subprocess
import sys

import pytest

from calcreport.cli import progress_bar
from calcreport.cli.missing_dependencies import remedy_for
from calcreport.progress import tracked
from tests.support.specs import ROOT, SAMPLES, run

BEARING = SAMPLES / "bearing.toml"


def start(*arguments, before="", environment=None, **options):
    """The command in a process of its own, after running the Python in `before`."""
    script = f"import sys\n{before}\nfrom calcreport.cli import main\nmain(prog_name='calcreport')"
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    environment = {**os.environ, "PYTHONPATH": str(ROOT), **(environment or {})}
    return subprocess.run([sys.executable, "-c", script, *map(str, arguments)], env=environment, **options)


def test_a_stream_that_is_not_utf_8_spells_out_what_it_lacks(tmp_path):
    (tmp_path / "spec.toml").write_text(BEARING.read_text("utf-8").replace("D + L", "≥ 雪 é"), "utf-8")
    done = start("check", tmp_path / "spec.toml", environment={"PYTHONIOENCODING": "latin-1"})
    (warning,) = done.stderr.splitlines()
    assert done.returncode == 0
    assert b'fonts lack "\\u96ea"' in warning
    assert "(>= \\u96ea é)" in done.stdout.decode("latin-1")


@pytest.mark.parametrize("arguments", [("check", BEARING), ("--help",)])
def test_a_reader_that_has_gone_is_neither_a_failed_calc_nor_a_traceback(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    done = start(*arguments, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_an_interrupt_is_neither_a_failed_calc_nor_a_traceback(monkeypatch):
    def interrupt(self, files):
        raise KeyboardInterrupt

    monkeypatch.setattr("calcreport.pipeline.PreparedSpec.calculate", interrupt)
    done = run("check", BEARING)
    assert (done.exit_code, done.stderr.strip()) == (130, "Interrupted.")


def test_help_loads_no_library_but_click_and_cuts_no_sentence():
    listing = "import atexit; before = set(sys.modules); atexit.register(lambda: print(*set(sys.modules) - before))"
    *shown, loaded = start("--help", before=listing, text=True).stdout.splitlines()
    packages = {name.partition(".")[0] for name in loaded.split()}
    assert packages - sys.stdlib_module_names == {"calcreport", "click"}
    assert not [line for line in shown[1:] if line.endswith("...")]


def test_a_mistyped_command_gets_a_suggestion():
    done = run("chek", BEARING)
    assert done.exit_code == 2
    assert "Did you mean 'check'?" in done.stderr


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("des", ["plain,design"]),
        ("design --di", ["plain,--diameter"]),
        ("new lag-screw --method u", ["plain,usda-597"]),
        ("check sam", ["file,sam"]),
    ],
)
def test_completion(line, offered):
    words = f"calcreport {line}"
    asking = {"_CALCREPORT_COMPLETE": "bash_complete", "COMP_WORDS": words, "COMP_CWORD": str(words.count(" "))}
    assert run(env=asking, prog_name="calcreport").stdout.split() == offered


def test_a_closed_standard_output_leaves_the_verdict():
    done = start("check", BEARING, preexec_fn=lambda: os.close(1))
    assert (done.returncode, done.stderr) == (0, b"")


def test_without_pango_the_remedy_is_given_and_nothing_is_written(tmp_path):
    no_pango = """
import cffi
opened = cffi.FFI.dlopen
cffi.FFI.dlopen = lambda ffi, name, *flags: opened(ffi, name + "-absent" * ("pango" in str(name)), *flags)
"""
    (tmp_path / "sitecustomize.py").write_text(no_pango)  # so that the workers lack it too
    (folder := tmp_path / "out").mkdir()
    path = {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)])}
    done = start("render", BEARING, "--no-cache", "-o", folder / "out.pdf", environment=path)
    assert (done.returncode, list(folder.iterdir())) == (2, [])
    assert b"needs the Pango library" in done.stderr and done.stdout == b""
    assert b"Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("module", "extra"), [("uvicorn", "serve"), ("fastapi.routing", "serve"), ("pkcs11", "pkcs11")]
)
def test_a_missing_extra_is_named(module, extra):
    assert f"pip install 'calcreport[{extra}]'" in remedy_for(ModuleNotFoundError(name=module))


class Terminal(io.StringIO):
    def isatty(self):
        return True


def shown_while_looping(monkeypatch, stream, delay):
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(progress_bar, "DELAY_SECONDS", delay)
    with progress_bar.show_progress():
        assert [list(tracked("xy", 2, "Inner")) for _ in tracked(range(4), 4, "Outer")] == [["x", "y"]] * 4
    return stream.getvalue()


def test_a_long_run_on_a_terminal_shows_one_bar_and_erases_it(monkeypatch):
    shown = shown_while_looping(monkeypatch, Terminal(), 0)
    assert shown.startswith("\rOuter 0/4 [---")
    assert "Inner" not in shown
    assert shown.endswith(" \r")


def test_a_short_run_or_a_pipe_shows_no_bar(monkeypatch):
    assert shown_while_looping(monkeypatch, Terminal(), 1e6) == ""
    assert shown_while_looping(monkeypatch, io.StringIO(), 0) == ""
