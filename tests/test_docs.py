"""The manual's examples run, its keys and flags are the product's, and its links lead somewhere."""

import re

import wll_desktop
from tests.support import ROOT, pdf_text
from wll_desktop.cli.arguments import COMMANDS
from wll_desktop.model.fields import specs

DOCS = ROOT / "docs"
PAGES = (ROOT / "README.md", *DOCS.glob("*.md"))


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


def test_every_key_of_a_quote_is_documented():
    def keys(model):
        for key, spec in specs(model).items():
            yield key
            if spec.part and key != "rate_book":  # The bundled book documents its own tables.
                yield from keys(spec.part)

    named = set(re.findall(r"`(\w+)(?:\[\])?`", (DOCS / "file-format.md").read_text("utf-8")))
    assert set(keys(wll_desktop.Quote)) - named == set()


def test_every_flag_that_is_named_exists(wll):
    helps = "".join(wll(command, "--help")[1] for command in COMMANDS)
    for page in set(PAGES) - {DOCS / "installing.md", DOCS / "workbook.md"}:  # other programs'
        named = re.findall(r"(?<![\w-])--[a-z][a-z-]+", page.read_text("utf-8"))
        assert [flag for flag in named if flag not in helps] == [], page.name


def test_links_lead_somewhere():
    for page in PAGES:
        for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / name if name else page
            assert target.exists(), f"{page.name} links to {name}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
                anchors = [re.sub(r"[^\w -]", "", e).lower().replace(" ", "-") for e in headings]
                assert anchor in anchors, f"{page.name} links to {name}#{anchor}"
