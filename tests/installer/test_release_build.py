"""The release build's pinned versions, and its hook for code signing."""

import re
import shutil
import sys
import tomllib
from importlib.metadata import requires

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from installer import package, publisher
from installer.start import CONSTRAINTS, ROOT


def test_all_that_the_program_needs_is_pinned_by_name_and_version_alone():
    lines = [each for each in CONSTRAINTS.read_text("utf-8").splitlines() if each[0] != "#"]
    pairs = [re.fullmatch(r"([\w.-]+)==([\w.]+)", line).groups() for line in lines]
    pins = {canonicalize_name(name): version for name, version in pairs}
    assert len(pins) == len(pairs), "a package is pinned twice"
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    needs = [Requirement(each) for each in project["dependencies"]]
    for need in needs:
        assert pins[canonicalize_name(need.name)] in need.specifier
    for need in needs:  # The list grows as each package's own needs are found.
        assert canonicalize_name(need.name) in pins
        found = map(Requirement, requires(need.name) or ())
        needs += [each for each in found if not each.marker or each.marker.evaluate({"extra": ""})]


@pytest.fixture
def signer(tmp_path, monkeypatch):
    """A stand-in for signtool, which notes how each file that it is given starts."""
    script, log = tmp_path / "sign tool.py", tmp_path / "signed.txt"
    script.write_text(
        f"import sys; open({str(log)!r}, 'ab').write(open(sys.argv[1], 'rb').read(2))"
    )
    monkeypatch.setenv("WLL_SIGN_COMMAND", f'"{sys.executable}" "{script}"')
    return log


def test_a_program_that_cannot_be_signed_stops_the_build(signer, tmp_path):
    (program := tmp_path / "my program.exe").write_bytes(b"MZ")
    publisher.sign(program)
    assert signer.read_bytes() == b"MZ"
    with pytest.raises(SystemExit, match="could not sign"):
        publisher.sign(tmp_path / "absent.exe")


@pytest.mark.skipif(not shutil.which("makensis"), reason="needs NSIS")
def test_both_installers_and_their_uninstallers_are_signed(signer, tmp_path, monkeypatch, qapp):
    monkeypatch.setattr(package, "OUT", tmp_path)
    package.make_pictures()
    package.make_setups(package.HERE / "licences", tmp_path)
    assert signer.read_bytes() == b"MZ" * 4
