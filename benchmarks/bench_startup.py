"""How long the command takes to start, against importing Numba."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.harness import figure, judged, row, table, timed

JOB = "design topohub:sndlib/germany50 --source Frankfurt --stretch 1.25 -o design.csv"


def main():
    byway = Path(sys.executable).with_name("byway")
    with tempfile.TemporaryDirectory() as folder:
        env = os.environ | {"NUMBA_CACHE_DIR": folder}

        def seconds(*command, repeats=7):
            options = {"cwd": folder, "env": env, "check": True, "capture_output": True}
            return timed(lambda: subprocess.run(command, **options), repeats)[0]

        unit = seconds(sys.executable, "-c", "import numba")
        title = f"Start-up, against `import numba` = {figure(unit)} s"
        table(title, "Command", "Seconds", "Ratio", "Target")
        for name, arguments, repeats, target in [
            ("`byway --help`", "--help", 7, 1.5),
            ("The demo, with nothing compiled", JOB, 1, 80),
            ("The demo again", JOB, 7, 8),
        ]:
            took = seconds(byway, *arguments.split(), repeats=repeats)
            row(name, figure(took), *judged(took / unit, "times", at_most=target))


if __name__ == "__main__":
    main()
