"""The cache is tested on a copy of the package, in processes of its own."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import byway

KERNEL = "from byway.core.jit import jit\n{imports}\n@jit\ndef {name}():\n    return {value}\n"
RUN = """
from byway.core.progress import Watcher, watched_by
from byway.core.caller import caller

class Loud(Watcher):
    def notice(self, text):
        print(text)

with watched_by(Loud()):
    print(caller())
"""


@pytest.fixture
def core(tmp_path):
    copy = tmp_path / "byway"
    shutil.copytree(Path(byway.__file__).parent, copy, ignore=shutil.ignore_patterns("__pycache__"))
    imports = "from byway.core.callee import callee"
    caller = KERNEL.format(imports=imports, name="caller", value="callee()")
    (copy / "core/caller.py").write_text(caller)
    set_callee(copy / "core", 1)
    return copy / "core"


def set_callee(core, value):
    (core / "callee.py").write_text(KERNEL.format(imports="", name="callee", value=value))


def run(core, **settings):
    root = core.parent.parent
    env = {k: v for k, v in os.environ.items() if k != "NUMBA_CACHE_DIR"}
    env |= {"PYTHONPATH": str(root), "HOME": str(root), "XDG_CACHE_HOME": str(root / "user")}
    command = [sys.executable, "-B", "-c", RUN]
    done = subprocess.run(command, env=env | settings, capture_output=True, text=True, cwd=root)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()


def test_the_cache_is_used_until_a_callee_in_another_file_changes(core):
    assert "Compiling" in run(core)[0]
    assert run(core) == ["1"]
    set_callee(core, 2)
    assert run(core)[-1] == "2"


def test_a_damaged_cache_is_rebuilt(core):
    run(core)
    for file in core.glob("__pycache__/*.nb?"):
        file.write_bytes(b"broken")
    assert run(core)[-1] == "1"
    assert run(core) == ["1"]


def test_the_cache_falls_back_to_the_user_folder_and_then_to_none(core):
    blocked = core / "__pycache__"
    blocked.write_text("A file in the way stops even root.")
    run(core)
    assert run(core) == ["1"]
    nowhere = run(core, HOME=str(blocked), XDG_CACHE_HOME=str(blocked))
    assert "NUMBA_CACHE_DIR" in nowhere[0]
    assert nowhere[-1] == "1"
