"""Every test, doctest and fuzz run has the conditions that need enumeration switched on."""

import pytest

from ssr_verified.contracts import paranoid_mode


@pytest.fixture(autouse=True)
def _paranoid():
    with paranoid_mode():
        yield
