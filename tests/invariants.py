"""What holds of any grammar, whatever it has read and been told: each word has one analysis."""

from collections import defaultdict

import abugi
from abugi.api.lexemes.lookup import members_of
from tests.helpers import sql


def check_members(members, cuts, exceptions=(), names=()):
    """`cuts` has each word's. Only the words in `exceptions` may be unspelled by their stems.

    Only those, and the citation forms in `names`, may be headwords that are no words.
    """
    lexemes = defaultdict(list)
    for row in members:
        lexemes[row.headword].append(row)
        assert row.parts.allomorph, row
        assert row.parts.word == row.word, row
        edges = {len(row.prefix), len(row.word) - len(row.suffix)} - {0, len(row.word)}
        assert edges <= set(cuts[row.word]), row
        assert row.parts.regular or row.word in exceptions, row
    rows = {row.word: row for forms in lexemes.values() for row in forms}
    exceptions = {*exceptions, *names}
    for headword, forms in lexemes.items():
        assert len({(row.stem, row.broad) for row in forms}) == 1, forms
        assert headword in exceptions or rows[headword].headword == headword, forms
        broad = forms[0].broad
        assert broad in exceptions or rows[broad].headword == rows[broad].broad == broad, forms
        for row in forms:
            assert row.partner != row.word, row
            assert row.partner is not None or not forms[1:], forms
            assert row.partner not in rows or rows[row.partner].headword == headword, forms


def check(grammar, unseen=()):
    """Hold the views of a grammar against each other, for its words and some `unseen` ones."""
    words = [analysis.word for analysis in grammar.analyses()]
    pinned = {analysis.word for analysis in grammar.corrections()}
    unseen = sorted(set(unseen) - set(words) - pinned)
    with grammar.database.read() as conn:
        rows = members_of(conn, grammar.loaded, [*words, *unseen])
    cuts = {analysis.word: analysis.cuts for analysis in grammar.segment_many(list(rows))}
    named = {word for each in abugi.lexeme_corrections(grammar) for word in each.words}
    joined = set(abugi.lemmatize(grammar, named))
    exceptions = pinned | named | {word for word in words if rows[word].headword in joined}
    cited = {name for (name,) in sql(grammar.database.path, "SELECT headword FROM citations")}
    check_members([rows[word] for word in words], cuts, exceptions, cited - set(words))

    for row in (rows[word] for word in unseen if word not in named):
        assert {len(row.prefix), len(row.word) - len(row.suffix)} <= {
            0,
            len(row.word),
            *cuts[row.word],
        }
        assert row.parts.regular, row
        if (partner := rows.get(row.partner)) and partner.count and partner.partner:
            assert (row.headword, row.stem) == (partner.headword, partner.stem), row

    stored = sql(grammar.database.path, "SELECT word, stem, morphs FROM analyses")
    assert {word: stem for word, stem, _ in stored} == {word: rows[word].stem for word in words}
    for word, _, morphs in stored:
        assert morphs.count(" ") == len(cuts[word]), word
    for signature in grammar.signatures():
        assert set(signature.stems) <= {row.stem for row in rows.values()}
    for paradigm in abugi.paradigms(grammar):
        for example in paradigm.examples:
            shown = [rows[word] for word in example.forms if word in rows and rows[word].count]
            assert {(row.headword, row.stem) for row in shown} <= {(example.headword, example.stem)}
    for word in words[:20]:
        forms = {form.word: form for form in abugi.forms(grammar, word).forms}
        assert (forms[word].prefix, forms[word].stem, forms[word].suffix) == rows[word].parts[:3]
        [table] = grammar.inflect([word])
        read = {(each.form, each.cell, each.count) for each in table.forms if each.count}
        assert read >= {(each.word, each.cell, each.count) for each in forms.values()}, table
        assert {word for word, _, _ in read} == forms.keys(), table
        assert all((each.probability < 1) == each.predicted for each in table.forms), table
    for table in grammar.inflect(unseen):
        assert table.word in [each.form for each in table.forms], table
