import shutil
from pathlib import Path

import numpy as np
import pytest

import byway
from byway.core.progress import Watcher, watched_by
from byway.planning.tables import restorable
from tests.cluster.jobs import JOBS, NET, SMALL, every_job
from tests.cluster.test_executors import Midway, interrupt

FIXTURES = Path(__file__).parent / "fixtures"


class Notices(Watcher):
    def __init__(self):
        self.said = []

    def notice(self, text):
        self.said.append(text)


def stop_midway(job, folder):
    with watched_by(Midway(interrupt)), pytest.raises(KeyboardInterrupt):
        JOBS[job](checkpoint=folder)


def assert_resumes(job, folder):
    with watched_by(notices := Notices()):
        assert JOBS[job](checkpoint=folder) == JOBS[job]()
    assert any(text.startswith("Resuming with 2 of") for text in notices.said)


@every_job
def test_an_interrupted_job_resumes_to_the_same_result(job, tmp_path):
    stop_midway(job, tmp_path)
    assert_resumes(job, tmp_path)
    assert JOBS[job](checkpoint=tmp_path) == JOBS[job]()


@every_job
def test_checkpoints_of_version_1_still_resume(job, tmp_path):
    assert_resumes(job, shutil.copytree(FIXTURES / "v1", tmp_path / "copy"))


@pytest.mark.parametrize(
    "other",
    [
        lambda **where: byway.impact(NET, all_pairs=True, **where),
        lambda **where: byway.impact(NET, 0, fail="node", **where),
        lambda **where: byway.impact(byway.generators.grid(12, weights=(1, 9), seed=1), 0, **where),
    ],
)
def test_a_checkpoint_of_other_inputs_is_refused_and_kept(other, tmp_path):
    byway.impact(NET, 0, checkpoint=tmp_path)
    before = (tmp_path / "impact.npz").read_bytes()
    with pytest.raises(byway.InputError, match="another network or other options"):
        other(checkpoint=tmp_path)
    assert (tmp_path / "impact.npz").read_bytes() == before


def test_a_damaged_checkpoint_is_refused(tmp_path):
    path = tmp_path / "verify.npz"
    byway.verify(SMALL, SMALL.links, 0, checkpoint=tmp_path)
    whole, arrays = path.read_bytes(), dict(np.load(path))
    np.savez(path, **arrays | {"case": np.array([0, 999, 5])})
    for content in (path.read_bytes(), whole[:-40], b"", b"junk"):
        path.write_bytes(content)
        with pytest.raises(byway.InputError, match="damaged"):
            byway.verify(SMALL, SMALL.links, 0, checkpoint=tmp_path)


def test_a_changed_header_is_caught_though_numpy_would_skip_the_checksum(tmp_path):
    net = byway.generators.grid(30)
    byway.impact(net, 0, checkpoint=tmp_path)
    content = bytearray((tmp_path / "impact.npz").read_bytes())
    content[content.index(b"NUMPY", content.index(b"delayed.npy")) + 7] -= 2  # Its length.
    (tmp_path / "impact.npz").write_bytes(content)
    with pytest.raises(byway.InputError, match="damaged"):
        byway.impact(net, 0, checkpoint=tmp_path)


def test_a_tradeoff_keeps_a_checkpoint_for_each_stretch(tmp_path):
    request = {"stretches": [1.5, 3], "method": "epsilon"}
    saved = byway.tradeoff(SMALL, 0, **request, checkpoint=tmp_path)
    assert saved.to_dict() == byway.tradeoff(SMALL, 0, **request).to_dict()
    assert len(list(tmp_path.glob("*/design-epsilon.npz"))) == 2


def test_a_batch_of_a_preserver_takes_only_its_own_sources(tmp_path, monkeypatch):
    net, taken, build = byway.generators.grid(5, weights=(1, 1)), [], restorable.preserver
    whole = byway.design(net, range(20), method="preserver").links

    def noting(network, sources, *rest):
        taken.extend(sources)
        return build(network, sources, *rest)

    monkeypatch.setattr(restorable, "preserver", noting)
    assert byway.design(net, range(20), method="preserver", checkpoint=tmp_path).links == whole
    assert taken == list(range(20))
