import json

import pytest

from abugi import Grammar, drop_examples, ingest, ingest_text
from abugi.api.contexts import sample_of, stored_sample
from abugi.api.ingest import sampler
from abugi.api.ingest.commits import Commits
from abugi.contexts import Sample
from abugi.settings import Orthography
from abugi.store.tables import sample as table
from tests.helpers import corpus, sql

TEXT = corpus(40) + "A gov-\nernment.\n"
CONLLU = "".join(
    "".join(f"{n}\t{word}\t_\tX\t_\t_\t0\troot\t_\t_\n" for n, word in enumerate(line.split(), 1))
    + "\n"
    for line in corpus(20).splitlines()
)


@pytest.fixture(autouse=True)
def no_learning(monkeypatch):
    monkeypatch.setattr(Commits, "finish", lambda *_: None)


def sample(grammar):
    with grammar.database.read() as conn:
        return stored_sample(conn)


def sampled_counts(grammar):
    counts = grammar.counts()
    tokens = sample(grammar).contexts(list(counts), list(counts.values())).tokens
    return {word: count for word, count in zip(counts, tokens.tolist(), strict=True) if count}


@pytest.mark.parametrize("examples", [True, False])
@pytest.mark.parametrize("text", [TEXT, CONLLU], ids=["text", "conllu"])
def test_the_sample_does_not_depend_on_blocks_commits_or_pipes(
    text, examples, grammar, write, tmp_path, monkeypatch
):
    monkeypatch.setattr(table, "PIECE_BYTES", 400)
    ingest(grammar, write(text), examples=examples)
    assert sum(sampled_counts(grammar).values()) > 0.8 * sum(grammar.counts().values())
    monkeypatch.setattr("abugi.text.io.streams.CHUNK", 90)
    with Grammar(tmp_path / "small.db") as small, Grammar(tmp_path / "piped.db") as piped:
        ingest(small, write(text), examples=examples, batch_bytes=1)
        pieces = [text[start : start + 333] for start in range(0, len(text), 333)]
        ingest_text(piped, pieces, examples=examples)
        assert sample(small) == sample(piped) == sample(grammar)
    query = "SELECT * FROM sample"
    assert sql(tmp_path / "small.db", query) == sql(grammar.database.path, query)


def test_a_sample_in_memory_is_that_of_an_ingest(grammar, write):
    ingest(grammar, write(TEXT))
    assert sample(grammar).tokens == sample_of([TEXT], Orthography()).tokens
    assert sampled_counts(grammar) == grammar.counts()


def test_the_sample_is_bounded_for_each_source_and_in_all(grammar, db, write, monkeypatch):
    monkeypatch.setattr(sampler, "SOURCE_TOKENS", 100)
    monkeypatch.setattr(sampler, "SAMPLE_TOKENS", 250)
    ingest(grammar, [write(corpus(50, seed), f"{seed}.txt") for seed in (0, 1)])
    ingest(grammar, [write(corpus(60, seed), f"{seed}.txt") for seed in (0, 2, 3)])
    assert sql(db, "SELECT source, length(tokens) / 4 FROM sample") == [(1, 100), (2, 100), (3, 50)]


@pytest.mark.parametrize("examples", [True, False])
def test_a_grown_file_has_the_sample_of_the_whole(examples, grammar, write, tmp_path):
    for end in (3, 500, 1001, len(TEXT)):
        ingest(grammar, write(TEXT[:end]), examples=examples)
    with Grammar(tmp_path / "whole.db") as whole:
        ingest(whole, write(TEXT), examples=examples)
        assert sample(grammar) == sample(whole)


def test_text_that_is_taken_back_and_counted_again_is_sampled_once(grammar, write):
    page = "<html><body>" + "".join(f"<p>{line}</p>" for line in corpus(20).splitlines())
    ingest(grammar, write(page[: page.rindex(" ")], "page.html"))
    ingest(grammar, write(page + "<p>Go on</p></body></html>", "page.html"))
    assert sample(grammar).tokens.count(sample_of(["Go on"], Orthography()).tokens) == 1
    assert all(count <= grammar.counts()[word] for word, count in sampled_counts(grammar).items())


def test_lists_give_no_sample_and_markup_is_left_out(grammar, write):
    ingest(grammar, write("walked\t5\ntalked\t3\n", "list.tsv"))
    ingest(grammar, write("7 walks\n2 talks\n", "list.counts"))
    assert sample(grammar) == Sample(b"", [])
    ingest(grammar, write(json.dumps({"id": "x", "text": "He walks."}) + "\n", "a.jsonl"))
    assert sample(grammar).tokens == sample_of(["He walks."], Orthography()).tokens


def test_texts_under_one_name_do_not_run_together(grammar):
    ingest_text(grammar, "one two ")
    ingest_text(grammar, "three\n")
    assert sample(grammar).tokens == sample_of(["one two", "three"], Orthography()).tokens


def test_dropping_the_examples_leaves_what_an_ingest_without_them_stores(
    grammar, db, write, tmp_path
):
    paths = [write(TEXT), write(corpus(5, 1), "more.txt")]
    ingest(grammar, paths)
    some_tokens = sample(grammar).tokens[40:60]
    drop_examples(grammar)
    assert not any(some_tokens in path.read_bytes() for path in db.parent.glob(f"{db.name}*"))
    with Grammar(tmp_path / "private.db") as private:
        ingest(private, paths, examples=False)
        assert sample(private) == sample(grammar)
    assert sample(grammar).tokens == b""


def test_text_with_and_without_its_order_counts_together(grammar, write):
    ingest(grammar, write(TEXT))
    ingest(grammar, write(corpus(9, 1), "private.txt"), examples=False)
    assert sample(grammar).tokens == sample_of([TEXT], Orthography()).tokens
    assert sampled_counts(grammar) == grammar.counts()
