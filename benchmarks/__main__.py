"""Runs the named benchmarks, or all of them, each in a process of its own."""

import subprocess
import sys
from pathlib import Path

ALL = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))

if unknown := [name for name in sys.argv[1:] if name not in ALL]:
    sys.exit(f"No benchmark {unknown[0]!r}. Choose from: {', '.join(ALL)}.")
codes = [
    subprocess.run([sys.executable, "-m", f"benchmarks.bench_{name}"]).returncode
    for name in sys.argv[1:] or ALL
]
sys.exit(max(codes))
