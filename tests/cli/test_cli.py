import json
import os
import subprocess
import sys
from datetime import date

import pytest

import wll_desktop
from tests.support import CASES, LOUISIANA, ROOT, copy_of, example, pdf_text

EXAMPLE = CASES / "manual-limit-below-efle.wll"


def python(*words, **environment):
    unset = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    kept = {name: value for name, value in os.environ.items() if name not in unset}
    command = [sys.executable, *map(str, words)]
    return subprocess.run(
        command, env=kept | environment, cwd=ROOT, capture_output=True, text=True, timeout=60
    )


def test_outside_the_tests_a_sign_off_takes_the_real_date(tmp_path):
    path, before = copy_of("manual-limit-below-efle", tmp_path), date.today()
    assert python("-m", "wll_desktop", "sign", path, "--by", "Example Desk").returncode == 0
    assert before <= wll_desktop.load(path).sign_off.date <= date.today()


def test_help_and_version(wll):
    assert wll("--version") == (0, f"WLL Desktop {wll_desktop.__version__}\n", "")
    status, output, _ = wll("--help")
    assert status == 0
    assert "print each quote's worksheet" in output


@pytest.mark.parametrize("words", [["rate"], ["export", "q.wll"], ["rtae"], ["--jsn"]])
def test_wrong_usage_is_status_2(wll, words):
    status, _, errors = wll(*words)
    assert status == 2
    assert "usage:" in errors


def test_the_readable_worksheet(wll):
    status, output, _ = wll("rate", EXAMPLE)
    assert status == 0
    assert "20,000 × 250" in output
    assert any(line.startswith("8.A") and line.endswith("$7,500") for line in output.splitlines())
    assert max(map(len, output.splitlines())) < 80


def test_one_bad_file_does_not_stop_the_rest(wll, tmp_path):
    status, output, errors = wll("rate", tmp_path / "gone.wll", EXAMPLE, "--json")
    assert status == 1
    assert [json.loads(line)["status"] for line in output.splitlines()] == ["unreadable", "rated"]
    assert "gone.wll" in errors


def test_rating_on_another_book(wll, tmp_path):
    book = tmp_path / "book.toml"
    book.write_text(LOUISIANA.read_text("utf-8").replace("load = 0.06", "load = 0.08"), "utf-8")
    _, output, _ = wll("rate", EXAMPLE, "--json", "--rate-book", book)
    assert json.loads(output)["total_premium"] == "8500"


def test_a_users_text_cannot_drive_the_terminal(wll, tmp_path):
    wll_desktop.save(example({"insured.name": "A\x1b[2JB"}), tmp_path / "q.wll")
    assert "A\\x1b[2JB" in wll("rate", tmp_path / "q.wll")[1]


def test_export(wll, tmp_path):
    assert wll("export", EXAMPLE, "-o", tmp_path / "q.pdf")[0] == 0
    assert "$7,500" in pdf_text(tmp_path / "q.pdf")


def test_export_never_writes_over_a_quote(wll, tmp_path):
    quote = copy_of("every-section", tmp_path)
    assert wll("export", EXAMPLE, "-o", quote)[0] == 1
    assert quote.read_bytes() == (CASES / quote.name).read_bytes()


def test_rating_loads_neither_qt_nor_reportlab():
    program = (
        "import sys; from wll_desktop.cli import main; main(['rate', sys.argv[1]]);"
        "sys.exit(str({'PySide6', 'reportlab', 'pyhanko'} & set(sys.modules)))"
    )
    assert python("-c", program, EXAMPLE).stderr.strip() == "set()"


def test_a_narrow_code_page_does_not_stop_the_output():
    result = python("-m", "wll_desktop", "rate", EXAMPLE, PYTHONIOENCODING="ascii")
    assert (result.returncode, result.stderr) == (0, "")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")
@pytest.mark.parametrize(
    ("environment", "words"),
    [
        ({}, "DISPLAY is not set"),
        ({"DISPLAY": "unusable"}, "“unusable” can't be reached"),
        ({"QT_QPA_PLATFORM": "nonesuch"}, "nonesuch"),
    ],
)
def test_the_window_names_what_it_lacks(environment, words):
    result = python("-m", "wll_desktop", **environment)
    assert result.returncode == 1
    assert words in result.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux needs these libraries")
def test_the_window_names_a_library_that_will_not_load(tmp_path):
    (tmp_path / "libxcb-icccm.so.4").write_text("not a library")
    result = python("-m", "wll_desktop", DISPLAY="unusable", LD_LIBRARY_PATH=str(tmp_path))
    assert result.returncode == 1
    assert "apt-get install libxcb-icccm4" in result.stderr
