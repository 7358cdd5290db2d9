"""What only a real process shows: imports, signals, a terminal, hash seeds."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

BYWAY = [sys.executable, "-m", "byway"]


def test_help_loads_no_numerical_library():
    command = [sys.executable, "-X", "importtime", "-m", "byway", "design", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"numpy", "numba", "scipy", "networkx", "pandas"}


def test_output_is_the_same_across_hash_seeds_and_workers():
    job = "design topohub:sndlib/germany50 --source Ulm --source Kiel --faults 2 --json --workers"
    outputs = {
        subprocess.check_output([*BYWAY, *job.split(), n], env=os.environ | {"PYTHONHASHSEED": n})
        for n in "12"
    }
    assert len(outputs) == 1


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_long_work_draws_a_bar_and_ctrl_c_exits_130_without_output(folder):
    job = "design topohub:sndlib/germany50 --source Ulm --faults 12 --exhaustive -o out.csv"
    ours, theirs = os.openpty()
    env = os.environ | {"TERM": "xterm"}
    with subprocess.Popen([*BYWAY, *job.split()], stderr=theirs, env=env) as process:
        os.close(theirs)
        try:
            screen = b""
            while b"Checking every failure " not in screen or b"%" not in screen:
                screen += os.read(ours, 4096)
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 130
        finally:
            process.kill()
            os.close(ours)
    assert not (folder / "out.csv").exists()


@pytest.mark.parametrize(("stretch", "code"), [("1.7", 0), ("1.1", 1)])
def test_a_reader_that_leaves_changes_neither_files_nor_the_exit_code(folder, stretch, code):
    (folder / "mine.csv").write_text("link\nab\nbc\ncd\nda\nde\n")
    job = f"verify ring.csv mine.csv --source Aachen --stretch {stretch} --report page.html"
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*BYWAY, *job.split()], stdout=writer, stderr=writer, check=False)
    os.close(writer)
    assert done.returncode == code
    assert (folder / "page.html").exists()


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_disk_under_stdout_is_one_line_and_exit_2():
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*BYWAY, "methods"], stdout=full, stderr=subprocess.PIPE, check=False)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)
    assert b"Cannot write to stdout" in done.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell")
def test_notes_stay_out_of_the_json_when_stderr_is_closed():
    command = ["sh", "-c", '"$@" 2>&-', "sh", *BYWAY, "info", "ring.csv", "--json"]
    assert json.loads(subprocess.check_output(command))["nodes"] == 5
