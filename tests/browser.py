"""Find the browser for the tests of reports. Run as a script, install one if there is none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")


def find(playwright):
    """BYWAY_CHROMIUM, else a Chromium on PATH, else Playwright's own, else None."""
    if chosen := os.environ.get("BYWAY_CHROMIUM"):
        return shutil.which(chosen) or chosen
    own = playwright.chromium.executable_path
    return next(filter(None, map(shutil.which, NAMES)), own if Path(own).exists() else None)


def launch(playwright):
    path = find(playwright)
    return path and playwright.chromium.launch(
        executable_path=path, args=["--disable-gpu", "--disable-quic"]
    )


def present():
    with sync_playwright() as playwright:
        return find(playwright) is not None


def succeeds(*command):
    try:
        return subprocess.run(command, stdin=subprocess.DEVNULL, timeout=300).returncode == 0
    except (OSError, subprocess.TimeoutExpired):
        return False


def install():
    if present():
        return
    print("Installing Chromium for the tests of reports.", flush=True)
    if shutil.which("apt-get"):
        root = [] if os.geteuid() == 0 else ["sudo", "--non-interactive"]
        apt = [*root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
        succeeds(*apt, "update")  # Old lists may still serve if this fails.
        if succeeds(*apt, "install", "-y", "--no-install-recommends", "chromium") and present():
            return
    if not succeeds(sys.executable, "-m", "playwright", "install", "--no-shell", "chromium"):
        fate = "fail, since CI is set" if os.environ.get("CI") else "be skipped"
        print(f"Could not install Chromium. The tests that need it will {fate}.")


if __name__ == "__main__":
    install()
