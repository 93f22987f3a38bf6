import os
import socket
import sys

import pytest
from hypothesis import HealthCheck, settings
from pytestqt.qtbot import QtBot

from tests.display import PATIENCE
from tests.support import TODAY
from wll_desktop.model import clock

os.environ["QT_QPA_PLATFORM"] = "offscreen"
# Only a failure waits this long. Wine on a busy machine can overrun pytest-qt's five seconds.
for wait in (QtBot.waitUntil, QtBot.waitSignal, QtBot.waitActive, QtBot.waitExposed):
    wait.__kwdefaults__["timeout"] = PATIENCE * 1000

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
    monkeypatch.setenv("WLL_DEFAULTS", str(folder / "company.json"))
    return folder


@pytest.fixture(autouse=True)
def fixed_day(monkeypatch):
    """On the real clock the cases' quotes would expire, and signing them would draw cautions."""
    monkeypatch.setattr(clock, "today", lambda: TODAY)


@pytest.fixture(autouse=True)
def no_network(monkeypatch):
    """The product makes no network calls. On Windows, asyncio joins two sockets by loopback."""
    connect = socket.socket.connect

    def guarded(self, address):
        if sys._getframe(1).f_code is not getattr(socket.socketpair, "__code__", None):
            pytest.fail(f"a network call, to {address}")
        connect(self, address)

    monkeypatch.setattr(socket.socket, "connect", guarded)


@pytest.fixture
def wll(capsys):
    """Runs the command, and gives its exit status, output and errors."""
    from wll_desktop.cli import main

    def run(*words):
        return main([str(word) for word in words]), *capsys.readouterr()

    return run
