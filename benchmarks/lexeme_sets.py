"""Vocabularies with gold lexemes, of many sizes and kinds, and the measure of a grouping."""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import accumulate

import numpy as np

from abugi.api.contexts import sample_of
from abugi.contexts import Sample
from abugi.evaluate.scores.lemmas import score_lemmas
from abugi.settings import Orthography
from abugi.text.readers.wordlists import wordfreq_list
from abugi.text.words.tokens import Tokeniser
from benchmarks import treebanks
from benchmarks.common import DATA

LANGUAGES = ("eng", "spa", "deu", "rus", "fin", "tur", "ind")
TEXTS = ("eng", "deu", "fin", "tur")
_SAMPLE_TOKENS = 20_000
_PAGES_TOKENS = 4000
_OPENINGS = (600, 2000, 6000)  # tokens
_SYLLABLE = 3  # letters
_COMMONEST = 300
_MINOR = ("ADP", "ADV", "CCONJ", "DET", "NUM", "PART", "PRON", "SCONJ")
FUNCTION_WORD = ""

Gold = set[tuple[str, str]]


@dataclass
class Corpus:
    """Counts to learn from, and (word, lemma) for some of the words."""

    language: str
    kind: str
    counts: dict[str, int]
    gold: Gold
    # Those of words that are not nouns, verbs or adjectives. They are fitted on, and not scored.
    other_lemmas: Gold = field(default_factory=set)
    sample: Sample = field(default_factory=Sample)

    def on(self, kind: str, counts: dict[str, int], sample: Sample | None = None) -> "Corpus":
        """The same lemmas, for other counts."""
        gold = {row for row in self.gold if row[0] in counts}
        return Corpus(self.language, kind, counts, gold, self.other_lemmas, sample or Sample())

    def f1(self, keys: Mapping[str, str]) -> float:
        """Best-match F1 (Wiemerslage et al. 2021) of the groups of words that share a key."""
        return score_lemmas(self.gold, keys).f1

    def named(self, headwords: Mapping[str, str]) -> float:
        """The percentage of words whose headword is their lemma, where the corpus has that."""
        words = {word for word, lemma in self.gold if lemma in self.counts}
        return 100 * sum((word, headwords[word]) in self.gold for word in words) / len(words)


def word_list(language: str) -> Corpus:
    """Some 50,000 frequent words, with a treebank's lemmas."""
    gold = {(word, lemma) for word, lemma, _ in _rows(f"lexemes/{language}.gold")}
    counts = _counts(f"lexemes/{language}.counts")
    # A very common word that the treebank's list lacks is a function word, and a form of none.
    others = {(word, FUNCTION_WORD) for word in list(counts)[:_COMMONEST]}
    if language == "eng":
        more = set(_more_english())
        others = others - {(word, FUNCTION_WORD) for word, _ in more} | more
    scored = {word for word, _ in gold}
    return Corpus(language, "list", counts, gold, {row for row in others if row[0] not in scored})


def sample(language: str) -> Corpus:
    """The counts of a short text: tokens drawn from the list, and each gold word once."""
    whole = word_list(language)
    counts = _drawn(whole.counts, _SAMPLE_TOKENS) + Counter(sorted(dict(whole.gold)))
    return whole.on("sample", dict(counts))


def text(language: str, tokens: int | None = None) -> Corpus:
    """Running text, or its first tokens, scored on the words that the treebank has too."""
    lines = (DATA / "text" / f"{language}.txt").read_text("utf-8").splitlines()
    return word_list(language).on("pages" if tokens else "text", *_read(lines, tokens))


def treebank(language: str) -> Corpus:
    """A treebank's text, with each word's commonest lemma."""
    counts, sampled = treebanks.corpus(language)
    lemmas, tags = treebanks.gold(language)
    rows = {(word, lemmas[word].most_common(1)[0][0]) for word in lemmas if word in counts}
    gold = {row for row in rows if tags[row[0]].most_common(1)[0][0] in treebanks.OPEN_CLASSES}
    return Corpus(language, "treebank", counts, gold, rows - gold, sampled)


def opening(whole: Corpus, tokens: int) -> Corpus:
    """A treebank's first tokens."""
    return whole.on("opening", *_read(treebanks.lines(whole.language), tokens))


def uninflected(whole: Corpus, letters: int | None) -> Corpus:
    """A treebank's text as a language with no inflection: its lemmas, or their first `letters`."""
    lemma_of = dict(sorted(whole.gold | whole.other_lemmas))
    lines = [
        " ".join(lemma_of.get(word, word)[:letters] for word in line.lower().split())
        for line in treebanks.lines(whole.language)
    ]
    counts, sampled = _read(lines, _SAMPLE_TOKENS)
    lemmas = {lemma[:letters] for lemma in lemma_of.values()}
    gold = {(word, word) for word in counts if word in lemmas}
    return Corpus(whole.language, "uninflected", counts, gold, sample=sampled)


def pages(language: str) -> Corpus:
    """A few pages' worth of tokens, drawn from the list."""
    whole = word_list(language)
    return whole.on("pages", dict(+_drawn(whole.counts, _PAGES_TOKENS)))


def glossed(language: str) -> Corpus:
    """Interlinear text. A word's lexeme is its morphs whose glosses are not in capitals."""
    counts: Counter[str] = Counter()
    gold: Gold = set()
    lines = (DATA / "glossed" / f"{language}.train.txt").read_text("utf-8")
    for tiers in re.findall(r"\\t (.*)\n\\m (.*)\n\\g (.*)", lines):
        for word, morphs, glosses in zip(*map(str.split, tiers), strict=False):
            pairs = zip(morphs.lower().split("-"), glosses.split("-"), strict=False)
            stems = [morph for morph, gloss in pairs if gloss != gloss.upper()]
            counts[word.lower()] += 1
            if stems and counts[word.lower()] == 1:
                gold.add((word.lower(), "-".join(stems)))
    return Corpus(language, "other", dict(counts), gold)


def listed(language: str, size: int) -> dict[str, int]:
    """wordfreq's commonest words."""
    rows = (row.split(" ", 1) for row in wordfreq_list(language, size).splitlines())
    return {word: int(count) for count, word in rows}


def dutch() -> Corpus:
    """wordfreq's list, with a table of paradigms for gold."""
    counts = listed("nl", 50_000)
    return _among("nld", "other", counts, ((row[1], row[0]) for row in _rows("paradigms/nld.tsv")))


def families(language: str) -> Corpus:
    """A word list whose gold is each word's root: the rarest of its morphemes. No compounds."""
    rows = _rows(f"supervised/{language}.train.tsv")
    words = {w: m.split(" @@") for w, m, *kinds in rows if not kinds or kinds[0][-1] == "0"}
    uses = Counter(morph for morphs in words.values() for morph in morphs)
    roots = {word: min(morphs, key=uses.__getitem__) for word, morphs in words.items()}
    roots = {root: root for root in roots.values()} | roots
    return _among(language, "families", _counts(f"induce/{language}.counts"), roots.items())


def corpora() -> Iterator[Corpus]:
    """All that there is to fit on."""
    for number, whole in enumerate(map(treebank, treebanks.languages())):
        yield whole
        yield opening(whole, _OPENINGS[number % len(_OPENINGS)])
        if number % 3 == 1:
            yield whole.on("counts", whole.counts)
        if number % 3 == 0:
            yield uninflected(whole, _SYLLABLE if number % 2 else None)
    yield from map(word_list, LANGUAGES)
    yield from map(sample, LANGUAGES)
    for tokens in (None, _PAGES_TOKENS):
        yield from (text(language, tokens) for language in TEXTS)
    yield from map(pages, ("spa", "rus", "ind"))
    yield from map(glossed, ("lez", "ntu", "nyb"))
    yield dutch()
    # A list with no frequencies, and a script of syllables whose gold is each word's first morph.
    forms = ((row[1], row[0]) for row in _rows("paradigms/mon.tsv"))
    yield _among("mon", "other", _counts("induce/mon.counts"), forms)
    stems = ((word, morphs.split()[0].rstrip(",")) for word, morphs in _rows("induce/kor.gold"))
    yield _among("kor", "other", _counts("induce/kor.counts"), stems)
    yield from map(families, ("eng", "ces", "mon"))


def _more_english() -> Iterator[tuple[str, str]]:
    """Adverbs and function words, and those that a lexicon calls either inflected or derived."""
    tagged = (row for row in _rows("tagged/eng.conllu") if len(row) == 10)
    yield from ((row[1].lower(), row[2].lower()) for row in tagged if row[3] in _MINOR)
    for word, morphs, kinds in _rows("supervised/eng.train.tsv"):
        if kinds == "100":
            yield word, morphs.split()[0]
        # Participles are listed as derived adjectives, and plurals as derived names.
        elif kinds == "010" and morphs.rpartition("@@")[2] not in ("ed", "ing", "s"):
            yield word, word


def _read(lines: list[str], tokens: int | None) -> tuple[dict[str, int], Sample]:
    """The counts and the sample of as many lines as have so many tokens."""
    if tokens:
        lines = lines[: bisect(list(accumulate(len(line.split()) for line in lines)), tokens) + 1]
    runs = Counter(" ".join(lines).split())
    return Tokeniser(Orthography()).tally(runs).words, sample_of(lines, Orthography())


def _drawn(counts: dict[str, int], tokens: int) -> Counter[str]:
    rates = np.array(list(counts.values())) / sum(counts.values())
    drawn = np.random.default_rng(0).multinomial(tokens, rates).tolist()
    return Counter(dict(zip(counts, drawn, strict=True)))


def _among(
    language: str, kind: str, counts: dict[str, int], gold: Iterable[tuple[str, str]]
) -> Corpus:
    return Corpus(language, kind, counts, {row for row in gold if row[0] in counts})


def _rows(name: str, separator: str = "\t") -> Iterator[list[str]]:
    return (line.split(separator) for line in (DATA / name).read_text("utf-8").splitlines() if line)


def _counts(name: str) -> dict[str, int]:
    return {word: int(count) for count, word in _rows(name, " ")}
