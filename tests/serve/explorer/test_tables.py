"""The first page, and whole tables whose predicted forms a linguist confirms or corrects."""

from playwright.sync_api import expect

from tests.serve.conftest import serving
from tests.serve.explorer.conftest import accept_any_preview, card


def test_the_first_page_shows_paradigms_signatures_and_classes(page, verbs, db):
    with serving(db) as server:
        page.goto(server.url)
        expect(page).to_have_title("Overview · abugi")
        first = verbs.paradigms(examples=1)[0]
        table = card(page, f"Word class {first.word_class}:").locator(".paradigm")
        expect(table.locator("tbody th").first).to_have_text(first.cells[0])
        expect(table).to_contain_text(first.examples[0].headword)
        expect(card(page, "Main signatures")).to_contain_text(verbs.signatures()[0].stems[0])
        expect(card(page, "Classes by endings").locator(".class").first).to_be_visible()
        table.get_by_role("link", name="Paradigm 1", exact=True).click()
        expect(page.get_by_role("heading", name="Paradigm 1, of word class")).to_be_visible()


def test_predicted_forms_are_marked_and_then_confirmed_or_corrected(page, verbs, db):
    def table():
        return {each.cell: each for each in verbs.inflect(["glorped"])[0].forms}

    accept_any_preview(page)
    verbs.learn_many(["glorped", "glorping"])
    right, wrong = [each for each in table().values() if each.predicted][:2]
    with serving(db) as server:
        page.goto(f"{server.url}#/word?word=glorped")
        predicted = page.locator("td.own .predicted")
        expect(predicted).to_have_text([f"*{right.form}", f"*{wrong.form}"])
        page.get_by_role("button", name=f"Confirm {right.form}", exact=True).click()
        expect(predicted).to_have_text([f"*{wrong.form}"])
        page.get_by_role("button", name=f"Correct {wrong.form}", exact=True).click()
        page.keyboard.insert_text("glirps")
        page.keyboard.press("Enter")
        expect(page.locator("td.own", has_text="glirps")).to_be_visible()
        expect(predicted).to_have_count(0)
    assert [table()[each.cell].form for each in (right, wrong)] == [right.form, "glirps"]
