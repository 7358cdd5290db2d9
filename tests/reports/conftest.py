import os
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.browser import launch


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        if chromium := launch(playwright):
            yield chromium
            chromium.close()
            return
    reason = "no Chromium was found: put it on PATH, or its path in BYWAY_CHROMIUM"
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture
def open_page(browser):
    """Open a file in a fresh context. Any error, or request for anything else, fails the test.

    The options are those of Playwright's `new_context`, such as `viewport` and `color_scheme`.
    """
    contexts, problems = [], []

    def open_file(path, **context_options):
        address = Path(path).resolve().as_uri()

        def on_request(request):
            if request.url.partition("#")[0] != address:
                problems.append(f"request for {request.url}")

        def on_console(message):
            if message.type == "error":
                problems.append(f"console error: {message.text}")

        context = browser.new_context(offline=True, **context_options)
        contexts.append(context)
        context.set_default_timeout(20_000)
        context.on("request", on_request)
        context.on("console", on_console)
        context.on("weberror", lambda failure: problems.append(f"page error: {failure.error}"))
        page = context.new_page()
        page.on("websocket", lambda socket: problems.append(f"socket to {socket.url}"))
        page.goto(address)
        assert not problems
        return page

    yield open_file
    for context in contexts:
        for page in context.pages:
            page.evaluate("0")  # A round trip, which delivers the events still on their way.
        context.close()
    assert not problems
