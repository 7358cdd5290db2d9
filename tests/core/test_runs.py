"""The two tables under the wavelet matrix, on every run of lengths around their block sizes."""

import numpy as np
import pytest

from byway.core.range_minimum import GREATEST, least, with_minima
from byway.core.running_count import count_before, running_count


@pytest.mark.parametrize("length", [0, 1, 31, 32, 33, 64, 200])
@pytest.mark.parametrize("share", [0, 0.5, 1])
def test_a_running_count_is_the_sum_so_far(length, share):
    flags = np.random.default_rng(length).random(length) < share
    words = running_count(flags)
    counts = [count_before(words, position) for position in range(length + 1)]
    assert counts == [flags[:position].sum() for position in range(length + 1)]


@pytest.mark.parametrize("length", [0, 1, 16, 17, 256, 257, 300])
@pytest.mark.parametrize("so_far", [GREATEST, 5])
def test_the_least_of_every_run(length, so_far):
    values = np.random.default_rng(length).permutation(length).astype(np.int32)
    tiers = with_minima(values)
    for low in range(length + 1):
        found = [least(tiers, length, low, high, so_far) for high in range(low, length + 1)]
        assert found == np.minimum.accumulate([so_far, *values[low:]]).tolist()
