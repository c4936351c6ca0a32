import pytest


@pytest.fixture
def export(cli, saved):
    """The bytes of `restrike adjust` in a format."""

    def run(request, name, lang="en", *options):
        done = cli("adjust", saved(request, "exported.json"), "--format", name, "--lang", lang, *options)
        assert done.code == 0, done.err
        return done.out

    return run
