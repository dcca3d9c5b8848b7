"""The files that users bring, through a whole ingest."""

import bz2
import gzip
import lzma
import os
import sqlite3
import threading
import tracemalloc
import zipfile

import pytest

from abugi.api.grammar import Grammar
from abugi.api.ingest.run import ingest, ingest_text
from abugi.errors import InputError, UsageError
from tests.helpers import corpus, dump

TEXT = corpus(20) + "Les élèves déjà goûtés préfèrent la crème.\n"
COUNTS = {"walk": 10, "walked": 7, "nan": 5, "null": 3, "talks": 1}


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.replace("\n", "\r\n").encode("utf-16"),
        TEXT.replace("\n", "\r").encode("cp1252"),
        gzip.compress(TEXT.encode(), mtime=0),
        bz2.compress(TEXT.encode()),
        lzma.compress(TEXT.encode("cp1252")),
    ],
    ids=["bom", "utf16", "cp1252", "gz", "bz2", "xz"],
)
def test_the_same_grammar_as_from_clean_utf8(content, counted, db, tmp_path):
    counted(content)
    with Grammar(tmp_path / "clean.db") as clean:
        ingest_text(clean, TEXT)
    # The sample cannot tell a last CR from half of a CRLF.
    assert dump(db) | {"sample": []} == dump(tmp_path / "clean.db") | {"sample": []}


def test_a_folder(grammar, write, tmp_path, caplog):
    write("one", "a.txt")
    write(gzip.compress(b"two one"), "deep/er/b.gz")
    write("hidden", ".git/config")
    write("%PDF-1.7 words", "paper.pdf")
    write("", "empty.txt")
    (tmp_path / "deep" / "circle").symlink_to(tmp_path)
    ingest(grammar, tmp_path)
    assert "paper.pdf: this is a PDF" in caplog.text
    write("three", "c.txt")
    ingest(grammar, tmp_path)
    assert grammar.counts() == {"one": 2, "two": 1, "three": 1}
    assert "grammar.db" not in caplog.text


def test_a_named_pipe(grammar, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    threading.Thread(target=(tmp_path / "pipe").write_text, args=["a b a"], daemon=True).start()
    ingest(grammar, tmp_path / "pipe")
    assert grammar.counts() == {"a": 2, "b": 1}


def test_a_file_name_that_is_not_unicode(counted, grammar):
    assert counted("word", os.fsdecode(b"caf\xe9.txt")) == {"word": 1}
    assert grammar.info()["sources"][0]["name"].endswith("caf\\xe9.txt")


@pytest.mark.parametrize("kind", ["PDF", "Office", "PNG", "JPEG", "SQLite", "binary"])
def test_what_is_not_text_is_refused_by_name(kind, grammar, write, db):
    starts = {"PDF": b"%PDF-1.4\n", "PNG": b"\x89PNG\r\n", "JPEG": b"\xff\xd8\xff\xe0"}
    path = write(starts.get(kind, b"") + bytes(range(256)) * (kind != "SQLite"), "given")
    if kind == "Office":
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("[Content_Types].xml", "<Types/>")
    elif kind == "SQLite":
        sqlite3.connect(path).execute("CREATE TABLE words (word)").connection.close()
    with pytest.raises(InputError, match=f"given: this is .*{kind}"):
        ingest(grammar, [write("good words"), path])
    assert not db.exists()


@pytest.mark.parametrize("content", ["", " \n", "12 ... 34"])
def test_input_without_words(content, counted, db):
    with pytest.raises(InputError, match=r"input\.txt: no words"):
        counted(content)
    assert not db.exists()


def test_a_missing_file_among_good_ones_changes_nothing(learned, write, db, tmp_path):
    before = dump(db)
    with pytest.raises(InputError, match=r"gone\.txt: no such file"):
        ingest(learned, [write("new words"), tmp_path / "gone.txt"], batch_bytes=1)
    assert dump(db) == before


def test_overlong_words_are_counted_in_a_warning(counted, caplog):
    text = f"one {'a' * 100_000} {'!' * 100_000} {'b' * 3_000_000} {'c' * 100} two"
    marked = "a" + "\u0301\u0323" * 100_000
    assert counted(f"{text} {marked}") == {"one": 1, "two": 1, "c" * 100: 1}
    assert "skipped 3 words longer than 100" in caplog.text


def test_memory_does_not_follow_the_length_of_a_line(grammar, write, tmp_path):
    def peak(megabytes):
        path = write(b"walked,talks " * (megabytes * 80_000), f"{megabytes}.txt")
        with Grammar(tmp_path / f"{megabytes}.db") as fresh:
            tracemalloc.start()
            ingest(fresh, path)
            most = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            assert fresh.counts()["talks"] == megabytes * 80_000
        return most

    ingest_text(grammar, "walked talks")  # so that imports are not measured
    assert peak(12) < 1.2 * peak(3)


@pytest.mark.parametrize(
    ("text", "warned"),
    [
        ("我们今天去学校学习中文，老师很高兴。", True),
        ("วันนี้อากาศดีมากเราจึงไปเดินเล่นที่สวน", True),
        ("我们 今天 去 学校 学习 中文", False),
        ("epäjärjestelmällistyttämättömyydellänsäkään", False),
    ],
)
def test_text_without_word_breaks(text, warned, counted, caplog):
    counted(text)
    assert ("lack word breaks" in caplog.text) == warned


def test_stray_bytes_spoil_only_their_words(counted, caplog):
    content = "naïve café déjà\n".encode() + b"bro\xffken fine\n"
    with pytest.raises(InputError, match=r"input\.txt:2: bytes"):
        counted(content, strict=True)
    assert set(counted(content)) == {"naïve", "café", "déjà", "fine"}
    assert "skipped 1 word with bytes that do not decode" in caplog.text


@pytest.mark.parametrize(
    ("top", "row"),
    [
        ("", "{1} {0}"),
        ("", "    {1} {0}  "),
        ("", "{0} {1}"),
        ("", "{0}\t{1}"),
        ("# a comment\n\n", "{1}\t{0}"),
        ("word,count\n", "{0},{1}"),
        ("Frequencies in my corpus;;\n;;\nWord;Freq;\n", '"{0}";{1};'),
        ("Words of 2024\ncount word\n", "{1} {0}"),
        ("A list that I made\n", "{1} {0}"),
        ("lemma,count,word\n", "x,{1}.0,{0}"),
        ("", "{2}\t{0}\t{1}"),
        ("", "{0},{1:.2E}"),
        ("", "{0} {1} W AO1 K"),
    ],
)
def test_counts_in_every_layout(top, row, counted):
    rows = [("walk", 6), ("walked", 7), ("nan", 5), ("null", 2), ("NULL", 1), ("talks", 1)]
    lines = (row.format(*pair, rank) for rank, pair in enumerate([*rows, ("Walk", 4)], 1))
    assert counted(top + "\r\n".join(lines), format="counts", strict=True) == COUNTS


@pytest.mark.parametrize("row", ["{1} {0}", "{0} {1}", "{0}\t{1}", "{0},{1}"])
def test_awkward_entries_are_ordinary_words(row, counted):
    counts = {'"quoted': 9, "new york": 8, "word": 7, "1984": 6, "route 66": 5, "count": 3}
    text = "\n".join(row.format(*pair) for pair in counts.items())
    assert counted(text, format="counts", strict=True) == counts


@pytest.mark.parametrize(("count", "kept"), [(18, {}), (17, {"total": 17})])
def test_a_spreadsheets_total_is_no_word(count, kept, counted, caplog):
    assert counted(f"a,9\nb,5\nc,4\nTotal,{count}\n") == {"a": 9, "b": 5, "c": 4, **kept}
    assert ("input.txt:4: passed over 'Total'" in caplog.text) == (not kept)


@pytest.mark.parametrize("top", ["", "word,freq\n"])
def test_relative_frequencies_are_named_as_the_fault(top, counted):
    with pytest.raises(InputError, match=r"the count is '0\.05'; expected `word,count`"):
        counted(f"{top}the,0.05\nof,0.03\n", format="counts", strict=True)


def test_a_list_without_counts(counted):
    words = ["walk", "well-known", "new york", "nan", "talks"]
    assert counted("\n".join(words), format="counts", strict=True) == dict.fromkeys(words, 1)


def test_linguisticas_dx1(counted):
    text = "# made up\nwalk 10 W AO1 K\nwalked 3 W AO1 K T\nWALK 2\n"
    assert counted(text, "list.dx1", strict=True) == {"walk": 12, "walked": 3}


def test_thousands_separators(counted):
    text = 'the,"1,234,567"\nof,12,000\nand,5\n'
    assert counted(text, format="counts") == {"the": 1234567, "of": 12000, "and": 5}


@pytest.mark.parametrize("count", ["0", "-3", "abc", "1.5", "9" * 20])
@pytest.mark.parametrize("line", [1, 2])
def test_a_bad_count(count, line, counted, caplog, db):
    rows = ["10 walk", "2 talk"]
    rows.insert(line - 1, f"{count} bad")
    message = f"input.txt:{line}: the count is '{count}'; expected `count word`"
    with pytest.raises(InputError, match=message):
        counted("\n".join(rows), format="counts", strict=True)
    assert not db.exists()
    assert counted("\n".join(rows), format="counts") == {"walk": 10, "talk": 2}
    assert message in caplog.text and "skipped 1 bad row" in caplog.text


@pytest.mark.parametrize(
    ("text", "format", "counts"),
    [
        ("10 walk\n7 walked\n7 talks\n", "counts", {"walk": 10, "walked": 7, "talks": 7}),
        ("walked\twalk ed\nthe\tthe\n", "lexicon", {"walked": 1, "the": 1}),
        ("9 the\n4 walk + ed\n", "lexicon", {"the": 9, "walked": 4}),
    ],
)
def test_a_list_given_as_text(text, format, counts, counted, caplog):
    assert counted(text) == counts
    counted(text, format="text")
    assert f"you may want --format {format}" in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        "1 In the beginning\n2 And the earth\n3 And then\n",
        "1 walk\n2 talk\n",
        "a b\nc d\n",
        "go\ngo\n",
    ],
)
def test_text_is_not_taken_for_a_list(text, counted, grammar):
    counted(text)
    assert grammar.info()["sources"][0]["format"] == "text"


CHAT = """@UTF8
@Begin
@Participants:\tCHI Child,
\tMOT Mother
*CHI:\t&-um more [/] more cookie@c xxx . [+ IMP] \x15100_2000\x15
%mor:\tqn|more
\tn|cookie broken||
a line that is no tier
*MOT:\t(be)cause &=laughs <you ate> [//] you 0have (.) had [= a long
\tcomment] eno:ugh +...
@End
"""


def test_chat(counted, caplog):
    assert counted(CHAT, speakers=["chi"]) == {"more": 2, "cookie": 1}
    assert "input.txt:8: expected `*SPEAKER:" in caplog.text
    mother = {"because": 1, "you": 2, "ate": 1, "had": 1, "enough": 1}
    assert counted(CHAT, speakers=["MOT"]) == {"more": 2, "cookie": 1, **mother}
    with pytest.raises(InputError, match="no words"):
        counted(CHAT, speakers=["FAT"])
    assert "no speaker FAT; it has CHI, MOT" in caplog.text
    with pytest.raises(UsageError, match="only CHAT"):
        counted(CHAT, speakers=["MOT"], format="text")


def test_a_real_transcript(data, grammar):
    ingest(grammar, data / "text" / "eve.cha", strict=True)
    counts = grammar.counts()
    assert counts["cookie"] > 10
    assert not {"xxx", "mor", "imp", "chi", "punct"} & set(counts)


def test_conllu_gives_each_written_word_once(counted):
    rows = ["1-2 Vámonos", "1 Vamos", "2 nos", "3 ya", "3.1 vamos", "4 !", "", "1 nos", "2 42"]
    lines = (row and "\t".join([*row.split(), *"_" * 8]) for row in rows)
    assert counted("# text = Vámonos ya\n" + "\n".join(lines)) == {"vámonos": 1, "ya": 1, "nos": 1}


def test_pieces_of_a_text_may_end_anywhere(grammar):
    ingest_text(grammar, ["wal", "ked caf", "é"])
    result = ingest_text(grammar, iter([b"walked caf\xc3", b"\xa9 new"]))
    assert grammar.counts() == {"walked": 2, "café": 2, "new": 1}
    assert (result.new_tokens, result.new_types, result.tokens, result.types) == (3, 1, 5, 3)


def test_the_rarest_new_words_are_left_out_at_the_limit(counted, caplog):
    counted("old")
    assert set(counted("a a a b b rarest c", "more.txt", max_words=4)) == {"old", "a", "b", "c"}
    assert "--max-words" in caplog.text
