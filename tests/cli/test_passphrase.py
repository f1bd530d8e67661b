import io
import sys

import click
import pytest

from calcreport.cli import passphrase


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252"])
def test_a_piped_passphrase_is_read_as_on_windows_without_asking_the_console(monkeypatch, tmp_path, encoding):
    monkeypatch.delenv("CALCREPORT_PASSPHRASE", raising=False)
    monkeypatch.setattr(passphrase, "_TERMINAL", str(tmp_path / "none"))
    monkeypatch.setattr(click, "prompt", lambda *_, **__: pytest.fail("this would wait for ever"))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO("hörse \r\n".encode(encoding)), "cp1252"))
    assert passphrase.read_secret("Passphrase") == "hörse "
