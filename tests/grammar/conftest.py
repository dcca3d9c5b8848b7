import shutil

import pytest

from abugi import Grammar
from tests.languages import english


@pytest.fixture(scope="package")
def learned(tmp_path_factory):
    path = tmp_path_factory.mktemp("english") / "english.db"
    with Grammar(path) as grammar:
        grammar.learn_many(english())
    return path


@pytest.fixture
def grammar(learned, db):
    shutil.copy(learned, db)
    with Grammar(db) as opened:
        yield opened
