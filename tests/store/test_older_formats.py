"""Files that earlier releases wrote, beside the answers that they gave.

Format 1 is from commit c7bdb98, and format 2 from 059f790. What a file stores must come back as
it was. Words that it has not seen may be answered differently.
"""

import json
import lzma
from pathlib import Path

import pytest
from click.testing import CliRunner

import abugi
from abugi.cli.main import cli
from abugi.store import migrations
from tests.helpers import CORPORA, dump, sql
from tests.store import format_2

HERE = Path(__file__).parent
COMMITS = {1: "c7bdb98", 2: "059f790"}
WRITES = {"ingest", "import", "train", "tune", "curve", "serve"}
# Each other command is a query. One that is not named here is given a word.
QUERIES = {
    "classes": [[], ["-k", "2"], ["glorping"], ["--summary"]],
    "compare": [["--model", "{model}"]],
    "correct": [["--list"], ["--list-lexemes"], ["--suggest", "3"]],
    "evaluate": [[CORPORA / "lexicon.tsv"]],
    "export": [["--format", name] for name in ("csv", "solr", "hunspell-dic", "lift")],
    "gloss": [[CORPORA / "unglossed.txt"], ["--list"]],
    "info": [[]],
    "join": [[CORPORA / "unglossed.txt"]],
    "morphemes": [[]],
    "paradigms": [[], ["walked"]],
    "rules": [[]],
    "segment": [["walked", "blorfing"], ["--canonical", "tries"], ["--model", "{model}", "walks"]],
    "signatures": [[]],
    "texts": [[]],
}


def released(version):
    # The last digit of a score depends on NumPy's version and on the processor.
    return json.loads(
        (HERE / f"{COMMITS[version]}.json").read_text(encoding="utf-8"),
        parse_float=lambda text: pytest.approx(float(text), abs=2e-4),
    )


def stored_in_format_1(grammar):
    words = ["walked", "Tries", "blorfing", "unwalkeds", "किताबों", "कमरों", "ﬁle"]
    known = ["walked", "Tries", "किताबों", "ﬁle"]
    return {
        "counts": grammar.counts(),
        "segment": [each.as_dict() for each in grammar.segment_many(known)],
        "signatures": [each.as_dict() for each in grammar.signatures(limit=3)],
        "corrections": [each.as_dict() for each in grammar.corrections()],
        "sources": grammar.info()["sources"],
        "model": [each.as_dict() for each in abugi.Model(grammar, "tiny").segment_many(words)],
    }


def as_json(answers):
    return json.loads(json.dumps(answers))


def stored(grammar, version):
    return as_json({1: stored_in_format_1, 2: format_2.stored}[version](grammar))


def tables(db):
    names = sql(db, "SELECT name FROM sqlite_master WHERE type = 'table'")
    return {name: sql(db, f"SELECT * FROM {name}") for (name,) in names}


@pytest.fixture(params=COMMITS)
def version(request):
    return request.param


@pytest.fixture
def old(grammar, db, version):
    db.write_bytes(lzma.decompress((HERE / f"{COMMITS[version]}.db.xz").read_bytes()))
    return grammar


@pytest.mark.parametrize("mode", [0o644, 0o444])
def test_it_gives_its_stored_answers_and_cuts_unseen_words(old, db, version, mode):
    db.chmod(mode)
    assert stored(old, version) == released(version)
    assert old.segment("blorfing").morphs[-1] == "ing"
    assert old.info()["format"] == version


def test_unseen_words_come_with_one_notice(old, caplog):
    old.segment("walked")
    assert not caplog.text
    assert [old.segment(word).morphs[-1] for word in ("blorfing", "glorped")] == ["ing", "ed"]
    assert caplog.text.count("`abugi ingest` brings it up to date") == 1


def test_no_query_changes_it(old, db, version):
    before, model = db.read_bytes(), {1: "tiny", 2: "english"}[version]
    for command in sorted(set(cli.list_commands(None)) - WRITES):
        for arguments in QUERIES.get(command, [["walked"]]):
            line = [command, *(str(each).format(model=model) for each in arguments)]
            result = CliRunner().invoke(cli, [*line, "--db", str(db)], catch_exceptions=False)
            has_no_lexemes = version == 1 and "abugi ingest" in result.stderr
            assert result.exit_code == 0 or has_no_lexemes, (line, result.stderr)
            assert sql(db, "PRAGMA user_version") == [(version,)], line
    assert db.read_bytes() == before


def test_a_write_that_is_no_ingest_upgrades_it_whole(old, db, version):
    before = tables(db)
    abugi.set_glosses(old, {"zzz": "sleep"})
    abugi.set_glosses(old, {"zzz": None})
    assert old.info()["format"] == migrations.VERSION
    assert before.items() <= tables(db).items()
    assert stored(old, version) == released(version)


def test_it_takes_a_correction_before_any_ingest(old):
    old.correct([abugi.Analysis.from_morphs("किताबों", ["किताब", "ों"])])
    assert old.segment("किताबों").morphs == ("किताब", "ों")
    assert old.segment("walked").morphs == ("walk", "ed")


@pytest.mark.parametrize("version", [1])
def test_the_next_ingest_learns_format_1_anew_and_says_so(old, caplog):
    with pytest.raises(abugi.NotFoundError, match="run `abugi ingest --db"):
        abugi.lemmatize(old, ["walked"])
    abugi.ingest(old)
    assert caplog.text.count("learned anew") == 1
    assert abugi.lemmatize(old, ["walked", "walks"]) == ["walk", "walk"]
    kept, before = stored(old, 1), released(1)
    assert all(kept[name] == before[name] for name in ("counts", "corrections", "model"))
    assert [each["name"] for each in kept["sources"]] == [before["sources"][0]["name"]]
    old.learn_one("parks")
    assert caplog.text.count("learned anew") == 1


@pytest.mark.parametrize("version", [2])
def test_an_ingest_keeps_all_that_a_user_put_into_format_2(old):
    old.learn_one("parks")
    assert as_json(format_2.given(old)).items() <= released(2).items()
    assert old.segment("hopeless").morphs == ("hope", "less")
    went, news, new = abugi.lemmatize(old, ["went", "news", "new"])
    assert (went, news == new) == ("go", False)


def test_a_failed_upgrade_leaves_it_as_it_was(old, db, version, monkeypatch):
    def upgrade(conn, whole=migrations.upgrade):
        whole(conn)
        conn.exec_driver_sql("DROP TABLE missing")

    before = dump(db)
    monkeypatch.setattr(migrations, "upgrade", upgrade)
    with pytest.raises(abugi.StoreError):
        old.learn_one("parks")
    assert (old.info()["format"], dump(db)) == (version, before)
