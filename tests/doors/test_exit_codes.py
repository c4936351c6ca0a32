"""Exit 1 means that a figure differs, and nothing else."""

import errno
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import restrike.cli
from support import ROOT, TELENET


@pytest.mark.parametrize(("failure", "code"), [(MemoryError(), 4), (KeyError("slip"), 4), (KeyboardInterrupt(), 130)])
def test_an_unexpected_failure_has_its_own_code(cli, saved, monkeypatch, failure, code):
    def fail(*_, **__):
        raise failure

    monkeypatch.setattr(restrike.cli, "work_out", fail)
    run = cli("adjust", saved(TELENET))
    assert (run.code, run.out) == (code, b"")
    assert (type(failure).__name__ in run.err) == (code == 4)


def test_a_refusal_keeps_its_code_without_standard_error(cli, saved, monkeypatch):
    monkeypatch.setattr("sys.stderr", None)
    assert cli("adjust", saved("{}")).code == 2


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="It needs a POSIX shell and /dev/full")
@pytest.mark.parametrize(
    ("arguments", "code", "said"),
    [
        ('"$1" >/dev/full', 2, "No space left"),
        ('"$1" --format json >/dev/full', 2, "No space left"),
        ('"$1" --output /dev/full', 2, "No space left"),
        ('"$1" >&-', 2, "cannot be written"),
        ('"$1" --format xlsx >&-', 2, "cannot be written"),
        ("- <&-", 2, "cannot be read"),
        ("missing.json 2>/dev/full", 2, ""),
    ],
)
def test_a_stream_that_is_full_or_closed(saved, arguments, code, said):
    command = ["sh", "-c", f'"$0" -m restrike adjust {arguments}', sys.executable, saved(TELENET)]
    run = subprocess.run(command, capture_output=True, text=True, env={**os.environ, "PYTHONPATH": str(ROOT / "py")})
    assert (run.returncode, said in run.stderr) == (code, True)
    assert "Traceback" not in run.stderr
    assert "Exception" not in run.stderr


@pytest.mark.parametrize("number", [errno.EPIPE, errno.EINVAL], ids=["POSIX", "Windows"])
def test_a_reader_that_stops_early_is_no_failure(cli, saved, monkeypatch, tmp_path, number):
    def write(_):
        raise OSError(number, os.strerror(number))

    with (tmp_path / "pipe").open("wb") as pipe, monkeypatch.context() as patch:
        patch.setattr("sys.stdout", SimpleNamespace(buffer=SimpleNamespace(write=write), fileno=pipe.fileno))
        run = cli("adjust", saved(TELENET))
    assert (run.code, run.err) == (0, "")
