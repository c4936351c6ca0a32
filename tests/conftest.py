import json
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("support")

from restrike.cli import main  # noqa: E402
from support import TELENET  # noqa: E402

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=150, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


class Run(NamedTuple):
    code: int
    out: bytes
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def series(self):
        return self.json["contracts"][0]["series"]


@pytest.fixture
def cli(capsysbinary):
    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        out, err = capsysbinary.readouterr()
        return Run(code, out, err.decode())

    return run


@pytest.fixture
def saved(tmp_path):
    def save(content, name="file"):
        content = json.dumps(content) if isinstance(content, dict) else content
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return save


@pytest.fixture
def book(cli, saved):
    """`restrike adjust --series` on this content, as JSON unless a later --format says otherwise."""

    def run(content, *options, request=TELENET):
        return cli("adjust", saved(request, "request.json"), "--series", saved(content), "--format", "json", *options)

    return run


@pytest.fixture
def notice(cli, saved):
    return lambda content, *options: cli("notice", saved(content), "--format", "json", *options)
