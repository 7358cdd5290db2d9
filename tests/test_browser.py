"""Finding and installing Chromium, on a pretend machine where no command really runs."""

import subprocess
from contextlib import nullcontext
from types import SimpleNamespace

import pytest

from tests import browser

PLAYWRIGHT = SimpleNamespace(chromium=SimpleNamespace(executable_path="own"))
STEPS = {"update": "update", "-y": "apt", "--no-shell": "download", "install-deps": "libraries"}


class Machine:
    """`programs` says of each whether it starts. `brings` has the programs that a step adds."""

    def __init__(self):
        self.programs, self.brings, self.failing = {"apt-get": True}, {}, set()
        self.user, self.steps, self.commands = 0, [], []

    def which(self, name):
        return name if name in self.programs else None

    def run(self, command, **options):
        if command[-1] == "--version":
            works = self.programs[command[0]]
        else:
            (step,) = (name for word, name in STEPS.items() if word in command)
            self.steps.append(step)
            self.commands.append(command)
            if works := step not in self.failing:
                self.programs |= self.brings.get(step, {})
        return subprocess.CompletedProcess(command, int(not works)).check_returncode()


@pytest.fixture
def machine(monkeypatch):
    machine = Machine()
    monkeypatch.delenv("CI", raising=False)
    monkeypatch.delenv("BYWAY_CHROMIUM", raising=False)
    monkeypatch.setattr(browser.shutil, "which", machine.which)
    monkeypatch.setattr(browser.subprocess, "run", machine.run)
    monkeypatch.setattr(browser.os, "geteuid", lambda: machine.user, raising=False)
    monkeypatch.setattr(browser, "sync_playwright", lambda: nullcontext(PLAYWRIGHT))
    return machine


def test_a_browser_at_hand_needs_no_install(machine):
    machine.programs |= {"google-chrome": True, "own": True}
    browser.install()
    assert (machine.steps, browser.find(PLAYWRIGHT)) == ([], "google-chrome")


def test_the_chosen_browser_is_never_replaced(machine, monkeypatch):
    machine.programs["chromium"] = True
    monkeypatch.setenv("BYWAY_CHROMIUM", "chosen")
    assert browser.find(PLAYWRIGHT) == "chosen"


@pytest.mark.parametrize("failing", [set(), {"update"}])
def test_apt_updates_its_lists_first_and_goes_on_if_it_cannot(machine, failing):
    machine.brings, machine.failing = {"apt": {"chromium": True}}, failing
    browser.install()
    assert machine.steps == ["update", "apt"]
    assert not any("sudo" in command for command in machine.commands)


def test_a_stub_from_apt_gives_way_to_a_download_with_its_libraries(machine):
    machine.brings = {
        "apt": {"chromium-browser": False},
        "download": {"own": False},
        "libraries": {"own": True},
    }
    browser.install()
    assert machine.steps == ["update", "apt", "download", "libraries"]
    assert browser.find(PLAYWRIGHT) == "own"


@pytest.mark.parametrize(("user", "programs"), [(1000, {"apt-get": True}), (0, {})])
def test_a_developer_or_a_machine_without_apt_only_downloads(machine, user, programs):
    machine.user, machine.programs, machine.brings = user, programs, {"download": {"own": True}}
    browser.install()
    assert machine.steps == ["download"]


def test_ci_uses_sudo_without_asking_for_a_password(machine, monkeypatch):
    monkeypatch.setenv("CI", "true")
    machine.user, machine.brings = 1000, {"apt": {"chromium": True}}
    browser.install()
    assert [command[:2] for command in machine.commands] == [("sudo", "--non-interactive")] * 2


@pytest.mark.parametrize("failing", [set(), {"apt", "download"}])
def test_no_working_browser_fails_ci_and_warns_elsewhere(machine, monkeypatch, capsys, failing):
    machine.failing = failing
    browser.install()
    assert "skipped" in capsys.readouterr().out
    monkeypatch.setenv("CI", "true")
    with pytest.raises(SystemExit, match="Could not install Chromium"):
        browser.install()
