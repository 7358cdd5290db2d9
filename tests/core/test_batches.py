import threading

import numpy as np
import pytest

from byway import InputError
from byway.core.batches import BATCH_SECONDS, count_workers, run_batches, split


def test_batches_cover_every_job_once_and_stay_short():
    seconds = np.random.default_rng(1).exponential(BATCH_SECONDS / 50, 5_000)
    batches = list(split(seconds))
    assert [job for rows, _ in batches for job in range(5_000)[rows]] == list(range(5_000))
    assert sum(share for _, share in batches) == pytest.approx(1)
    assert max(seconds[rows].sum() for rows, _ in batches) <= BATCH_SECONDS + seconds.max()


def test_results_come_in_order_from_several_threads():
    meeting = threading.Barrier(2, timeout=30)

    def work(batch):
        if batch in (1, 2):
            meeting.wait()
        return batch * batch

    assert list(run_batches(work, range(40), 2)) == [(i, i * i) for i in range(40)]


def test_an_error_in_a_worker_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        list(run_batches(lambda batch: 1 / (batch - 5), range(10), 2))


@pytest.mark.parametrize("workers", [0, -1, 1.5, "2"])
def test_a_bad_number_of_workers_is_refused(workers):
    with pytest.raises(InputError, match="workers must be"):
        count_workers(workers)
