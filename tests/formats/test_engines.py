"""The recipes of docs/search.md, in real Lucene and real PostgreSQL."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from tests.helpers import ROOT, runner

PAGE = (ROOT / "docs" / "search.md").read_text(encoding="utf-8")
JARS = [
    jar
    for name in ("core", "analyzers-common")
    for jar in Path("/usr/share/java").glob(f"lucene-{name}-8*.jar")
]
SERVERS = sorted(Path("/usr/lib/postgresql").glob("*/bin/postgres"))
DOCUMENTS = ["She vaulted.", "He JUMPS", "Snow melts", "They didn’t walk", "It went to a CAFÉ"]
# The first two are not in the corpus.
QUERIES = {"Vaulting": 0, "melted": 2, "jumping": 1, "gone": 4, "café": 4}


def blocks(section, language):
    text = re.search(rf"^## {section}.*?(?=^## |\Z)", PAGE, re.DOTALL | re.MULTILINE)[0]
    return "".join(re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL))


def call(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def follow(section, grammar, folder, path=os.environ["PATH"]):
    """Run the shell commands of one of the page's sections."""
    script = f'abugi() {{ "{sys.executable}" -m abugi "$@"; }}\n{blocks(section, "sh")}'
    environment = {**os.environ, "ABUGI_DB": str(grammar.database.path), "PATH": path}
    call("bash", "-ec", script, cwd=folder, env=environment)


def rows_of(path):
    lines = path.read_text(encoding="utf-8").splitlines()
    return dict(line.split("\t") for line in lines if " " not in line)


@pytest.mark.skipif(
    not (JARS and shutil.which("javac")), reason="liblucene8-java or a JDK is not installed"
)
def test_lucene_gives_our_terms_and_finds_other_forms(spelled, tmp_path):
    follow("Lucene", spelled, tmp_path)
    words = [*rows_of(tmp_path / "stems.txt"), *QUERIES, "Didn’t"]
    (tmp_path / "schema.xml").write_text(f"<schema>{blocks('Lucene', 'xml')}</schema>", "utf-8")
    (tmp_path / "documents.txt").write_text("\n".join(DOCUMENTS), "utf-8")
    (tmp_path / "queries.txt").write_text("\n".join(words), "utf-8")
    program = Path(__file__).with_name("Search.java")
    output = call("java", "-cp", os.pathsep.join(map(str, JARS)), program, cwd=tmp_path)
    rows = [line.split("\t") for line in output.split("\n")]
    terms = {(field, word): terms.split() for field, word, terms, _ in rows}
    hits = {(field, word): list(map(int, hits.split())) for field, word, _, hits in rows}
    assert [terms["stems", word] for word in words] == [[x] for x in spelled.lemmatize(words)]
    assert [terms["terms", word] for word in words] == spelled.index_terms(words)
    for word, document in {**QUERIES, "Didn’t": 3}.items():
        assert hits["stems", word] == hits["terms", word][:1] == [document]
    assert terms["grams", "Vaulting"] == ["vau", "aul", "ult", "lti", "tin", "ing"]
    assert hits["grams", "Vaulting"] == [0]


class Postgres:
    """A server on a socket in a temporary folder.

    It finds its shared files from its own place, so a copy of the programs keeps the recipe away
    from the system's `tsearch_data`.
    """

    def __init__(self, folder):
        self.folder, installed = folder, SERVERS[-1].parent
        shared = Path(call(installed / "pg_config", "--sharedir").strip())
        self.programs, self.shared = (folder / p.relative_to("/") for p in (installed, shared))
        self.programs.mkdir(parents=True)
        for name in ("postgres", "initdb", "pg_ctl", "pg_config", "psql"):
            shutil.copy(installed / name, self.programs)
        (self.programs.parent / "lib").symlink_to(installed.parent / "lib")
        shutil.copytree(shared, self.shared, symlinks=True, ignore=shutil.ignore_patterns("man"))
        # The server refuses to run as root.
        self._user = "nobody" if os.geteuid() == 0 else None
        if self._user:
            shutil.chown(folder, self._user)

    def run(self, name, *arguments, **options):
        place = {"PGDATA": f"{self.folder}/data", "PGHOST": str(self.folder), "LC_ALL": "C.UTF-8"}
        program = self.programs / name
        return call(program, *arguments, user=self._user, cwd=self.folder, env=place, **options)

    def sql(self, script):
        flags = "-XAtq", "-F\t", "-vON_ERROR_STOP=1"
        return self.run("psql", *flags, "postgres", input=script).splitlines()

    def lexemes(self, dictionary, words):
        rows = self.sql(
            f"SELECT word, array_to_string(ts_lexize('{dictionary}', word), ' ') "
            f"FROM unnest(string_to_array($${' '.join(words)}$$, ' ')) AS word"
        )
        return dict(row.split("\t") for row in rows)


@pytest.fixture
def postgres():
    if not SERVERS:
        pytest.skip("Debian's postgresql is not installed")
    # Another user could not enter pytest's own folders.
    with tempfile.TemporaryDirectory() as folder:
        server = Postgres(Path(folder))
        server.run("initdb", "--no-sync", "--auth=trust")
        options = f"-c listen_addresses= -c fsync=off -k {folder}"
        server.run("pg_ctl", "start", "--wait", "--log=log", "-o", options)
        yield server
        server.run("pg_ctl", "stop", "--mode=immediate")


def test_postgresql_reads_the_table_exactly_and_not_hunspells_files(postgres, spelled, tmp_path):
    path = f"{postgres.programs}{os.pathsep}{os.environ['PATH']}"
    assert call(postgres.programs / "pg_config", "--sharedir").strip() == str(postgres.shared)
    follow("PostgreSQL", spelled, tmp_path, path)
    values = ", ".join(f"('{text}')" for text in DOCUMENTS)
    postgres.sql(f"CREATE TABLE documents (body) AS VALUES {values}")
    assert postgres.sql(blocks("PostgreSQL", "sql")) == ["He JUMPS"]
    search = blocks("PostgreSQL", "sql").splitlines()[-1]
    for word, document in QUERIES.items():
        assert postgres.sql(search.replace("jumping", word)) == [DOCUMENTS[document]]
    words = list(rows_of(tmp_path / "stems.txt"))
    headwords = dict(zip(words, spelled.lemmatize(words), strict=True))
    assert postgres.lexemes("abugi", words) == headwords

    runner(spelled.database.path)("export", "-o", tmp_path / "abugi.dic")
    for ours, theirs in ("dic", "dict"), ("aff", "affix"):
        shutil.copy(tmp_path / f"abugi.{ours}", postgres.shared / f"tsearch_data/abugi.{theirs}")
    postgres.sql(
        "CREATE TEXT SEARCH DICTIONARY spell (TEMPLATE = ispell, DictFile = abugi, AffFile = abugi)"
    )
    assert postgres.lexemes("spell", ["walked", "went"]) == {"walked": "walk", "went": "went"}
    assert headwords["went"] == "go"
