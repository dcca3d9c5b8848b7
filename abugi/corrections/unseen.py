"""Apply corrections to unseen words, which move no other word.

Such a word is first put beside a corrected known one, and so has what that word's lexeme was told.
"""

from collections.abc import Mapping

from abugi.corrections import stems
from abugi.corrections.alternations import implied
from abugi.corrections.biases import biased
from abugi.corrections.layer import Layer
from abugi.lexemes.incremental.links import JOINS
from abugi.lexemes.incremental.model import LexemeModel
from abugi.lexemes.members import Member, Vocabulary
from abugi.lexemes.statements import APART, TOGETHER


def regrouped(rows: Mapping[str, Member], layer: Layer, corrected: Vocabulary) -> dict[str, Member]:
    """New rows for those unseen words that a statement or an alternation speaks of."""
    pairs = sorted(implied(layer.alternations, rows, layer.model))
    known = {row.word: row for row in corrected.rows({w for each in pairs for w in each.words})}
    changed = {}
    for each in pairs:
        word, other = sorted(each.words, key=known.__contains__)
        if not (partner := known.get(other)):
            continue
        together = rows[word].headword == partner.headword
        if each.kind == APART and together:
            changed[word] = Member.bare(word)
        elif each.kind == TOGETHER and not together:
            parts = stems.with_new_cuts(partner.stem, word, layer.model.speller)
            row = partner._replace(word=word, count=0, partner=other, probability=JOINS)
            changed[word] = row.spelled(parts) if parts else rows[word]
    if named := [word for word in rows if layer.names(word)]:
        learned = layer.reach(named)
        stated, _ = layer.applied(learned, layer.vocabulary.profiles(learned))
        changed |= {word: stated[word] for word in named}
    return changed


def as_headwords(
    rows: Mapping[str, Member], model: LexemeModel, corrected: Vocabulary
) -> dict[str, Member]:
    """New rows for unseen words that are citation forms. Each heads its lexeme, if there is one."""
    forms, changed = {row.headword: row for row in sorted(corrected.members(rows))}, {}
    for word in (word for word, row in rows.items() if row.headword != word):
        changed[word] = Member.bare(word)
        if (other := forms.get(word)) and (
            parts := stems.with_new_cuts(other.stem, word, model.speller)
        ):
            row = other._replace(word=word, count=0, partner=other.word, probability=JOINS)
            changed[word] = row.spelled(parts)
    return changed


def recut(
    rows: Mapping[str, Member], profiles: Mapping[str, bytes], layer: Layer
) -> tuple[dict[str, Member], dict[str, bytes]]:
    """Unseen words under the biases and their own pins. One that loses its stem stands alone."""
    pins = layer.pins(rows)
    changed = {w: p for w, p in biased(profiles, layer.biases).items() if not layer.names(w)}
    changed |= {word: pin.imposed(profiles[word]) for word, pin in pins.items()}
    respelled = {}
    for word, profile in changed.items():
        if not stems.is_cut_at_edges((row := rows[word]).parts, profile):
            parts = stems.between_cuts(row.stem, word, profile, layer.model.speller)
            if not parts and (layer.names(word) or (word in pins and pins[word].canonical)):
                parts = stems.exception(word, profile, row.stem)
            respelled[word] = row.spelled(parts) if parts else Member.bare(word)
    return {**rows, **respelled}, {**profiles, **changed}
