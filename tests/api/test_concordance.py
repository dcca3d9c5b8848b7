"""`find`, `examples`, and the lines that an ingest keeps for them."""

import json
import sqlite3
from contextlib import closing

import pytest

from abugi import Analysis, drop_examples, examples, find, forms, ingest, ingest_text
from abugi.errors import NotFoundError, UsageError
from abugi.store.tables import sources
from abugi.text.excerpts import LINES_A_WORD

STORY = "She walked, and Walked on.\nHe walks to the sidewalk.\nThey talked. A zebra"


def rows(db, query):
    with closing(sqlite3.connect(db)) as conn:
        return conn.execute(query).fetchall()


def words_for(grammar, pattern, **options):
    return [each.word for each in find(grammar, pattern, **options)]


def marked(grammar, word, **options):
    return [each.marked() for each in examples(grammar, word, **options)]


def test_a_wildcard_finds_words_the_most_frequent_first(verbs):
    words = list(verbs.counts())
    ending = [word for word in words if word.endswith("ing")]
    assert len(ending) > 5
    assert words_for(verbs, "*ING") == ending
    assert words_for(verbs, "*ing", limit=2, offset=1) == ending[1:3]
    assert set(words_for(verbs, "[tw]alk?")) == {"talks", "walks"}
    assert words_for(verbs, "%' OR 1 --") == words_for(verbs, "[") == []


def test_a_morph_is_found_where_it_is_one_and_in_the_role_asked_for(verbs):
    holding = [each.word for each in verbs.analyses() if "s" in each.morphs]
    assert words_for(verbs, "s") == holding != words_for(verbs, "*s*")
    roles = {a.word: set(zip(a.morphs, a.labels, strict=True)) for a in verbs.analyses()}
    assert words_for(verbs, "-s") == [word for word in holding if ("s", "SUFFIX") in roles[word]]
    assert set(words_for(verbs, "walk")) >= {"walk", "walks", "walked", "walking"}
    assert words_for(verbs, "walk-") == words_for(verbs, "-walk") == []
    assert words_for(verbs, "walked") == ["walked"]


def test_a_corrected_word_is_found_by_its_canonical_morph(verbs):
    verbs.learn_one("tries")
    verbs.correct([Analysis.from_morphs("tries", ["try", "s"])])
    assert ("try", "s") in [each.analysis.morphs for each in find(verbs, "try")]


def test_no_grammar_and_no_pattern(grammar, db):
    for ask in (lambda: find(grammar, "a"), lambda: examples(grammar, "a")):
        with pytest.raises(NotFoundError):
            ask()
    with pytest.raises(NotFoundError):
        drop_examples(grammar)
    with pytest.raises(UsageError, match="give a pattern"):
        find(grammar, "")
    assert not db.exists()


def test_examples_cover_the_lexeme_and_mark_whole_words(verbs):
    ingest_text(verbs, STORY, name="story")
    assert "walks" in [form.word for form in forms(verbs, "walked").forms]
    lines = ["She [walked], and [Walked] on.", "He [walks] to the sidewalk."]
    assert marked(verbs, "WALKED") == lines
    assert marked(verbs, "walks") == lines[::-1]
    assert marked(verbs, "walked", exact=True) == marked(verbs, "walked", limit=1) == lines[:1]
    assert [(e.line, e.source) for e in examples(verbs, "zebra")] == [
        ("They talked. A zebra", "story")
    ]


def test_a_morph_gives_a_line_for_each_word_that_holds_it(verbs, run):
    ingest_text(verbs, STORY + " bed", name="story")
    lines = ["She [walked], and [Walked] on.", "They [talked]. A zebra bed"]
    assert sorted(marked(verbs, "-ed")) == sorted(marked(verbs, "ed")) == lines
    assert marked(verbs, "ed-") == marked(verbs, "ed", exact=True) == []
    assert f"{lines[1]}\tstory\t3\n" in run("examples", "-ed").stdout
    assert run("examples", "-ish").stderr == "No stored line has that word or morph.\n"


BOOK = "*** START OF THE PROJECT GUTENBERG EBOOK\n\nWALKS ***"


@pytest.mark.parametrize(
    ("header", "end"), [("Title", "\n"), ("Title", "\r\n"), ("Title", "\r"), (BOOK, "\r\n")]
)
def test_a_line_has_its_number_in_the_file_also_after_that_grew(grammar, write, header, end):
    lines = [*header.split("\n"), "", "a gov-", "ernment zebra", *["the same"] * 20_000, "a yak"]
    for more in ([], ["", "an emu"]):
        lines += more
        ingest(grammar, write(end.join(lines)))
    for word in ("zebra", "yak", "emu"):
        [number] = {each.number for each in examples(grammar, word, exact=True)}
        assert lines[number - 1].endswith(word)


def test_every_word_has_a_line_and_the_file_does_not_grow_with_the_tokens(grammar, db, write):
    text = "".join(
        f"the {a}{b} line {n}\n"
        for n, (a, b) in enumerate(zip("abcdefgh" * 9, "xyz" * 24, strict=True))
    )
    sizes = []
    for _ in range(3):
        ingest(grammar, write(text * 20), again=True, batch_bytes=500)
        sizes += rows(db, "SELECT count(*) FROM lines")
    assert sizes[1] == sizes[2]
    for word in grammar.counts():
        lines = marked(grammar, word, exact=True)
        assert 0 < len(set(lines)) == len(lines) <= LINES_A_WORD
        assert all(f"[{word}]" in line for line in lines)


def test_lines_are_committed_with_their_counts_or_not_at_all(grammar, db, write, monkeypatch):
    ingest_text(grammar, "first words\n")
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(sources, "save", lambda *_: 1 / 0)
        ingest(grammar, write(STORY))
    assert rows(db, "SELECT text FROM lines") == [("first words",)]
    ingest(grammar, write(STORY))
    assert marked(grammar, "zebra") == ["They talked. A [zebra]"]


def test_words_that_are_left_out_take_their_lines_along(grammar, db, write):
    ingest_text(grammar, "a a a b b\n")
    ingest(grammar, write("rarity\n"), max_words=2)
    assert rows(db, "SELECT text FROM lines") == [("a a a b b",)]


def test_a_list_gives_no_lines_and_markup_is_not_stored(grammar, db, write):
    ingest(grammar, write("walked\t5\ntalked\t3\n", "list.tsv"))
    ingest(
        grammar, write('{"id": 1, "text": "He walks."}\n{"id": 2, "text": "So do I."}\n', "a.jsonl")
    )
    assert rows(db, "SELECT text FROM lines") == [("He walks.",), ("So do I.",)]


def test_turning_lines_off_sticks_until_they_are_turned_on(run, db, write):
    run("ingest", "--no-examples", write(STORY))
    run("ingest", "-", input="He walks home.\n")
    assert rows(db, "SELECT * FROM lines") == []
    assert b"walks home" not in db.read_bytes()
    assert "--no-examples" in run("examples", "walks").stderr
    run("ingest", "--examples")
    run("ingest", "-", input="It walks away.\n")
    assert run("examples", "walks").stdout.startswith("It [walks] away.\t")


def test_dropped_lines_leave_no_trace_in_the_file(grammar, db, write):
    ingest(grammar, write(STORY))
    assert drop_examples(grammar) == 3
    ingest(grammar, write("He walks to the shop.\n", "more.txt"))
    for path in db.parent.glob(f"{db.name}*"):
        assert b"walks to the" not in path.read_bytes()
    assert grammar.counts()["walks"] == 2


def test_the_commands(verbs, run, write):
    ingest(verbs, path := write(STORY))
    count = verbs.counts()["walked"]
    assert run("find", "walk?d").stdout == f"walked\twalk ed\t{count}\n"
    assert run("find", "-ing", "--limit", 2).stdout.count(" ing\t") == 2
    assert run("find", "-ish").stderr == "No word found.\n"
    assert run("find", "-h").stdout.startswith("Usage:")
    assert "No such option" in run("find", "--jsn", ok=False).output
    [one, two] = json.loads(run("find", "-", "--json", input="walk?d\n\nzebra\n").stdout)
    assert (one["morphs"], one["count"], two["word"]) == (["walk", "ed"], count, "zebra")
    [line] = json.loads(run("examples", "-", "--json", input="zebra\n").stdout)
    assert (line["line"][slice(*line["spans"][0])], line["source"]) == ("zebra", str(path))
    assert "give it alone" in run("examples", "zebra", "--drop", ok=False).output
    assert json.loads(run("examples", "--drop", "--json").stdout) == {"dropped": 3}
