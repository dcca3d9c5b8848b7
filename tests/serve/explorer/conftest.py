"""The explorer in headless Chromium, against a server on loopback."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.serve.conftest import serving

# A first ingest may have to compile the kernels.
TIMEOUT_MS = 180_000
expect.set_options(timeout=TIMEOUT_MS)


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        names = "chromium", "chromium-browser", "google-chrome", playwright.chromium.executable_path
        path = next(filter(None, map(shutil.which, names)), None)
        if path is None:
            pytest.skip("no Chromium is installed; try `playwright install chromium`")
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser):
    """A tab that fails the test on a script error, a dialog, or a request to another host."""
    errors = []
    page = browser.new_page(viewport={"width": 1280, "height": 800}, reduced_motion="reduce")
    page.set_default_timeout(TIMEOUT_MS)
    page.on("pageerror", errors.append)
    page.on("dialog", lambda dialog: (errors.append(dialog.message), dialog.dismiss()))
    page.on("console", lambda line: "Security Policy" in line.text and errors.append(line.text))
    page.on("request", lambda r: r.url.startswith("http://127.0.0.1:") or errors.append(r.url))
    yield page
    page.close()
    assert errors == []


@pytest.fixture(scope="package")
def server(english, tmp_path_factory):
    with serving(shutil.copy(english, tmp_path_factory.mktemp("explorer"))) as server:
        yield server


def card(page, title):
    return page.locator("section.card", has=page.get_by_role("heading", name=title))


def accept_any_preview(page):
    button = page.get_by_role("button", name="These too")
    page.add_locator_handler(button, lambda: button.click())


def show(page, view):
    page.get_by_role("navigation").get_by_role("link", name=view, exact=True).click()
    expect(page).to_have_title(f"{view} · abugi")


def look_up(page, word):
    page.keyboard.press("/")
    page.keyboard.insert_text(word)
    page.keyboard.press("Enter")
    expect(card(page, "Correct it").locator(".letters .form")).to_have_text(list(word))


def tab_to(page, target):
    for _ in range(40):
        page.keyboard.press("Tab")
        if target.and_(page.locator(":focus")).count():
            return
    pytest.fail(f"Tab does not reach {target}")
