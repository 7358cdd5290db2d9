import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# Kernels have no bounds checks of their own. Numba reads this when it is first imported.
os.environ.setdefault("NUMBA_BOUNDSCHECK", "1")

_SEEDED = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=60, derandomize=True, **_SEEDED)
settings.register_profile("thorough", max_examples=2_000, **_SEEDED)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture(scope="session")
def data():
    """The folder of real networks, which is not part of the repository."""
    if not os.environ.get("BYWAY_DATA"):
        pytest.skip("set BYWAY_DATA to the folder of real networks")
    return Path(os.environ["BYWAY_DATA"])
