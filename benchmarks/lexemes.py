"""Lexemes beside Snowball's stems and beside doing nothing, and whether the views agree."""

import gzip
from collections.abc import Iterator, Mapping
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

import Stemmer

import abugi
from abugi.api.learning.in_memory import induce
from abugi.induce.interface import by_frequency
from abugi.lexemes.incremental.additions import add
from abugi.lexemes.learning import learn_lexicon
from abugi.lexemes.members import MemoryVocabulary
from benchmarks import treebanks
from benchmarks.common import DATA, table
from benchmarks.lexeme_sets import LANGUAGES, TEXTS, Corpus, text, word_list

_SNOWBALL = {
    "ara": "arabic", "ces": "czech", "deu": "german", "eng": "english", "est": "estonian",
    "fin": "finnish", "gle": "irish", "hin": "hindi", "hun": "hungarian", "hye": "armenian",
    "ind": "indonesian", "ita": "italian", "nld": "dutch", "pol": "polish", "por": "portuguese",
    "rus": "russian", "spa": "spanish", "tur": "turkish",
}  # fmt: skip
_ROWS = (
    "**abugi**",
    "abugi, the rarest tenth added",
    "abugi, broad",
    "Snowball",
    "The word itself",
    "Headwords that are the lemma, %",
)
_PAGE = 500
_CLASHES = ("text/lat.txt", *(f"treebanks/{each}.txt.gz" for each in ("swh", "tur", "ara")))


def _snowball(language: str, words: list[str]) -> dict[str, str]:
    return dict(zip(words, Stemmer.Stemmer(_SNOWBALL[language]).stemWords(words), strict=True))


def _treebanks() -> Iterator[list[object]]:
    ours, unchanged, snowball = {}, {}, {}
    for language in treebanks.languages():
        counts, sample = treebanks.corpus(language)
        words = list(treebanks.gold(language).lemmas)
        headwords = induce(counts, sample=sample).headwords(words)
        ours[language] = treebanks.scores(language, dict(zip(words, headwords, strict=True)))
        unchanged[language] = treebanks.scores(language, {})
        if _SNOWBALL.get(language) in Stemmer.algorithms():
            snowball[language] = treebanks.scores(language, _snowball(language, words))[0]
    for name, scores in ("**abugi**", ours), ("The word itself", unchanged):
        yield [name, *map(fmean, zip(*scores.values(), strict=True))]
    yield [f"abugi, on Snowball's {len(snowball)}", fmean(ours[x][0] for x in snowball), "", "", ""]
    yield ["Snowball", fmean(snowball.values()), "", "", ""]
    for language, own in ours.items():
        if own[0] < unchanged[language][0] - 5:
            yield [f"{language}, where the word itself has {unchanged[language][0]:.1f}", *own]


def _scores(corpus: Corpus) -> list[float]:
    """A figure for each of `_ROWS`."""
    words = list(corpus.counts)
    profiles = dict(zip(words, induce(corpus.counts).inducer.profiles(words), strict=True))
    members = learn_lexicon(corpus.counts, profiles, corpus.sample).members
    headwords = {row.word: row.headword for row in members}
    keys = (
        headwords,
        _grown(corpus, profiles),
        {row.word: row.broad for row in members},
        _snowball(corpus.language, words),
        dict(zip(words, words, strict=True)),
    )
    return [*map(corpus.f1, keys), corpus.named(headwords)]


def _grown(corpus: Corpus, profiles: Mapping[str, bytes]) -> dict[str, str]:
    """Headwords when the rarest tenth of the words comes after the others, a page at a time."""
    counts = list(by_frequency(corpus.counts).items())
    early = len(counts) * 10 // 11
    lexicon = learn_lexicon(dict(counts[:early]), profiles, corpus.sample)
    vocabulary = MemoryVocabulary(lexicon.members, lexicon.profiles)
    for start in range(early, len(counts), _PAGE):
        page = dict(counts[start : start + _PAGE])
        vocabulary.update(*add(lexicon.model, page, {w: profiles[w] for w in page}, vocabulary))
    return {row.word: row.headword for row in vocabulary}


def _accuracy(title: str, corpora: list[Corpus]) -> None:
    systems = zip(_ROWS, zip(*map(_scores, corpora), strict=True), strict=True)
    rows = ([name, *scores, fmean(scores)] for name, scores in systems)
    table(title, ("Key", *(corpus.language for corpus in corpora), "Mean"), rows)


def _clashes(name: str) -> list[object]:
    """Forms whose parts do not spell them, or are not where `segment` cuts."""
    data = (DATA / name).read_bytes()
    with TemporaryDirectory() as folder, abugi.Grammar(Path(folder) / "grammar.db") as grammar:
        grammar.ingest_text(gzip.decompress(data) if name.endswith(".gz") else data)
        lexemes = map(grammar.forms, set(grammar.lemmatize(grammar.counts())))
        forms = [form for lexeme in lexemes if lexeme.forms[1:] for form in lexeme.forms]
        analyses = grammar.segment_many(form.word for form in forms)
    clashes = sum(
        form.prefix + form.stem + form.suffix != form.word
        or not {len(form.prefix), len(form.prefix + form.stem)} <= {0, len(form.word), *cut.cuts}
        for form, cut in zip(forms, analyses, strict=True)
    )
    return [f"`{name}`", f"{len(forms):,}", 100 * clashes / len(forms)]


def main() -> None:
    table("Lexemes of the treebanks", ("Key", *treebanks.MEASURES), _treebanks())
    _accuracy("Lexemes of word lists: best-match F1", list(map(word_list, LANGUAGES)))
    _accuracy("Lexemes of novels: best-match F1", list(map(text, TEXTS)))
    header = "Text", "Forms of lexemes that have several", "That clash, %"
    table("One analysis", header, map(_clashes, _CLASHES))


if __name__ == "__main__":
    main()
