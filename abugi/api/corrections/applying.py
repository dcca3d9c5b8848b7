"""Bring the stored analyses into step with the stored corrections, at the cost of what moves."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from sqlalchemy import Connection

from abugi.api.corrections import stored
from abugi.api.learning import summaries
from abugi.api.learning.loaded import Loaded
from abugi.corrections import alternations, biases
from abugi.corrections.changes import Changes, Moved
from abugi.corrections.contexts import EDGE, letters_of, words_with
from abugi.corrections.layer import Layer
from abugi.lexemes.members import Member
from abugi.profiles import divide
from abugi.store.database import Database
from abugi.store.tables import analyses, corrections, lexemes, state
from abugi.store.tables import words as vocabulary


def learn_biases(
    conn: Connection, memory: Loaded, layer: Layer, first: int
) -> tuple[Layer, set[str]]:
    """Learn from the pins again, from their `first` step on.

    Returns the layer with the new biases, and the words that it cuts otherwise.
    """
    corrections.drop_biases(conn, first)
    if layer.revise:
        pins = list(stored.pins(conn).values())
        for step, changed in biases.learn(corrections.biases(conn), pins, first):
            corrections.add_biases(conn, step, changed)
    old, new = layer.biases, corrections.biases(conn)
    contexts = {context for context, _ in old.items() ^ new.items()}
    profiles = layer.vocabulary.profiles(_words_with(conn, memory, map(letters_of, contexts)))
    return replace(layer, biases=new), biases.recut(profiles, old, new)


def learn_alternations(conn: Connection, memory: Loaded, layer: Layer) -> tuple[Layer, set[str]]:
    """Learn from the statements again.

    Returns the layer with the new alternations, and the words that it may group otherwise.
    """
    general = [each for each in layer.statements if each not in layer.only]
    headwords = {word: row.headword for word, row in layer.named.items()}
    learned = alternations.learn(general, headwords, layer.model)
    stored.write_alternations(conn, learned)
    changed = set(learned).symmetric_difference(layer.alternations)
    words = _words_with(conn, memory, (each.letters for each in changed))
    return replace(layer, alternations=learned), words


def refresh(
    conn: Connection, layer: Layer, words: Collection[str], recut: Collection[str] = ()
) -> Changes:
    """Store the corrected analyses of these words and of those that are tied to them.

    The `recut` ones have new biases, and nothing else that is new.
    """
    independent = _independent(conn, layer, recut)
    learned = layer.reach(set(recut).difference(independent).union(words))
    independent = {word: row for word, row in independent.items() if word not in learned}
    before = _stored_rows(conn, {*learned, *independent})
    profiles_before = analyses.profiles(conn, before)
    learned_profiles = profiles_before | corrections.profiles(conn, before)
    rows, profiles = layer.applied(learned, _among(learned_profiles, learned))
    own_rows, own_profiles = layer.only_biased(independent, _among(learned_profiles, independent))
    learned, rows, profiles = learned | independent, rows | own_rows, profiles | own_profiles

    moved = [w for w in sorted(before) if (rows[w], profiles[w]) != (before[w], profiles_before[w])]
    restored = {w for w in moved if (rows[w], profiles[w]) == (learned[w], learned_profiles[w])}
    replaced = [(*learned[w], learned_profiles[w]) for w in moved if w not in restored]
    corrections.write_uncorrected(conn, restored, replaced)
    lexemes.write(conn, [rows[w] for w in moved if rows[w] != before[w]], replace_all=False)
    members = {word: rows[word] for word in moved} if layer.revise else {}
    summaries.update(conn, {w: profiles[w] for w in moved}, {}, members)

    moved.sort(key=lambda word: -before[word].count)
    cuts = (Moved(w, _morphs(w, profiles_before), _morphs(w, profiles)) for w in moved)
    regrouped = (Moved(w, before[w].headword, rows[w].headword) for w in moved)
    return Changes(*(tuple(m for m in each if m.before != m.after) for each in (cuts, regrouped)))


def _morphs(word: str, profiles: Mapping[str, bytes]) -> str:
    return " ".join(divide(word, profiles[word])[1])


def _independent(conn: Connection, layer: Layer, words: Collection[str]) -> dict[str, Member]:
    """The rows of those words that take their biases with no need to read their families."""
    if not words:
        return {}
    rows = layer.keeping_lexemes(words)
    # A lexeme that corrections have reached in any other way is worked out as a whole.
    replaced = [Member(*row) for row in corrections.of_headwords(conn, {r.headword for r in rows})]
    present = _stored_rows(conn, [row.word for row in replaced])
    # A word with no other form may change its stem, and that concerns no other word.
    expected = (row if row.partner else row.spelled(present[row.word].parts) for row in replaced)
    changed = (row for row in expected if row != present[row.word])
    pinned = layer.vocabulary.rows(analyses.corrections(conn))
    reached = {row.headword for row in (*changed, *pinned, *layer.named.values())}
    return {row.word: row for row in rows if row.headword not in reached}


def _stored_rows(conn: Connection, words: Collection[str]) -> dict[str, Member]:
    return {row[0]: Member(*row) for row in lexemes.of_words(conn, words)}


def _among(profiles: Mapping[str, bytes], words: Iterable[str]) -> dict[str, bytes]:
    return {word: profiles[word] for word in words if word in profiles}


def _words_with(conn: Connection, memory: Loaded, runs: Iterable[str]) -> set[str]:
    """At least the known words that have one of these runs of letters."""
    if not (runs := set(runs)):
        return set()
    stamp = Database.identity(conn), state.get(conn, "saved at"), vocabulary.totals(conn)
    return words_with(
        runs, memory.cached("word list", stamp, lambda: vocabulary.joined(conn, EDGE))
    )
