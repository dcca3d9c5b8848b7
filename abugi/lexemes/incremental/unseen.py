"""Analyse words that the lexicon does not have, and leave it as it is."""

from collections.abc import Mapping, Sequence

from abugi.lexemes.incremental.links import JOINS, best_links, find_links
from abugi.lexemes.incremental.model import LexemeModel
from abugi.lexemes.lexicon.cuts import agreed
from abugi.lexemes.members import SUREST, Member, Vocabulary

_SHORTEST_GUESS = 11.0  # bits: with no second form to confirm it, a base must say more
_GUESSES = 3
# Enough for many to share their probes. With more, the spellings tried would outgrow the cache.
_WORDS_AT_ONCE = 10_000


def analyse_unseen(
    model: LexemeModel, words: Sequence[str], vocabulary: Vocabulary
) -> list[Member]:
    """A row for each word, with a count of 0. No word's row depends on the others."""
    starts = range(0, len(words), _WORDS_AT_ONCE)
    batches = (words[start : start + _WORDS_AT_ONCE] for start in starts)
    return [row for batch in batches for row in _analysed(model, batch, vocabulary)]


def cut_unseen(
    model: LexemeModel, profiles: Mapping[str, bytes], vocabulary: Vocabulary
) -> dict[str, bytes]:
    """The inducer's `profiles` of unseen words, made to agree with their rows."""
    return cut_rows(model, analyse_unseen(model, list(profiles), vocabulary), profiles, vocabulary)


def cut_rows(
    model: LexemeModel,
    rows: Sequence[Member],
    profiles: Mapping[str, bytes],
    vocabulary: Vocabulary,
) -> dict[str, bytes]:
    """`cut_unseen`, given the rows."""
    partners = {row.word: row for row in vocabulary.rows({r.partner for r in rows if r.partner})}
    known = vocabulary.profiles(partners)
    every, revised = {**known, **profiles}, {}
    for row in rows:
        partner = partners.get(row.partner or "")
        forms = [row.parts, partner.parts] if partner and partner.stem == row.stem else [row.parts]
        revised[row.word] = agreed(forms, every, model.affix_cuts, known)[row.word]
    return revised


def _analysed(model: LexemeModel, words: Sequence[str], vocabulary: Vocabulary) -> list[Member]:
    links, known = find_links(model, words, vocabulary)
    headwords = {word: row.headword for word, row in known.items()}
    rows = {}
    for word, own in links.items():
        for link in best_links(own, headwords) if own[0].probability >= JOINS else ():
            if row := _beside(model, word, known[link.partner], link.probability):
                rows[word] = row
                break
    left = (word for word in words if word not in rows)
    guesses = [(word, *guessed) for word in left if (guessed := _guess(model, word))]
    known = {row.word: row for row in vocabulary.rows([guess for _, guess, _ in guesses])}
    for word, guess, share in guesses:
        if guess not in known:
            if parts := model.pair_speller.beside(word, guess):
                prefix, _, suffix, stem = parts
                rows[word] = Member(word, 0, guess, guess, None, 0.0, prefix, stem, suffix)
        # The classifier has had its say on a pair that a probe found.
        elif all(link.partner != guess for link in links.get(word, ())) and (
            row := _beside(model, word, known[guess], share)
        ):
            rows[word] = row
    return [rows.get(word) or Member.bare(word) for word in words]


def _beside(model: LexemeModel, word: str, partner: Member, probability: float) -> Member | None:
    """The word as a form of its partner's lexeme, if that spells it."""
    parts = None
    if partner.partner is not None or partner.stem != partner.word:
        parts = model.pair_speller.on_stem(word, partner.stem)
    # One form alone does not settle a stem.
    if not parts and (partner.partner is None or not model.speller.suffixes):
        parts = model.pair_speller.beside(word, partner.word)
    if not parts:
        return None
    prefix, _, suffix, stem = parts
    lexeme = partner.headword, partner.broad
    return Member(word, 0, *lexeme, partner.word, probability, prefix, stem, suffix)


def _guess(model: LexemeModel, word: str) -> tuple[str, float] | None:
    """Another word as the headword, if any, and the share of like words that agree.

    It guesses again from the guess, so that longer and shorter forms end at one headword.
    """
    headword, least = word, SUREST
    for _ in range(_GUESSES):
        guess, base, share = model.guesser.guess(headword)
        if guess == headword or model.information(base) < _SHORTEST_GUESS:
            break
        headword, least = guess, min(least, share)
    return None if headword == word else (headword, least)
