"""Analyse words that the lexicon does not have, and leave it as it is."""

from collections.abc import Iterator, Mapping, Sequence

from abugi.lexemes.incremental.links import WORDS_AT_ONCE, best_links, find_links
from abugi.lexemes.incremental.model import LexemeModel
from abugi.lexemes.lexicon.cuts import agreed
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.lexicon.stems import divide
from abugi.lexemes.members import SUREST, Member, Vocabulary
from abugi.profiles import undecided

_SHORTEST_GUESS = 11.0  # bits: with no second form to confirm it, a base must say more
_GUESSES = 3


def analyse_unseen(
    model: LexemeModel, words: Sequence[str], vocabulary: Vocabulary
) -> list[Member]:
    """A row for each word, with a count of 0. No word's row depends on the others."""
    starts = range(0, len(words), WORDS_AT_ONCE)
    batches = (words[start : start + WORDS_AT_ONCE] for start in starts)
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


def _analysed(model: LexemeModel, words: Sequence[str], vocabulary: Vocabulary) -> Iterator[Member]:
    links, known = find_links(model, words, vocabulary)
    headwords = {word: row.headword for word, row in known.items()}
    rows = {}
    for word in words:
        for link in best_links(links[word], headwords):
            if row := _beside(model, word, known[link.partner], link.probability):
                rows[word] = row
                break
    guesses = {word: _guess(model, word) for word in words if word not in rows}
    guessed = {guess for word, (guess, _) in guesses.items() if guess != word}
    known = {row.word: row for row in vocabulary.rows(guessed)}
    for word, (guess, share) in guesses.items():
        # The classifier has had its say on a pair that a probe found.
        if guess != word and all(link.partner != guess for link in links[word]):
            lemma = known.get(guess)
            row = _beside(model, word, lemma or Member.alone(Parts.bare(guess)), share)
            if row:
                rows[word] = row if lemma else row._replace(partner=None, probability=0.0)
    return (rows.get(word) or Member.alone(Parts.bare(word)) for word in words)


def _beside(model: LexemeModel, word: str, partner: Member, probability: float) -> Member | None:
    """The word as a form of its partner's lexeme, if that spells it."""
    parts = None
    if partner.partner is not None or partner.stem != partner.word:
        parts = model.speller.attach(partner.stem, word, undecided(word))
    # One form alone does not settle a stem.
    if not parts and (partner.partner is None or not model.speller.suffixes):
        pair = {each: undecided(each) for each in (word, partner.word)}
        both = divide(list(pair), pair, model.speller)
        parts = both[0] if both[1:] else None
    row = Member(word, 0, partner.headword, partner.broad, partner.word, probability, "", word, "")
    return parts and row.spelled(parts)


def _guess(model: LexemeModel, word: str) -> tuple[str, float]:
    """Guess again from the guess, so that longer and shorter forms end at one headword."""
    least = SUREST
    for _ in range(_GUESSES):
        guess, base, share = model.guesser.guess(word)
        if guess == word or model.information(base) < _SHORTEST_GUESS:
            break
        word, least = guess, min(least, share)
    return word, least
