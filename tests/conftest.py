import os

import pytest
from hypothesis import HealthCheck, settings

os.environ["QT_QPA_PLATFORM"] = "offscreen"

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """Keeps every test away from the real user's settings."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("WLL_HOME", str(folder))
    return folder


@pytest.fixture
def wll(capsys):
    """Runs the command, and gives its exit status, output and errors."""
    from wll_desktop.cli import main

    def run(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run
