"""The first-run script installs system packages as root, and otherwise only when allowed to."""

import sys

import pytest

from installer import start

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux needs system packages")


@pytest.mark.parametrize(
    ("user", "answer", "first_word"),
    [(0, None, "env"), (1000, "y", "sudo"), (1000, "", None), (1000, None, None)],
)
def test_who_may_install(monkeypatch, capsys, user, answer, first_word):
    commands = []
    monkeypatch.setattr(start.subprocess, "call", lambda words, **_: commands.append(words))
    monkeypatch.setattr(start.shutil, "which", lambda name: name)
    monkeypatch.setattr(start.os, "geteuid", lambda: user)
    monkeypatch.setattr(sys.stdin, "isatty", lambda: answer is not None)
    monkeypatch.setattr("builtins.input", lambda _: answer)
    start.install_packages(["libxcb-cursor0"])
    if first_word:
        assert (commands[-1][0], commands[-1][-1]) == (first_word, "libxcb-cursor0")
    else:
        assert commands == []
        assert "apt-get install libxcb-cursor0" in capsys.readouterr().out
