"""What an installed wll command must be able to do, on any system."""

import json
import subprocess

import openpyxl

from tests.certificates import PASSWORD, make_certificate
from tests.support import copy_of, pdf_text, picture_file


def use_every_command(wll, folder, environment):
    """Between them, these load each library that is imported late. Returns a signed quote."""

    def run(*words):
        settings = environment | {"WLL_CERTIFICATE_PASSWORD": PASSWORD}
        done = subprocess.run(
            [wll, *map(str, words)], env=settings, cwd=folder, capture_output=True
        )
        assert (done.returncode, done.stderr) == (0, b""), (words, done)
        return done.stdout.decode(errors="replace")

    quote, pdf = copy_of("manual-limit-below-efle", folder), folder / "certified.pdf"
    assert json.loads(run("rate", quote, "--json"))["total_premium"] == "7500"
    run("sign", quote, "--by", "Example Desk", "--picture", picture_file(folder / "me.jpg"))
    run("export", quote, "-o", pdf, "--certificate", make_certificate(folder / "key.p12"))
    assert "$7,500" in pdf_text(pdf)
    assert "intact and covers the whole" in run("verify", pdf)

    schedule = openpyxl.Workbook()
    for row in (("Location", "Limit"), ("Dock", 500_000)):
        schedule.active.append(row)
    schedule.save(folder / "schedule.xlsx")
    assert "7,500" in run("book", folder)
    assert "1 location" in run("import", "schedule.xlsx", "-o", "imported.wll")
    return quote
