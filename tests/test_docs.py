"""The manual's examples run, and its links lead somewhere."""

import re

import wll_desktop
from tests.support import ROOT, pdf_text

DOCS = ROOT / "docs"


def example_in(page, language):
    return re.search(f"```{language}\n(.*?)```", (DOCS / page).read_text("utf-8"), re.DOTALL)[1]


def test_the_python_example_runs_on_the_file_example(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "quote.wll").write_text(example_in("file-format.md", "json"))
    exec(example_in("python.md", "python"), {})
    assert capsys.readouterr().out.startswith("rated 7500\n")
    assert "$7,500" in pdf_text("worksheet.pdf")


def test_every_public_name_is_documented():
    page = (DOCS / "python.md").read_text("utf-8")
    assert [name for name in wll_desktop.__all__ if f"`{name}" not in page] == []


def test_links_lead_somewhere():
    for page in (ROOT / "README.md", *DOCS.glob("*.md")):
        for target in re.findall(r"\]\(([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"
