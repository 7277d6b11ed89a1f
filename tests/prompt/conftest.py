import pytest

from hcr_maple.prompt.session import Session


@pytest.fixture(scope="session")
def names():
    return Session(500, "0.1").namespace()


@pytest.fixture
def typed(names):
    """The value of what is typed into `hcr-maple shell --b 500 --t 0.1`."""
    return lambda text, **more: eval(text, {**names, **more})
