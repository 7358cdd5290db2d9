"""Install Byway into a bare environment, and use it outside the checkout.

With no argument it builds the sdist and, from that, the wheel to check. An argument is
something else for pip to install: the path of a wheel or an sdist, or a git URL.
"""

import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LINKS = "from,to,km\nA,B,1\nB,C,2\nC,A,2\nC,D,1\nD,A,5\n"
JOB = ("links.csv", "--source", "A")
TO_PANDAS = """
import byway
try:
    byway.impact(byway.Network.from_edges([0], [1], [1]), source=0).to_pandas()
except byway.BywayError as error:
    import sys
    print(error, file=sys.stderr)
    sys.exit(2)
"""
NEEDS_EXTRA = {
    "examples": ("byway", "info", "topohub:sndlib/germany50"),
    "plot": ("byway", "design", *JOB, "--plot", "design.png"),
    "cluster": ("byway", "impact", *JOB, "--scheduler", "tcp://127.0.0.1:8786"),
    "pandas": ("python", "-c", TO_PANDAS),
}


def require(condition, complaint):
    if not condition:
        sys.exit(f"The installed package is broken: {complaint}")


def run(*command, folder, code=0):
    """What the command prints, given no setting that could lead it back to the checkout."""
    env = {
        key: value for key, value in os.environ.items() if not key.startswith(("PYTHON", "NUMBA"))
    }
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True, timeout=600)
    printed = done.stdout + done.stderr
    require(done.returncode == code, f"{done.args} exited with {done.returncode}:\n{printed}")
    return printed


def build(folder):
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, ROOT, folder=folder)
    return next(folder.glob("*.whl"))


def files(package):
    found = (path.relative_to(package) for path in package.rglob("[!.]*") if path.is_file())
    return {path.as_posix() for path in found if "__pycache__" not in path.parts}


def check_files(environment):
    installed = files(next(environment.glob("lib/*/site-packages/byway")))
    odd = installed ^ files(ROOT / "src" / "byway")
    require(not odd, f"it differs from the source in {sorted(odd)}")


def check_main_job(scripts, folder):
    byway, report = scripts / "byway", folder / "report.html"
    (folder / "links.csv").write_text(LINKS)
    run(byway, "design", *JOB, "-o", "design.csv", "--report", report, folder=folder)
    page = report.read_text(encoding="utf-8")
    require("<script" in page and "<style" in page, "the report lacks its scripts or styles")
    verdict = run(byway, "verify", *JOB, "design.csv", folder=folder)
    require("It holds" in verdict, f"verify said:\n{verdict}")


def check_extras(scripts, folder):
    for extra, (program, *arguments) in NEEDS_EXTRA.items():
        said = run(scripts / program, *arguments, folder=folder, code=2)
        require(f"'{extra}' extra" in said, f"without the extra {extra}, it said:\n{said}")


def main(package=None):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        environment, scripts = folder / "env", folder / "env" / "bin"
        venv.create(environment, symlinks=True, with_pip=True)
        package = package or build(folder)
        run(scripts / "python", "-m", "pip", "install", "--no-compile", package, folder=Path.cwd())
        check_files(environment)
        check_main_job(scripts, folder)
        check_extras(scripts, folder)
    print(f"{Path(package).name} installs and runs, and names each missing extra.")


if __name__ == "__main__":
    main(*sys.argv[1:])
