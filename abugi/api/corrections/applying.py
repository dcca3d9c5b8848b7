"""Bring the stored analyses into step with the stored corrections, at the cost of what moves."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from sqlalchemy import Connection

from abugi.api.corrections import stored
from abugi.api.learning import summaries
from abugi.corrections import alternations, biases
from abugi.corrections.changes import Changes, Moved
from abugi.corrections.contexts import EDGE, letters_of
from abugi.corrections.layer import Layer
from abugi.lexemes.members import Member
from abugi.profiles import divide
from abugi.store.tables import analyses, corrections, lexemes


def learn_biases(conn: Connection, layer: Layer, first: int) -> tuple[Layer, set[str]]:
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
    profiles = _profiles_with(conn, map(letters_of, contexts))
    return replace(layer, biases=new), biases.recut(profiles, old, new)


def learn_alternations(conn: Connection, layer: Layer) -> tuple[Layer, set[str]]:
    """Learn from the statements again.

    Returns the layer with the new alternations, and the words that it may group otherwise.
    """
    general = [each for each in layer.statements if each not in layer.only]
    headwords = {word: row.headword for word, row in layer.named.items()}
    learned = alternations.learn(general, headwords, layer.model)
    stored.write_alternations(conn, learned)
    changed = set(learned).symmetric_difference(layer.alternations)
    words = _profiles_with(conn, {each.letters for each in changed})
    return replace(layer, alternations=learned), set(words)


def refresh(conn: Connection, layer: Layer, words: Collection[str]) -> Changes:
    """Store the corrected analyses of these words and of those that are tied to them."""
    learned = layer.reach(words)
    before = {row[0]: Member(*row) for row in lexemes.of_words(conn, learned)}
    profiles_before = analyses.profiles(conn, before)
    learned_profiles = profiles_before | corrections.profiles(conn, before)
    rows, profiles = layer.applied(learned, learned_profiles)

    moved = [w for w in sorted(before) if (rows[w], profiles[w]) != (before[w], profiles_before[w])]
    restored = {w for w in moved if (rows[w], profiles[w]) == (learned[w], learned_profiles[w])}
    replaced = [(*learned[w], learned_profiles[w]) for w in moved if w not in restored]
    corrections.write_uncorrected(conn, restored, replaced)
    lexemes.write(conn, [rows[w] for w in moved if rows[w] != before[w]], replace_all=False)
    members = {word: rows[word] for word in moved} if layer.revise else {}
    summaries.update(conn, {w: profiles[w] for w in moved}, {}, members)

    moved.sort(key=lambda word: -before[word].count)
    recut = (Moved(w, _morphs(w, profiles_before), _morphs(w, profiles)) for w in moved)
    regrouped = (Moved(w, before[w].headword, rows[w].headword) for w in moved)
    return Changes(*(tuple(m for m in each if m.before != m.after) for each in (recut, regrouped)))


def _morphs(word: str, profiles: Mapping[str, bytes]) -> str:
    return " ".join(divide(word, profiles[word])[1])


def _profiles_with(conn: Connection, runs: Iterable[str]) -> dict[str, bytes]:
    """The uncorrected profiles of at least the words with one of these runs of letters."""
    escaped = (re.sub(r"[*?\[]", r"[\g<0>]", letters) for letters in runs)
    patterns = {f"*{each}*".replace(f"*{EDGE}", "").replace(f"{EDGE}*", "") for each in escaped}
    return corrections.profiles_matching(conn, patterns)
