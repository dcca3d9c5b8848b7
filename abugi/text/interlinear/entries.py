"""Interlinear text as other commands take it: its words alone, or as a lexicon."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from abugi.analysis import STEM, Analysis, Entry
from abugi.glosses import GlossedEntries, Morphs, Sentence, Word, bare
from abugi.settings import MAX_WORD_LENGTH


def words_of(sentence: Sentence) -> list[Word]:
    """Its words, which the affixes of a dictionary are not."""
    return [w for w in sentence.words if not (sentence.listed and w.morphs[0].role != STEM)]


def entries_of(sentences: Sequence[Sentence], source: str) -> GlossedEntries:
    """Each analysed word once, with its analyses by frequency and their glosses as labels."""
    analyses: dict[str, Counter[Analysis]] = defaultdict(Counter)
    lines: dict[str, int | None] = {}
    for sentence in sentences:
        for word in words_of(sentence):
            text = bare(word.text)
            if word.morphs and 0 < len(text) <= MAX_WORD_LENGTH:
                analysis = _analysis(text, word.morphs)
                analyses[analysis.word][analysis] += 1
                lines.setdefault(analysis.word, sentence.line)
    entries = (
        Entry(word, tuple(a for a, _ in seen.most_common()), "", seen.total(), source, lines[word])
        for word, seen in analyses.items()
    )
    return GlossedEntries(entries, sentences)


def _analysis(text: str, morphs: Morphs) -> Analysis:
    """An infix stays one morph, so its word's morphs do not spell it."""
    forms = [bare(morph.form) or morph.form for morph in morphs]
    # A capital that the morphs lack only starts the sentence.
    if not forms[0][:1].isupper() and len(text.lower()) == len(text):
        text = text[:1].lower() + text[1:]
    glossed = any(morph.gloss for morph in morphs)
    labels = [morph.shown for morph in morphs] if glossed else []
    return Analysis.from_morphs(text, forms, labels)
