import pytest

from tests.ui.user import User
from wll_desktop.ui.kit import theme


@pytest.fixture(scope="session")
def themed(qapp):
    qapp.setStyle("Fusion")
    theme.apply(qapp)


@pytest.fixture
def user(themed, qtbot):
    """Someone at a new, empty window."""
    user = User(qtbot)
    yield user
    user.leave()
