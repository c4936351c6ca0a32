"""Exit 1 means that a figure differs, and nothing else."""

import pytest

import restrike.cli
from support import TELENET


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
