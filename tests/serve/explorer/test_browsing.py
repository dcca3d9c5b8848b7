"""Browsing and correcting a grammar."""

import re

import pytest
from playwright.sync_api import expect

from abugi.api.grammar import Grammar
from tests.serve.conftest import COUNTS, LEXICON, TEXT, ok, serving
from tests.serve.explorer.conftest import accept_any_preview, card, look_up, show, tab_to

HTML = "<img/src=x/onerror=alert(1)>"
VIEWS = ["Overview", "Text", "Gloss", "Paradigms", "Rules", "Signatures", "Morphemes", "Word"]
VIEWS += ["Classes", "Compare", "Corrections"]


def test_ingest_browse_explain_and_correct(page, db):
    accept_any_preview(page)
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
        of_stem = [analysis.word for analysis in grammar.analyses(stem=first.stems[1])]
        words = card(page, "Words of").get_by_role("link")
        expect(words).to_have_text(of_stem)
        words.last.click()
        expect(page.get_by_role("heading", name="Hypotheses")).to_contain_text(of_stem[-1])

        page.get_by_role("link", name="Correct this word").click()
        expect(page).to_have_title("Word · abugi")
        hypotheses = grammar.explain(of_stem[-1], limit=6)
        expect(page.locator(".hypotheses tbody tr")).to_have_count(len(hypotheses))
        shares = [share for each in hypotheses for share in each.as_dict()["metrics"].values()]
        widths = [bar.bounding_box()["width"] for bar in page.locator(".track i").all()]
        assert max(widths) > 20
        scale = max(widths) / max(map(abs, shares))
        assert sorted(widths) == pytest.approx(sorted(abs(s) * scale for s in shares), abs=1)

        cuts = set(grammar.segment(of_stem[-1]).cuts) ^ {1}
        page.get_by_role("button", name=f"Cut after {of_stem[-1][0]}", exact=True).click()
        page.get_by_role("button", name="Pin this analysis").click()
        expect(page.get_by_text("your correction", exact=True)).to_be_visible()
        assert set(grammar.segment(of_stem[-1]).cuts) == cuts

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
    accept_any_preview(page)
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
    accept_any_preview(page)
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


def test_a_vowel_sign_is_cut_from_its_consonant_and_stands_on_a_circle(page, server):
    ok(
        server.client.post(
            "/api/corrections", json={"analyses": [{"word": "लड़कों", "morphs": ["लड़कों"]}]}
        )
    )
    page.goto(f"{server.url}#/word?word=लड़कों")
    expect(page.locator(".letters .form")).to_have_text(["ल", "ड़", "क", "◌ों"])
    page.get_by_role("button", name="Cut after लड़क", exact=True).click()
    page.get_by_role("button", name="Pin this analysis").click()
    expect(page.locator("h1 .morph")).to_have_text(["लड़क", "◌ों"])
    assert ok(server.client.get("/api/explain?word=लड़कों"))["analysis"]["morphs"] == ["लड़क", "ों"]


def test_a_word_leads_to_its_paradigm_and_its_lexeme_is_corrected(page, server):
    def served(route):
        return ok(server.client.get(f"/api/{route}"))

    def column(paradigm):
        pairs = zip(*map(paradigm["examples"][0].get, ("forms", "predicted")), strict=True)
        return [form or (f"*{guess['form']}" if guess else "–") for form, guess in pairs]

    [paradigm] = served("paradigms?word=walked")["items"]
    page.goto(f"{server.url}#/word?word=walked")
    own = page.locator(".paradigm td.own :is(a, .predicted, .unattested)")
    expect(own).to_have_text(column(paradigm))
    expect(card(page, "In the corpus").locator("mark")).to_have_text(["walked", "walks"])
    partner = served("explain?word=walked")["lexeme"]["partner"]
    expect(card(page, "Why this lexeme")).to_contain_text(f"Beside {partner}")

    page.get_by_role("link", name=f"Paradigm {paradigm['paradigm']}").click()
    last = paradigm["lexemes"][-1]
    card(page, "Its lexemes").get_by_role("link", name=last, exact=True).click()
    expect(page.locator(".paradigm th.own")).to_have_text(last)
    expect(own).to_have_text(column(served(f"paradigms?word={last}")["items"][0]))

    look_up(page, "walked")
    page.get_by_label("What to say of its lexeme").select_option("headword")
    page.get_by_label("The other word").fill("stroll")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="These too").click()
    expect(page.get_by_role("heading", name="Forms of")).to_have_text("Forms of stroll")
    moved = card(page, "What your correction changed").locator("tr", has_text="walking")
    expect(moved.locator("td").last).to_have_text("stroll")
    page.get_by_role("button", name="Drop").click()
    expect(page.get_by_role("heading", name="Forms of")).not_to_contain_text("stroll")
    assert served("corrections/lexemes")["items"] == []

    page.get_by_label("Look up any word").fill("-ed")
    page.keyboard.press("Enter")
    expect(card(page, "In the corpus").locator("mark")).to_have_text(["walked"])
    page.get_by_role("textbox", name="Gloss").fill("PST")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("has this gloss")
    assert [(each["form"], each["role"]) for each in served("glosses")["items"]] == [
        ("ed", "SUFFIX")
    ]
    page.keyboard.press("Escape")
    page.keyboard.press("r")
    expect(page.locator(".rules li")).to_have_count(len(served("rules")["items"]))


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
            grammar.learn_one("latest", 7)
        expect(page.locator(".figure").first).to_have_text(re.compile(r"\+7$"))
    expect(page.get_by_role("alert")).to_contain_text("does not answer")
