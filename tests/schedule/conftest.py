import re
import shlex

import pytest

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
