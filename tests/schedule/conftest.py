import re
import shlex

import pytest

from tests.schedule.writers import BODY, Page, rows_of, xlsx
from wll_desktop import load


@pytest.fixture
def run(wll, tmp_path):
    """Imports a file's bytes, and gives the locations, or None, and all that was said."""

    def run(content, *flags):
        (tmp_path / "schedule").write_bytes(content)
        (tmp_path / "q.wll").unlink(missing_ok=True)
        status, _, errors = wll("import", tmp_path / "schedule", "-o", tmp_path / "q.wll", *flags)
        assert (tmp_path / "q.wll").exists() == (status == 0)
        return load(tmp_path / "q.wll").locations if status == 0 else None, errors

    return run


@pytest.fixture
def answer(run):
    """The same, taking the first answer to each question by the options that it names."""

    def answer(content):
        flags, said = [], ""
        for _ in range(8):
            locations, errors = run(content, *flags)
            said += errors
            if locations is not None:
                return locations, said, flags
            flags += shlex.split(re.search(r"    - .* with (--.*)", errors)[1])
        raise AssertionError(said)

    return answer


@pytest.fixture
def reads(run):
    def reads(rows, write=xlsx):
        locations, errors = run(write(Page(rows)))
        assert rows_of(locations or ()) == BODY, errors

    return reads


@pytest.fixture
def asks(answer):
    """The first answer to each question gives the three locations."""

    def asks(rows, write=xlsx):
        locations, said, flags = answer(write(Page(rows)))
        assert flags
        assert rows_of(locations) == BODY, said

    return asks


@pytest.fixture
def asks_once(answer):
    """There is one question, and its first answer gives the three locations."""

    def asks_once(content, words=""):
        locations, said, _ = answer(content if isinstance(content, bytes) else xlsx(Page(content)))
        questions = re.findall(r"(?m)^  \S.*", said)
        assert len(questions) == 1, said
        assert words in questions[0]
        assert rows_of(locations) == BODY, said
        return locations, said

    return asks_once
