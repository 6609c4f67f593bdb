import pytest
from sage.all import GF, set_random_seed

from helpers import skew


@pytest.fixture(autouse=True)
def seeded():
    set_random_seed(0)


@pytest.fixture
def gf4():
    """GF(4)[x; Frobenius], its variable and the field's generator."""
    field = GF(4, "a")
    return *skew(field, 1), field.gen()
