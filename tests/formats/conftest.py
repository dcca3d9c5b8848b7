import pytest

from abugi import Grammar, Orthography, Settings
from tests.helpers import corpus


@pytest.fixture(scope="session")
def spelled(tmp_path_factory):
    """Verbs under Latin's rules, which respell `j` and `v`. It lacks `melted` and `vaulting`."""
    text = corpus().replace("elted", "elts") + "Vault vaults vaulted. Didn’t ev’ry café go? Went."
    with Grammar(tmp_path_factory.mktemp("spelled") / "grammar.db") as grammar:
        grammar.ingest_text(text, settings=Settings(orthography=Orthography("la")))
        grammar.learn_one("walk out")
        grammar.correct_lexemes(headwords={"went": "go", "gone": "go"})
        yield grammar
