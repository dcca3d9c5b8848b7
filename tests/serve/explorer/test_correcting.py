"""The preview of a correction, its undoing, and the queue of doubts."""

from playwright.sync_api import expect

from tests.serve.conftest import serving
from tests.serve.explorer.conftest import card, show


def test_a_preview_offers_this_word_or_these_too_and_either_is_undone(page, verbs, db):
    def cuts():
        return [" ".join(each.morphs) for each in verbs.segment_many(["walked", "walks"])]

    def pin():
        page.get_by_label("Morphs, divided by spaces").fill("wa lk ed")
        page.keyboard.press("Enter")
        expect(dialog.locator("tr", has_text="walks").locator("td .morph")).to_have_text(
            ["walk", "s", "wa", "lk", "s"]
        )
        assert cuts() == ["walk ed", "walk s"]

    dialog, changed = page.get_by_role("dialog"), card(page, "What your correction changed")
    with serving(db) as server:
        page.goto(f"{server.url}#/word?word=walked")
        pin()
        page.keyboard.press("Escape")
        expect(dialog).to_have_count(0)
        expect(page.get_by_role("button", name="Pin this analysis")).not_to_have_attribute(
            "aria-busy", "true"
        )
        assert not verbs.corrections()
        for choice, walks in (("This word alone", "walk s"), ("These too", "wa lk s")):
            pin()
            dialog.get_by_role("button", name=choice).click()
            expect(changed).to_be_visible()
            assert cuts() == ["wa lk ed", walks]
            changed.get_by_role("button", name="Undo").click()
            expect(changed).to_have_count(0)
            assert not verbs.corrections()

        show(page, "Corrections")
        word, other, together, _ = verbs.uncertain_lexemes(1)[0]
        card(page, "Lexemes in doubt").get_by_role("button", name="It is right").first.click()
        expect(changed).to_contain_text("No other word moved.")
        assert verbs.lexeme_corrections() == [(word, "same" if together else "apart", other)]
