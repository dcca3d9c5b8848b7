"""A whole supervised model: the lexicon's tags, a tagger, and the way back to analyses."""

import json
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from functools import cached_property
from itertools import chain, pairwise
from pkgutil import resolve_name
from typing import Any, NamedTuple

import numpy as np

from abugi.analysis import Analysis, Entry, cuttable
from abugi.settings import MAX_WORD_LENGTH
from abugi.supervised.decoding.morphemes import Morphemes
from abugi.supervised.encoding import tasks
from abugi.supervised.encoding.tags import PLAIN, Tag, assemble, pieces, uncut
from abugi.supervised.encoding.windows import ends_of
from abugi.supervised.known import Known
from abugi.supervised.learners.learner import Votes
from abugi.supervised.options import Options
from abugi.supervised.tagger import Examples, Hints, Tagger

WORDS_AT_ONCE = 20_000
# Where a lexicon's word and induced ones share a window, the lexicon's outvotes this many.
LEXICON_WEIGHT = 20.0


class Tagging(NamedTuple):
    """A word's tag ids, the confidence that a morph starts at each letter, and their source:
    the tagger's `votes` from letter `offset` on, or None for a word that it did not see."""

    tags: Sequence[int]
    confidences: Sequence[float]
    votes: Votes | None = None
    offset: int = 0


class Analyser:
    """Learns from lexicon entries and analyses words.

    `options.task` may not be `auto`. `fold` gives the spelling by which words are compared, letter
    for letter. `affixes` may be given labels for affixes, such as `{"un-": "1"}`, before `learn`.
    """

    def __init__(self, options: Options, fold: Callable[[str], str], hints: Hints | None) -> None:
        self.options = options
        self.fold = fold
        self.affixes: dict[str, str] = {}
        self.inventory: list[Tag] = [PLAIN]
        self.known = Known()
        self.cuts_marks = False
        self.cuts_vowel_signs = True
        self._folded: dict[str, str] = {}
        make_tagger = resolve_name(f"abugi.supervised.{options.method.tagger}")
        self.tagger: Tagger = make_tagger(options, hints)

    def learn(
        self, entries: Sequence[Entry], induced: Sequence[Analysis] = (), *, seeded: bool = False
    ) -> None:
        """Train on the entries, and on induced analyses, which are not remembered as words.

        `seeded` says that the tagger has had induced analyses before.
        """
        entries = self.label(entries) if entries else []
        words = tasks.gather(entries)
        analyses = [readings[0] for readings in words.values()] + list(induced)
        tagged = self._encode(analyses)
        ids = {tag: place for place, tag in enumerate(self.inventory)}
        numbered = [[ids.setdefault(tag, len(ids)) for tag in tags] for tags in tagged]
        self.inventory = list(ids)
        self.known.add_labels(entries)
        for (word, readings), tags, numbers in zip(words.items(), tagged, numbered, strict=False):
            self.known.words[word] = numbers
            self.known.others.pop(word, None)
            if len(readings) > 1:
                self.known.others[word] = [[other.morphs, other.labels] for other in readings[1:]]
            if not word.isalpha():
                starts = [word[part.start] for part in pieces(word, tags) if part.start]
                self.cuts_marks |= not all(map(self._cuttable, starts))
        self._index()
        weights = np.ones(len(analyses))
        weights[: len(words)] = LEXICON_WEIGHT if induced or seeded else 1
        written = [analysis.word for analysis in analyses]
        flat = np.fromiter(chain.from_iterable(numbered), np.int32)
        examples = Examples(written, list(map(self.fold, written)), flat, weights)
        self.tagger.fit(examples, self.inventory)

    def label(self, entries: Sequence[Entry]) -> list[Entry]:
        """The entries with the labels of this model's task."""
        return tasks.label(entries, self.options.task, self.affixes)

    def analyse(self, words: Sequence[str], min_confidence: float = 0) -> list[Analysis]:
        """One analysis a word. Cuts of less confidence than asked for are left out."""
        return [
            self.analysis(word, tagging, min_confidence)
            for word, tagging in zip(words, self.tag(words), strict=True)
        ]

    def classify(self, words: Sequence[str]) -> list[list[str]]:
        """The class of each letter."""
        return [
            self.names([self.inventory[i] for i in tagging.tags]) for tagging in self.tag(words)
        ]

    def true_classes(self, entries: Sequence[Entry]) -> list[list[str]]:
        """The class that each letter of each entry should get."""
        words = tasks.gather(self.label(entries))
        tagged = dict(
            zip(words, self._encode([readings[0] for readings in words.values()]), strict=True)
        )
        return [self.names(tagged[entry.word]) for entry in entries]

    def arrays(self) -> dict[str, np.ndarray]:
        """The whole model as data."""
        text = json.dumps([self.inventory, vars(self.known), self.affixes, self.cuts_marks])
        own = {"lexicon": np.frombuffer(text.encode(), np.uint8)}
        return own | {"cuts_vowel_signs": np.array(self.cuts_vowel_signs)} | self.tagger.arrays()

    def restore(self, arrays: Mapping[str, np.ndarray]) -> None:
        """Take up what `arrays` returned."""
        inventory, known, self.affixes, self.cuts_marks = json.loads(arrays["lexicon"].tobytes())
        self.inventory, self.known = list(map(Tag.from_json, inventory)), Known(**known)
        # A model of format 1 took vowel signs for accents, and keeps its answers.
        self.cuts_vowel_signs = bool(arrays.get("cuts_vowel_signs", False))
        self._index()
        self.tagger.restore(arrays)

    def describe(self) -> dict[str, Any]:
        """The options and the size of what was learned."""
        sizes = {"words": len(self.known.words), "classes": len(self.inventory)}
        return {**asdict(self.options), **sizes}

    @cached_property
    def morphemes(self) -> Morphemes:
        """The morphemes of the lexicon's words."""
        words = self.known.words
        return Morphemes(((self.fold(word), words[word]) for word in words), self.inventory)

    def recall(self, word: str) -> str | None:
        """The word of the lexicon that this one is a spelling of, if any."""
        return word if word in self.known.words else self._folded.get(self.fold(word))

    def names(self, tags: Sequence[Tag]) -> list[str]:
        """The classes as the papers write them."""
        return [tag.phones if self.options.task == "phonemes" else str(tag) for tag in tags]

    def tag(self, words: Sequence[str]) -> Iterator[Tagging]:
        """Look up each known word, and ask the tagger about the rest."""
        opens = np.array([tag.label is not None for tag in self.inventory])
        for start in range(0, len(words), WORDS_AT_ONCE):
            some = words[start : start + WORDS_AT_ONCE]
            taggings: dict[str, Tagging] = {}
            new = []
            for word in dict.fromkeys(some):
                if (known := self.recall(word)) is not None:
                    taggings[word] = Tagging(self.known.words[known], [1.0] * len(word))
                elif 0 < len(word) <= MAX_WORD_LENGTH:
                    new.append(word)
                else:
                    taggings[word] = Tagging([0] * len(word), ())
            if new:
                keys = list(map(self.fold, new))
                votes = self.tagger.tag(new, keys)
                sure = np.bincount(votes.rows, votes.shares * opens[votes.classes]).clip(0, 1)
                tags, confidences = votes.best.tolist(), sure.tolist()
                spans = pairwise([0, *ends_of(new).tolist()])
                for word, key, (a, b) in zip(new, keys, spans, strict=True):
                    chosen = tags[a:b]
                    if not opens[chosen[0]] and self.options.task != "phonemes":
                        chosen[0] = self._opener
                    if self.options.check:
                        chosen = self.morphemes.check(key, chosen, confidences[a:b])
                    taggings[word] = Tagging(chosen, confidences[a:b], votes, a)
            yield from map(taggings.__getitem__, some)

    def analysis(self, word: str, tagging: Tagging, min_confidence: float) -> Analysis:
        """What a word's tags spell."""
        morph_pieces = pieces(word, map(self.inventory.__getitem__, tagging.tags))
        if self.options.task == "phonemes":
            return Analysis(word, tuple([piece.form for piece in morph_pieces]), None)
        if tagging.votes is not None:
            if min_confidence:
                morph_pieces = uncut(
                    word, morph_pieces, lambda cut: tagging.confidences[cut] >= min_confidence
                )
            if not (self.cuts_marks or word.isalpha()):
                morph_pieces = uncut(word, morph_pieces, lambda cut: self._cuttable(word[cut]))
        analysis = assemble(word, morph_pieces, tagging.confidences)
        if len(word) > 1 and word.isupper() and word not in self.known.words:
            spells = "".join(analysis.morphs) == word
            morphs = analysis.morphs if spells else tuple(map(str.upper, analysis.morphs))
            return replace(analysis, morphs=morphs)
        return analysis

    def _index(self) -> None:
        vars(self).pop("morphemes", None)
        # What a first letter gets if the tagger starts no morph there, so that it has a label.
        firsts = Counter(tags[0] for tags in self.known.words.values())
        plain = [tag for tag, _ in firsts.most_common() if not self.inventory[tag].change]
        self._opener = plain[0] if plain else 0
        # A word that is spelled as its own key comes last, so that it wins.
        keys = {word: self.fold(word) for word in self.known.words}
        self._folded = {key: word for word, key in keys.items()}
        self._folded.update({key: word for word, key in keys.items() if key == word})

    def _cuttable(self, char: str) -> bool:
        return cuttable(char) and (self.cuts_vowel_signs or unicodedata.category(char)[0] != "M")

    def _encode(self, analyses: Sequence[Analysis]) -> list[list[Tag]]:
        if self.options.task != "phonemes":
            return tasks.encode(analyses, self.options.task)
        # EM aligns a few new words well only in the company of the old ones.
        old = self.analyse(list(self.known.words))
        return tasks.encode([*old, *analyses], "phonemes")[len(old) :]
