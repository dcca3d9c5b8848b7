"""The field linguist's loop: a text in, checked in place, and a file out."""

from playwright.sync_api import expect

import abugi
from tests.helpers import CORPORA
from tests.serve.conftest import ok, serving
from tests.serve.explorer.conftest import show, tab_to

TEXT = "\\t Gudomu noruni.\n\\x <b>kept</b>\n\n\\t Sipani gudota\n\n\\t pana\n\\m pana\n\\g ewe\n"


def choose(page, button, files):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name=button).click()
    chooser.value.set_files(files)


def glosses_are(page, glosses):
    expect(page.locator(".token .gloss")).to_have_text(glosses.split())


def test_train_draft_edit_by_keyboard_and_download(page, db):
    with serving(db) as server, abugi.Grammar(db) as grammar:
        page.goto(f"{server.url}#/gloss")
        choose(page, "Train on glossed text", CORPORA / "glossed.txt")
        expect(page.get_by_label("Model")).to_have_value("glossed")
        file = {"name": "story.txt", "mimeType": "text/plain", "buffer": TEXT.encode()}
        choose(page, "Choose a file", file)
        words = page.locator("button.token")
        glosses_are(page, "??? -LOC dog -PL child -PL ??? -ACC ewe")
        for column in words.locator(".column").all():
            morph, gloss = (tier.bounding_box() for tier in column.locator("> *").all())
            assert morph["x"] == gloss["x"]

        page.keyboard.press("n")
        expect(page.get_by_label("Gloss of gudo")).to_be_focused()
        page.keyboard.type("boat\n")
        glosses_are(page, "boat -LOC dog -PL child -PL boat -ACC ewe")
        expect(page.get_by_role("status")).to_contain_text("1 other word of this text")

        page.keyboard.press("Escape")
        words.first.focus()
        page.keyboard.press("ArrowRight")
        page.keyboard.press("Enter")
        expect(page.get_by_label("Gloss of noru")).to_be_focused()
        page.keyboard.press("Tab")
        page.keyboard.type("DU")
        expect(page.locator(".word-editor")).to_contain_text("replacing PL")
        page.keyboard.press("Shift+Enter")
        glosses_are(page, "boat -LOC dog -DU child -PL boat -ACC ewe")
        expect(words.nth(1)).to_be_focused()

        words.nth(2).click()
        page.get_by_role("button", name="Cut after si", exact=True).click()
        page.get_by_label("Gloss of si", exact=True).fill("kid")
        page.keyboard.press("Enter")
        expect(page.get_by_role("status")).to_contain_text("In the grammar")
        assert [each.morphs for each in grammar.corrections()] == [("si", "pa", "ni")]
        stored = {each.form: each.gloss for each in abugi.list_glosses(grammar)}
        assert stored == {"gudo": "boat", "si": "kid"}

        recut = {"analyses": [{"word": "gudomu", "morphs": ["gu", "domu"]}]}
        ok(server.client.post("/api/corrections", json=recut))
        show(page, "Text")
        show(page, "Gloss")
        expect(words.first.locator(".gloss")).to_have_text(["boat", "-LOC"])

        words.last.click()
        page.get_by_label("Gloss of pana").fill("goat")
        page.keyboard.press("Shift+Enter")
        expect(words.last.locator(".gloss")).to_have_text(["goat"])
        tab_to(page, page.get_by_role("button", name="Download"))
        with page.expect_download() as download:
            page.keyboard.press("Enter")
        assert download.value.suggested_filename == "story.glossed.txt"
        lines = download.value.path().read_text("utf-8").splitlines()
        assert set(TEXT.replace("ewe", "goat").splitlines()) < set(lines)
        assert "\\g boat-LOC dog-DU" in [line.rstrip(".") for line in lines]
        assert "\\m si-pa-ni gudo-ta" in lines


def states_are(page, states):
    for word, state in enumerate(states.split()):
        expect(page.locator("button.token").nth(word)).to_have_attribute("data-state", state)


def edit(page, word, morph, gloss):
    page.locator("button.token").nth(word).click()
    page.get_by_label(f"Gloss of {morph}").fill(gloss)
    page.keyboard.press("Shift+Enter")


def test_work_outlasts_a_reload_a_kill_and_a_new_upload(page, db):
    with abugi.Grammar(db) as grammar:
        abugi.train(grammar, "kelu", CORPORA / "glossed.txt")
    edited = "boat -LOC dog -PL child -PL boat -ACC ewe"
    with serving(db) as server:
        page.goto(f"{server.url}#/gloss")
        file = {"name": "story.txt", "mimeType": "text/plain", "buffer": TEXT.encode()}
        choose(page, "Choose a file", file)
        states_are(page, "unknown guess guess unknown checked")
        edit(page, 0, "gudo", "boat")
        glosses_are(page, edited)
        page.reload()
        states_are(page, "checked guess guess guess checked")
        page.locator("button.token").first.focus()
        page.keyboard.press("c")
        states_are(page, "checked checked")
        server.process.kill()
    with serving(db) as server:
        page.goto(f"{server.url}#/gloss")
        page.get_by_role("link", name="story.txt").click()
        glosses_are(page, edited)
        with page.expect_download() as download:
            page.get_by_role("button", name="Download").click()
        choose_again = {**file, "buffer": download.value.path().read_bytes()}
        page.get_by_role("link", name="All texts").click()
        choose(page, "Choose a file", choose_again)
        expect(page.get_by_role("heading", name="story (2).txt")).to_be_visible()
        states_are(page, "checked checked guess guess checked")


def test_a_tab_is_told_of_an_edit_that_it_would_overwrite(page, db):
    with abugi.Grammar(db) as grammar, serving(db) as server:
        grammar.add_text([b"gudo"], name="story")
        page.goto(f"{server.url}#/gloss?text=story")
        page.locator("button.token").click()
        page.get_by_label("Gloss of gudo").fill("boat")
        grammar.edit_text("story", {(0, 0): ("gudo", "raft")})
        page.evaluate("dispatchEvent(new Event('focus'))")
        glosses_are(page, "raft")
        page.keyboard.press("Enter")
        expect(page.get_by_role("status")).to_contain_text("changed elsewhere, to gudo raft")
        assert abugi.list_glosses(grammar) == []
        page.keyboard.press("Enter")
        glosses_are(page, "boat")

        expect(page.locator(".word-editor")).to_have_count(0)
        page.locator("button.token").click()
        page.get_by_role("button", name="Uncheck").click()
        expect(page.locator("button.token")).to_have_attribute("data-guess", "")
        page.get_by_role("link", name="All texts").click()
        page.get_by_role("button", name="Delete story").click()
        expect(page.get_by_role("link", name="story")).to_have_count(0)
        assert grammar.texts() == []


def test_a_right_to_left_text_on_a_phone_with_no_grammar_yet(page, db):
    page.set_viewport_size({"width": 380, "height": 700})
    with serving(db) as server:
        page.goto(f"{server.url}#/gloss")
        page.get_by_label("Text to gloss").fill("הילדים קוראים בספרים")
        page.keyboard.press("Control+Enter")
        words = page.locator("button.token")
        words.first.click()
        page.get_by_label("Morphs, divided by spaces").fill("ה ילד ים")
        for morph, gloss in {"ה": "DEF", "ילד": "child", "ים": "PL"}.items():
            page.get_by_label(f"Gloss of {morph}", exact=True).fill(gloss)
        page.get_by_label("Role of ה", exact=True).select_option("proclitic")
        assert page.evaluate("document.documentElement.scrollWidth") <= 380
        page.keyboard.press("Enter")
        expect(page.get_by_role("status")).to_contain_text("Saved")
        expect(words.first.locator(".gloss")).to_have_text(["DEF=", "child", "-PL"])
        page.keyboard.press("Escape")
        for pieces in (words.first.locator(".gloss"), page.locator(".token .text")):
            places = [piece.bounding_box()["x"] for piece in pieces.all()[:2]]
            assert places[0] > places[1]
