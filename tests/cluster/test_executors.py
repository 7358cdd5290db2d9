"""On real worker processes, on this machine's loopback address."""

import multiprocessing
import os
import signal
import socket
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from itertools import count
from threading import current_thread, main_thread

import pytest
from distributed import Client, LocalCluster

import byway
from byway.cluster import remote, task
from byway.core.progress import Watcher, watched_by
from tests import command
from tests.cluster.jobs import JOBS, NET, every_job

pytestmark = pytest.mark.xdist_group("cluster")


class Midway(Watcher):
    """Does something once a few batches are done."""

    def __init__(self, action):
        self.action, self.begun = action, False

    @contextmanager
    def task(self, description, total):
        outermost = not self.begun and current_thread() is main_thread()
        self.begun |= outermost
        done = count(1)
        yield lambda _amount: outermost and next(done) == 2 and self.action()


def interrupt():
    raise KeyboardInterrupt


@pytest.fixture(scope="module")
def client():
    for job in JOBS.values():
        job()  # So that the workers find the kernels compiled.
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as cluster, Client(cluster) as client:
        yield client


def pool():
    return ProcessPoolExecutor(2, mp_context=multiprocessing.get_context("spawn"))


@every_job
def test_dask_gives_the_local_result(client, job):
    assert JOBS[job](executor=client) == JOBS[job]()


def test_killing_a_worker_midway_changes_nothing(client):
    client.wait_for_workers(2)
    victim = min(client.run(os.getpid).values())
    with watched_by(Midway(lambda: os.kill(victim, signal.SIGKILL))):
        survived = JOBS["verify"](executor=client)
    assert survived == JOBS["verify"]()
    client.wait_for_workers(2)
    assert victim not in client.run(os.getpid).values()


def test_the_command_connects_to_a_scheduler(client, tmp_path):
    job = "impact topohub:sndlib/germany50 --all-pairs --json"
    there = command.byway(f"{job} --scheduler {client.scheduler.address}")
    assert there.json == command.byway(job).json


def test_a_closed_client_is_a_clear_error(client):
    with Client(client.scheduler.address, set_as_default=False) as closed:
        pass
    with pytest.raises(byway.InputError, match="closed"):
        JOBS["impact"](executor=closed)


def test_an_absent_scheduler_is_a_clear_error(monkeypatch):
    monkeypatch.setattr(remote, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as reserved:  # Ours, and not listening.
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        run = command.byway(f"impact topohub:sndlib/germany50 --all-pairs --scheduler {address}")
    assert (run.code, run.out) == (2, "")
    assert f"no Dask scheduler at '{address}'" in run.err


def test_a_process_pool_gives_the_local_results_and_a_broken_one_says_so():
    with pool() as executor:
        for job in JOBS.values():
            assert job(executor=executor) == job()
        kill = Midway(lambda: os.kill(next(iter(executor._processes)), signal.SIGKILL))
        with watched_by(kill), pytest.raises(byway.BywayError, match="workers were lost"):
            byway.impact(byway.generators.grid(40), all_pairs=True, executor=executor)


def test_only_the_first_calls_carry_the_network():
    carried = []

    class Counting(ThreadPoolExecutor):
        def submit(self, function, key, payload, item):
            carried.append(payload is not None)
            return super().submit(function, key, payload, item)

    with Counting(1) as executor:
        byway.impact(NET, all_pairs=True, executor=executor)
    assert carried == [True] + [False] * 8


@every_job
def test_a_large_job_goes_in_few_batches_with_the_local_result(job, monkeypatch, tmp_path):
    monkeypatch.setattr(task, "_MOST_BATCHES", 2 if job == "design" else 4)
    sent = []

    class Counting(ThreadPoolExecutor):
        def submit(self, function, key, payload, batch):
            sent.append(len(batch))
            return super().submit(function, key, payload, batch)

    with Counting(2) as executor:
        assert JOBS[job](executor=executor) == JOBS[job](workers=2)
    assert len(sent) <= 4
    assert max(sent) > 1
    with watched_by(Midway(interrupt)), pytest.raises(KeyboardInterrupt):
        JOBS[job](checkpoint=tmp_path)
    assert JOBS[job](checkpoint=tmp_path) == JOBS[job]()


def test_anything_else_is_no_executor():
    with pytest.raises(byway.InputError, match="executor must be"):
        JOBS["impact"](executor="tcp://127.0.0.1:1")


def test_an_executor_that_is_shut_down_says_so():
    with ThreadPoolExecutor(1) as executor:
        pass
    with pytest.raises(byway.BywayError, match="after shutdown"):
        JOBS["impact"](executor=executor)
