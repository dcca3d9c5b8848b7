import json
import subprocess
import sys

import pytest

from abugi.cli._common import BATCH
from abugi.settings import METRICS

pytestmark = pytest.mark.usefixtures("verbs")


def test_segment_prints_a_line_for_each_line(cli):
    output = cli("segment", "--words", "-", "--labels", input="Walked\n\nthe\n").stdout
    assert output == "Walked\tWalk:STEM ed:SUFFIX\n\nthe\tthe:STEM\n"


def test_json_is_what_the_library_gives(cli, verbs):
    for arguments, expected in [
        (("segment", "walked", "blorfs"), verbs.segment_many(["walked", "blorfs"])),
        (("signatures", "--affix", "ed", "--limit", 3), verbs.signatures(affix="ed", limit=3)),
        (("morphemes", "--limit", 3), verbs.morphemes(limit=3)),
        (("explain", "walked"), verbs.explain("walked")),
    ]:
        assert json.loads(cli(*arguments, "--json").stdout) == [e.as_dict() for e in expected]
    info = json.loads(cli("info", "--json").stdout)
    assert (info["types"], info["tokens"]) == (
        len(verbs.counts()),
        sum(verbs.counts().values()),
    )


def test_tables(cli):
    assert cli("signatures").stdout.splitlines()[1].startswith("NULL/s\t")
    header, first, *_ = cli("explain", "walked").stdout.splitlines()
    assert header.split("\t")[3:] == list(METRICS)
    assert first.startswith("walk:STEM ed:SUFFIX\t")


def test_correct_a_word_or_a_file(cli, tmp_path):
    (tmp_path / "mine.tsv").write_text("keeper\tkeep er\ntries\ttry @@s\n")
    cli("correct", "mine.tsv")
    cli("correct", "weather", "weather")
    cli("correct", "--remove", "keeper")
    assert cli("correct", "--list").stdout == "tries\ttry s\nweather\tweather\n"
    suggested = cli("correct", "--suggest", 4)
    assert len(suggested.stdout.splitlines()) == 4
    assert "lexemes are in doubt" in suggested.stderr


def test_a_correction_is_tried_made_alone_and_undone(cli):
    correction = "correct", "walked", "wa", "lk", "ed"
    assert "walks: walk s → wa lk s" in cli(*correction, "--dry-run").stdout
    assert cli(*correction, "--only").stdout == "No other word moved.\n"
    assert cli("segment", "walked", "walks").stdout == "walked\twa lk ed\nwalks\twalk s\n"
    cli("correct", "--undo")
    assert not cli("correct", "--list").stdout
    assert "nothing to undo" in cli("correct", "--undo", ok=False).stderr


def test_a_query_before_any_ingest_is_one_line(cli, tmp_path):
    result = cli("signatures", "--db", "none.db", ok=False)
    assert result.stderr == "Error: none.db: there is no grammar yet; run `abugi ingest` first\n"
    assert not (tmp_path / "none.db").exists()


def test_a_bare_locale_and_a_closed_pipe_are_no_trouble(cli, db):
    assert cli("segment", "é", env={"LANG": "C", "LC_ALL": "C"}).stdout == "é\té\n"
    command = f"'{sys.executable}' -m abugi morphemes --db '{db}' | true"
    assert subprocess.run(command, shell=True, capture_output=True).stderr == b""


@pytest.mark.parametrize(
    "query",
    [("segment", "blorfing"), ("signatures",), ("explain", "blorfs"), ("lemmatize", "blorfs")],
)
def test_small_queries_load_no_heavy_library(cli, query):
    imports = cli(*query, env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    loaded = {line.rpartition("|")[2].strip() for line in imports.splitlines()}
    assert "sqlalchemy" in loaded
    assert not loaded & {"numba", "sklearn", "scipy", "matplotlib"}


def test_correct_echoes_what_it_pinned(cli):
    assert cli("correct", "unkind", "un-kind").stderr == "Pinned unkind as un kind.\n"
    assert "do not spell it" in cli("correct", "un", "kind", "ly").stderr
    assert "give its morphs" in cli("correct", "unkind", ok=False).stderr


def test_a_lexicon_in_place_of_the_models_name_is_pointed_out(cli, tmp_path):
    (tmp_path / "mine.tsv").write_text("keeper\tkeep er\n")
    assert "abugi train NAME mine.tsv" in cli("train", "mine.tsv", ok=False).stderr


def test_export_takes_its_format_from_the_files_name(cli, tmp_path):
    cli("export", "-o", "words.jsonl")
    assert json.loads((tmp_path / "words.jsonl").read_text().splitlines()[0])["word"] == "the"


@pytest.mark.parametrize("command", ["lemmatize", "segment"])
def test_a_long_list_has_the_same_answers_on_one_core_and_on_several(verbs, cli, command):
    known = list(verbs.counts())
    words = "".join(f"{start}{word}\n" for start in "bcd" for word in known) * 3
    words *= 2 * BATCH // words.count("\n") + 1
    one, several = (
        cli(command, "-", input=words, env={"NUMBA_NUM_THREADS": cores}).stdout for cores in "12"
    )
    assert [line.partition("\t")[0] for line in several.splitlines()] == words.split()
    assert one == several
