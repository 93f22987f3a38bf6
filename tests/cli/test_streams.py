"""The command's standard streams, when they are pipes, files, full disks or nothing at all."""

import errno
import io
import os
import socket
import subprocess
import sys

import pytest

import wll_desktop
from tests.certificates import make_certificate
from tests.support import CASES, ROOT, copy_of, example, signed
from wll_desktop.cli import main

EXAMPLE = CASES / "manual-limit-below-efle.wll"
WLL = (sys.executable, "-m", "wll_desktop")
PRINTING = [["--help"], ["--version"], ["rate", "--help"], ["rate", EXAMPLE, "--json"]]
PRINTING += [["rate", *[EXAMPLE] * 9], ["book", ROOT / "resources" / "samples"]]


def run(*words, **options):
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.run([*WLL, *words], cwd=ROOT, timeout=300, **streams | options)


class FullDisk(io.RawIOBase):
    has_room = False

    def writable(self):
        return True

    def write(self, data):
        if not self.has_room:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        return len(data)


@pytest.fixture(params=["buffered", "unbuffered"])
def full(request):
    disk = FullDisk()
    is_buffered = request.param == "buffered"
    with io.TextIOWrapper(
        io.BufferedWriter(disk) if is_buffered else disk, "utf-8", write_through=not is_buffered
    ) as stream:
        yield stream
        disk.has_room = True


@pytest.mark.parametrize("words", PRINTING)
def test_output_to_a_full_disk_is_one_line_and_status_1(wll, full, monkeypatch, words):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", full)
        status, _, errors = wll(*words)
    assert (status, errors.count("\n")) == (1, 1)
    assert "Can't write the output: the disk is full" in errors


def test_the_work_is_still_done_when_both_streams_are_full(full, monkeypatch, tmp_path):
    quote = copy_of("manual-limit-below-efle", tmp_path)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", full)
        patch.setattr(sys, "stderr", full)
        statuses = main(["sign", str(quote), "--by", "Example Desk"]), main(["rtae"])
    assert statuses == (1, 2)
    assert wll_desktop.rate(wll_desktop.load(quote)).is_signed


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has /dev/full")
def test_python_adds_nothing_as_it_exits():
    with open("/dev/full", "wb") as full:  # noqa: PTH123
        for words in (["--version"], ["rate", EXAMPLE]):
            done = run(*words, stdout=full)
            assert (done.returncode, done.stderr.count(b"\n")) == (1, 1)
        assert run("rate", "gone.wll", stderr=full).returncode == 1
        assert run("rtae", stderr=full).returncode == 2


def test_a_pipe_whose_reader_has_gone_ends_the_command_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    done = run("rate", *[EXAMPLE] * 9, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, b"")


def test_a_program_with_no_streams_still_works(monkeypatch, tmp_path):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", None)
        patch.setattr(sys, "stderr", None)
        statuses = main(["book", str(tmp_path)]), main(["rate", str(tmp_path / "gone.wll")])
    assert statuses == (0, 1)


def test_piped_output_keeps_every_letter_of_a_name(tmp_path):
    wll_desktop.save(example({"insured.name": "Nguyễn Kho Lạnh"}), tmp_path / "q.wll")
    done = run("rate", tmp_path / "q.wll", tmp_path / "Đà Nẵng.wll")
    assert "Nguyễn Kho Lạnh" in done.stdout.decode("utf-8")
    assert "Đà Nẵng.wll" in done.stderr.decode("utf-8")


def test_with_nothing_to_read_from_no_password_is_waited_for(tmp_path, monkeypatch):
    monkeypatch.delenv("WLL_CERTIFICATE_PASSWORD", raising=False)
    wll_desktop.save(signed(example()), tmp_path / "q.wll")
    key = make_certificate(tmp_path / "key.p12", use_rsa=False)
    done = run("export", tmp_path / "q.wll", "-o", tmp_path / "q.pdf", "--certificate", key)
    assert done.returncode == 1
    assert b"needs its password" in done.stderr


def test_the_tests_ban_on_sockets_spares_only_the_pair_that_asyncio_needs():
    for each in socket.socketpair():
        each.close()
    with (
        socket.create_server(("127.0.0.1", 0)) as server,
        socket.socket() as client,
        pytest.raises(pytest.fail.Exception, match="a network call"),
    ):
        client.connect(server.getsockname())
