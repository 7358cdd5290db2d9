"""Find the browser for the tests of reports. Run as a script, install one if there is none."""

import os
import shutil
import subprocess
import sys

from playwright.sync_api import sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")


def find(playwright):
    """BYWAY_CHROMIUM, else a Chromium on PATH, else Playwright's own, else None.

    One that does not start is passed over: Ubuntu's package is a stub that needs snap, and
    Playwright's download may lack system libraries.
    """
    if chosen := os.environ.get("BYWAY_CHROMIUM"):
        return shutil.which(chosen) or chosen
    paths = filter(None, map(shutil.which, (*NAMES, playwright.chromium.executable_path)))
    return next((path for path in paths if succeeds(path, "--version", capture_output=True)), None)


def launch(playwright):
    path = find(playwright)
    return path and playwright.chromium.launch(
        executable_path=path, args=["--disable-gpu", "--disable-quic"]
    )


def present():
    with sync_playwright() as playwright:
        return find(playwright) is not None


def succeeds(*command, timeout=300, **options):
    try:
        subprocess.run(command, stdin=subprocess.DEVNULL, timeout=timeout, check=True, **options)
    except (OSError, subprocess.SubprocessError):
        return False
    return True


def may_use_apt():
    """Only root and CI install system packages: a developer's sudo is not ours to use."""
    return bool(shutil.which("apt-get") and (os.geteuid() == 0 or os.environ.get("CI")))


def as_root(*command):
    sudo = [] if os.geteuid() == 0 else ["sudo", "--non-interactive"]
    # No time limit, since a killed apt-get leaves the system half configured.
    return succeeds(*sudo, "env", "DEBIAN_FRONTEND=noninteractive", *command, timeout=None)


def install_from_apt():
    if may_use_apt():
        apt = ("apt-get", "-qq", "-o", "DPkg::Lock::Timeout=60")
        as_root(*apt, "update")  # Old lists may still serve if this fails.
        as_root(*apt, "install", "-y", "--no-install-recommends", "chromium")


def install_from_playwright():
    playwright = (sys.executable, "-m", "playwright")
    if succeeds(*playwright, "install", "--no-shell", "chromium") and may_use_apt():
        as_root(*playwright, "install-deps", "chromium")


def install():
    if present():
        return
    print("Installing Chromium for the tests of reports.", flush=True)
    for attempt in (install_from_apt, install_from_playwright):
        attempt()
        if present():
            return
    problem = "Could not install Chromium. Put one on PATH, or its path in BYWAY_CHROMIUM."
    if os.environ.get("CI"):
        sys.exit(problem)
    print(problem, "Until then, the tests that need it are skipped.")


if __name__ == "__main__":
    install()
