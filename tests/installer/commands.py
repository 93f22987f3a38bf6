"""What an installed WLL Desktop must be able to do, on any system."""

import json
import re
import subprocess
import tomllib
from contextlib import contextmanager, suppress

import openpyxl

import wll_desktop
from installer.start import CONSTRAINTS
from tests.certificates import PASSWORD, make_certificate
from tests.display import PATIENCE, until
from tests.support import ROOT, copy_of, pdf_text, picture_file, premium_in


def bare_environment(folder, display):
    """For Linux: no Python, no checkout and no settings in reach."""
    return {
        "PATH": str(folder / "nothing"),
        "HOME": str(folder),
        "LANG": "C.UTF-8",
        "DISPLAY": display["DISPLAY"],
        "CUPS_SERVER": str(folder / "no-printers"),  # so that Print can only go to a file
    }


def check_notices(app):
    """Each of the project's dependencies is in the frozen app, pinned, and with a notice."""

    def plain(name):
        return re.sub(r"[-_.]", "-", name).lower()

    text = (app / "NOTICES.txt").read_text("utf-8")
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    needed = {plain(re.match(r"[\w.-]+", each)[0]) for each in project["dependencies"]}
    titles = re.findall(r"^={79}\n(\S+) (\d\S*)$", text, re.MULTILINE)
    frozen = {plain(name): version for name, version in titles if name != "Python"}
    assert needed <= set(frozen), f"not frozen, or with no notice: {needed - set(frozen)}"
    pins = re.findall(r"^(\S+)==(\S+)$", CONSTRAINTS.read_text("utf-8"), re.MULTILINE)
    unpinned = set(frozen.items()) - {(plain(name), version) for name, version in pins}
    assert not unpinned, f"frozen, but not as installer/constraints.txt says: {unpinned}"
    for words in ("GNU LESSER GENERAL PUBLIC", "\nPCRE2\n", "\nmd4c\n"):
        assert words in text


def use_every_command(wll, folder, environment):
    """Between them, these load each library that is imported late. Returns a signed quote."""

    def run(*words):
        done = subprocess.run(
            [wll, *map(str, words)],
            env=environment | {"WLL_CERTIFICATE_PASSWORD": PASSWORD},
            cwd=folder,
            input=b"",
            capture_output=True,
            timeout=PATIENCE,
        )
        assert (done.returncode, done.stderr) == (0, b""), (words, done)
        return done.stdout.decode("utf-8")

    quote, pdf = copy_of("manual-limit-below-efle", folder), folder / "certified.pdf"
    assert json.loads(run("rate", quote, "--json"))["total_premium"] == "7500"
    run("sign", quote, "--by", "Example Desk", "--picture", picture_file(folder / "me.jpg"))
    run("export", quote, "-o", pdf, "--certificate", make_certificate(folder / "key.p12"))
    assert "$7,500" in pdf_text(pdf)
    assert "intact and covers the whole" in run("verify", pdf)
    reviewer = make_certificate(folder / "reviewer.p12", name="Nguyễn Review Desk")
    run("countersign", pdf, "--certificate", reviewer, "-o", "reviewed.pdf")
    assert "Countersigned with the certificate of Nguyễn" in run("verify", "reviewed.pdf")
    run("export", quote, "-o", "rating.xlsx")
    assert "total_premium" in openpyxl.load_workbook(folder / "rating.xlsx").defined_names
    assert "7,500" in run("book", folder)

    formats = ("clean.xlsx", "excel-97.xls", "open-document.ods", "web-page.xls", "web-archive.xls")
    for name in (*formats, "protected.xlsx", "protected.xls"):
        run("import", ROOT / "tests" / "schedule" / "samples" / name, "-o", f"{name}.wll")
        assert len(wll_desktop.load(folder / f"{name}.wll").locations) == 3
    return quote


@contextmanager
def window_on(quote, program, context, environment):
    """Opens `quote`, and afterwards quits as a user would."""
    with subprocess.Popen([program, quote], env=environment, cwd=quote.parent) as running:
        try:
            context.focus(quote.name)
            yield
            context.focus(quote.name)
            context.keys("ctrl+q")
            assert running.wait(PATIENCE) == 0
        finally:
            running.kill()


def use_the_window(program, folder, context, environment):
    """The main job, with real keys: change a limit, sign, preview, export, and read the guide."""
    (folder := folder / "window").mkdir()
    quote = copy_of("manual-limit-below-efle", folder)

    def is_signed():
        with suppress(wll_desktop.WllError):  # Windows refuses a file while it is being replaced.
            return wll_desktop.rate(wll_desktop.load(quote)).is_signed

    with window_on(quote, program, context, environment):
        context.keys("alt+l")
        context.type("6m")
        context.keys("ctrl+g")
        context.focus("^Sign")
        context.type("Example Desk")
        context.keys("Return")
        until(is_signed)
        for keys, title in (("ctrl+shift+p", "^Preview"), ("F1", "User Guide")):
            context.focus(quote.name)
            context.keys(keys)
            context.focus(title)
            context.keys("Escape")
        context.focus(quote.name)
        context.keys("ctrl+e")
        options = context.focus("^Export")
        context.keys("Return")
        context.focus("^Export", other_than=options)
        context.keys("Return")
        (pdf,) = until(lambda: list(folder.glob("*.pdf")))
    assert premium_in(quote) == 9600
    assert "$9,600" in pdf_text(pdf)
    assert not list(folder.parent.rglob("errors.log"))
