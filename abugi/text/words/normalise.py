"""Which spellings are the same word, and the way back to the word as it was written."""

import unicodedata
from collections.abc import Container, Iterable
from dataclasses import replace

from abugi.analysis import PREFIX, Analysis, cuttable
from abugi.settings import MAX_WORD_LENGTH, Orthography, learnable
from abugi.text.words.languages import DOTLESS_I, primary
from abugi.text.words.variants import elided, unifier, unseen

# A decomposed word may be several times its normalised length.
LONGEST_WRITTEN = 4 * MAX_WORD_LENGTH


def normalise(word: str, orthography: Orthography) -> str:
    """The one spelling under which a word is counted and learned.

    >>> normalise("Don’t", Orthography())
    "don't"
    >>> normalise("IŞIK", Orthography(language="tr"))
    'ışık'
    """
    word = unifier(orthography)(word)
    lowered = _lowered(word, orthography)
    return lowered if word.isascii() or lowered == word else unicodedata.normalize("NFC", lowered)


def _lowered(word: str, orthography: Orthography) -> str:
    if orthography.keep_case:
        return word
    if "I" in word and primary(orthography.tag) in DOTLESS_I:
        word = word.replace("I", "ı")
    # Python lowers İ to two characters, which no text spells that way.
    return word.replace("İ", "i").lower()


def normalise_many(words: Iterable[str], orthography: Orthography) -> list[str]:
    """`normalise` for each word, in one pass over them all. Far too long a word stays as it is."""
    words = list(words)
    if max(map(len, words), default=0) > LONGEST_WRITTEN:
        # NFC takes time quadratic in a run of combining marks.
        return [w if len(w) > LONGEST_WRITTEN else normalise(w, orthography) for w in words]
    written = "\n".join(words)
    normalised = normalise(written, orthography)
    if normalised == written:
        return words
    together = normalised.split("\n")
    if len(together) == len(words):
        return together
    return [normalise(word, orthography) for word in words]


def other_spellings(
    written: Iterable[str], forms: Iterable[str], counts: Iterable[int], orthography: Orthography
) -> dict[tuple[str, str], int]:
    """Count each normalised form with those of its spellings that differ in more than case.

    A spelling is in lower case, as a search engine looks it up, unless that is another word.

    >>> other_spellings(["Don’t", "Don't"], ["don't", "don't"], [2, 5], Orthography())
    {("don't", 'don’t'): 2}
    """
    spellings: dict[tuple[str, str], int] = {}
    for word, form, count in zip(written, forms, counts, strict=True):
        if word == form or word.lower() == form or not learnable(form):
            continue
        if (lowered := _lowered(word, orthography)) != form:
            same = lowered == word or normalise(lowered, orthography) == form
            key = form, lowered if same else word
            spellings[key] = spellings.get(key, 0) + count
    return spellings


def normalise_analysis(analysis: Analysis, orthography: Orthography) -> Analysis:
    """Move an analysis onto the normalised word. Morphs that spelled the word still do.

    >>> normalise_analysis(Analysis.from_morphs("ΟΔΟΣΟΥ", ["ΟΔΟΣ", "ΟΥ"]), Orthography()).morphs
    ('οδοσ', 'ου')
    """
    written = analysis.word
    word, *morphs = normalise_many([written, *analysis.morphs], orthography)
    if "".join(morphs) == word or "".join(analysis.morphs) != written:
        return Analysis.from_morphs(word, morphs, analysis.labels)
    # How a letter is spelled can depend on its neighbours.
    start, cuts = elided(written, orthography), analysis.cuts or ()
    places = {len(normalise(written[start:cut], orthography)): cut for cut in cuts}
    moved = {cut: place for place, cut in places.items() if 0 < place < len(word)}
    kept = _keep_cuts(analysis, moved)
    return Analysis.from_cuts(word, [moved[cut] for cut in kept.cuts or ()], kept.labels)


def letter_for_letter(word: str, form: str) -> bool:
    """Whether the cuts of a normalised `form` are plainly those of the written word."""
    return len(word) == len(form) and word.lower() == form


def restore(word: str, analysis: Analysis, orthography: Orthography) -> Analysis:
    """Move the analysis of a normalised word onto the word as it was written.

    Morphs that do not spell the word, such as `try s`, are kept as they are. A cut inside a
    ligature has no place in the word: it is shown by the morphs, and is missing from the cuts.

    >>> restore("Wal\\u00adked", Analysis.from_cuts("walked", [4]), Orthography()).morphs
    ('Wal\\xadk', 'ed')
    >>> restore("Selﬁsh", Analysis.from_cuts("selfish", [4]), Orthography()).morphs
    ('Self', 'ish')
    """
    if word == analysis.word:
        return analysis
    if analysis.cuts is None:
        return replace(analysis, word=word)
    if start := elided(word, orthography):
        return _with_clitic(word[:start], restore(word[start:], analysis, orthography))
    cuts = analysis.cuts
    if cuts and not letter_for_letter(word, analysis.word):
        offsets = _written_offsets(word, orthography)
        if not all(cut in offsets for cut in cuts):
            kept = restore(word, _keep_cuts(analysis, offsets), orthography)
            return _spelled_out(kept, analysis, orthography)
        cuts = tuple([offsets[cut] for cut in cuts])
    if "".join(analysis.morphs) == analysis.word:
        return Analysis.from_cuts(word, cuts, analysis.labels, analysis.confidences)
    return Analysis(word, analysis.morphs, cuts, analysis.labels, analysis.confidences)


def _with_clitic(clitic: str, host: Analysis) -> Analysis:
    cuts = tuple([len(clitic) + cut for cut in (0, *(host.cuts or ()))])
    labels = host.labels and (PREFIX, *host.labels)
    sure = (1.0, *host.confidences) if len(host.confidences) == len(cuts) - 1 else ()
    return Analysis(clitic + host.word, (clitic, *host.morphs), cuts, labels, sure)


def _spelled_out(kept: Analysis, analysis: Analysis, orthography: Orthography) -> Analysis:
    """`kept`, with the morphs that it would have if its word were written in plain letters."""
    plain = normalise(kept.word, replace(orthography, keep_case=True))
    if plain == kept.word:
        return kept
    full = restore(plain, analysis, orthography)
    return replace(kept, morphs=full.morphs, labels=full.labels)


def _written_offsets(word: str, orthography: Orthography) -> dict[int, int]:
    """For each place where the normalised word can be cut, the same place in `word`."""
    hidden = unseen(orthography)
    starts = [at for at, char in enumerate(word) if at and cuttable(char) and char not in hidden]
    before = normalise_many([word[:start] for start in starts], orthography)
    # The last start wins, so that what composes stays together: Hangul, two-part vowel signs.
    return dict(zip(map(len, before), starts, strict=True))


def _keep_cuts(analysis: Analysis, allowed: Container[int]) -> Analysis:
    cuts = analysis.cuts or ()
    kept = [index for index, cut in enumerate(cuts) if cut in allowed]
    labelled = len(analysis.labels) == len(cuts) + 1
    return Analysis.from_cuts(
        analysis.word,
        [cuts[index] for index in kept],
        [analysis.labels[index + 1] for index in (-1, *kept)] if labelled else (),
        [analysis.confidences[index] for index in kept] if analysis.confidences else (),
    )
