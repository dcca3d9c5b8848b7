"""The explorer in headless Chromium, against a server on loopback."""

import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from abugi.api.grammar import Grammar
from tests.serve.conftest import COUNTS, LEXICON, TEXT, ok, serving

HTML = "<img/src=x/onerror=alert(1)>"
VIEWS = ["Text", "Signatures", "Morphemes", "Word", "Classes", "Compare", "Corrections"]
# A first ingest may have to compile the kernels.
PATIENCE_MS = 180_000
expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="module")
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
    troubles = []
    page = browser.new_page(viewport={"width": 1280, "height": 800}, reduced_motion="reduce")
    page.set_default_timeout(PATIENCE_MS)
    page.on("pageerror", troubles.append)
    page.on("dialog", lambda dialog: (troubles.append(dialog.message), dialog.dismiss()))
    page.on("console", lambda line: "Security Policy" in line.text and troubles.append(line.text))
    page.on("request", lambda r: r.url.startswith("http://127.0.0.1:") or troubles.append(r.url))
    yield page
    page.close()
    assert troubles == []


@pytest.fixture(scope="module")
def server(english, tmp_path_factory):
    with serving(shutil.copy(english, tmp_path_factory.mktemp("explorer"))) as server:
        yield server


def card(page, title):
    return page.locator("section.card", has=page.get_by_role("heading", name=title))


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


def test_ingest_browse_explain_and_correct(page, db):
    with serving(db) as server, Grammar(db) as grammar:
        page.goto(server.url)
        page.get_by_label("Text to learn from").fill(TEXT)
        page.get_by_role("button", name="Learn").click()
        expect(page.get_by_role("log")).to_contain_text(f"{len(COUNTS)} new words")
        expect(page.locator(".figure strong").first).to_have_text(f"{sum(COUNTS.values()):,}")

        first = grammar.signatures()[0]
        page.locator(".leader").first.click()
        stems = card(page, "Stems of").get_by_role("link")
        expect(stems).to_have_text(list(first.stems))
        stems.nth(1).click()
        family = [analysis.word for analysis in grammar.analyses(stem=first.stems[1])]
        words = card(page, "Words of").get_by_role("link")
        expect(words).to_have_text(family)
        words.last.click()
        expect(page.get_by_role("heading", name="Hypotheses")).to_contain_text(family[-1])

        page.get_by_role("link", name="Correct this word").click()
        expect(page).to_have_title("Word · abugi")
        hypotheses = grammar.explain(family[-1], limit=6)
        expect(page.locator(".hypotheses tbody tr")).to_have_count(len(hypotheses))
        shares = [share for each in hypotheses for share in each.as_dict()["metrics"].values()]
        widths = [bar.bounding_box()["width"] for bar in page.locator(".track i").all()]
        assert max(widths) > 20
        scale = max(widths) / max(map(abs, shares))
        assert sorted(widths) == pytest.approx(sorted(abs(s) * scale for s in shares), abs=1)

        cuts = set(grammar.segment(family[-1]).cuts) ^ {1}
        page.get_by_role("button", name=f"Cut after {family[-1][0]}", exact=True).click()
        page.get_by_role("button", name="Pin this analysis").click()
        expect(page.get_by_text("your correction", exact=True)).to_be_visible()
        assert set(grammar.segment(family[-1]).cuts) == cuts

        show(page, "Corrections")
        card(page, "Your corrections").get_by_role("button", name="Unpin").click()
        expect(card(page, "Your corrections")).to_contain_text("None yet")
        assert grammar.corrections() == []

        show(page, "Compare")
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Train on a lexicon").click()
        chooser.value.set_files(LEXICON)
        row = card(page, "Disagreements").locator("tbody tr").first
        word, choice = row.get_by_role("link").inner_text(), row.locator("button.supervised")
        morphs = choice.locator(".morph").all_inner_texts()
        assert list(grammar.segment(word).morphs) != morphs
        choice.click()
        expect(choice).to_have_attribute("aria-pressed", "true")
        assert list(grammar.segment(word).morphs) == morphs


def test_a_word_that_holds_html_stays_text(page, server):
    page.goto(f"{server.url}#/text")
    page.get_by_label("Text to learn from").wait_for()
    dropped = page.evaluate_handle(
        """([name, text]) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([text], name));
            return transfer;
        }""",
        ["<b>counts", "".join(f"900\t{HTML}{suffix}\n" for suffix in ("", "s", "ed", "ing"))],
    )
    page.dispatch_event("body", "drop", {"dataTransfer": dropped})
    expect(page.get_by_role("log")).to_contain_text("<b>counts gave 3,600 tokens")

    look_up(page, f"{HTML}s")
    page.get_by_label("Morphs, divided by spaces").fill(f"{HTML} s")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_have_text(f"Pinned {HTML}s")
    expect(page.locator("h1 .morph")).to_have_text([HTML, "s"])
    for view in VIEWS:
        show(page, view)
        expect(page.locator("main img, main script")).to_have_count(0)
        expect(page.locator("main")).not_to_contain_text("could not be shown")
    expect(card(page, "Your corrections")).to_contain_text(HTML)


def test_the_keyboard_alone_browses_and_corrects(page, server):
    page.goto(f"{server.url}#/text")
    page.get_by_label("Text to learn from").wait_for()
    page.keyboard.press("2")
    signatures = page.locator("a.signature")
    signatures.first.wait_for()
    tab_to(page, signatures.first)
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(signatures.nth(1)).to_have_attribute("aria-current", "true")
    expect(signatures.nth(1)).to_be_focused()
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("Space")
    everything = ok(server.client.get("/api/signatures?min_affixes=1"))["items"]
    expect(signatures.locator("> .number")).to_have_text([str(each["size"]) for each in everything])

    look_up(page, "zorp")
    page.get_by_label("Morphs, divided by spaces").fill("zorp")
    page.keyboard.press("Escape")
    tab_to(page, page.get_by_role("button", name="Cut after z", exact=True))
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Space")
    tab_to(page, page.get_by_role("button", name="Pin this analysis"))
    page.keyboard.press("Enter")
    expect(page.get_by_text("your correction", exact=True)).to_be_visible()
    assert ok(server.client.get("/api/explain?word=zorp"))["analysis"]["morphs"] == ["zo", "rp"]


@pytest.mark.parametrize("morphs", [["ה", "ספר", "ים"], ["ال", "كتاب", "ان"]], ids=["he", "ar"])
def test_right_to_left_words_start_at_the_right(page, server, morphs):
    word = "".join(morphs)
    ok(
        server.client.post(
            "/api/corrections", json={"analyses": [{"word": word, "morphs": morphs}]}
        )
    )
    page.goto(f"{server.url}#/word?word={word}")
    expect(page.locator("h1 .morph")).to_have_text(morphs)
    for pieces in ("h1 .morph", ".letters .form"):
        places = [piece.bounding_box()["x"] for piece in page.locator(pieces).all()]
        assert places == sorted(set(places), reverse=True)


def test_the_map_has_a_dot_for_each_signature_and_leads_to_it(page, server):
    points = ok(server.client.get("/api/classes?k=3"))["points"]
    page.goto(f"{server.url}#/classes?k=3")
    expect(page.locator(".map circle")).to_have_count(len(points))
    page.locator(".map circle").first.click()
    largest = max(points, key=lambda point: point["stems"])
    expect(card(page, "Stems of")).to_contain_text(largest["examples"][0])


def test_no_view_is_wider_than_a_phone(page, server):
    page.set_viewport_size({"width": 380, "height": 700})
    page.goto(f"{server.url}#/word?word=unkindnesses")
    expect(page).to_have_title("Word · abugi")
    for view in VIEWS:
        show(page, view)
        assert page.evaluate("document.documentElement.scrollWidth") <= 380, view


def test_it_asks_for_the_token_and_follows_another_writer(page, learned):
    with serving(learned, env={"ABUGI_TOKEN": "the-right-one"}) as server:
        page.goto(f"{server.url}#/text")
        for token, outcome in [("a-wrong-one", "was refused"), ("the-right-one", "Add text")]:
            page.get_by_label("Token").fill(token)
            page.keyboard.press("Enter")
            expect(page.locator("main")).to_contain_text(outcome)
        with Grammar(learned) as grammar:
            grammar.learn_one("newcomer", 7)
        expect(page.locator(".figure").first).to_have_text(re.compile(r"\+7$"))
    expect(page.get_by_role("alert")).to_contain_text("does not answer")
