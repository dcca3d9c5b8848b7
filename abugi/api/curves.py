"""Learn a text in memory, word by word, and score the parses on the way."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from statistics import fmean

from abugi.analysis import Analysis
from abugi.api.examples import File, Lexicon
from abugi.api.gold import read_gold, written
from abugi.api.grammar import Grammar
from abugi.api.inducers import learnable
from abugi.api.learning import Induced, induce
from abugi.errors import InputError, UsageError
from abugi.evaluate.curve import Curve, Stage, moving_means
from abugi.evaluate.measures import nearest, parse_distance
from abugi.evaluate.rules import rule_score
from abugi.induce.paper import PaperLearner
from abugi.settings import Orthography, Settings
from abugi.text.chat import ChatReader
from abugi.text.conllu import ConlluReader
from abugi.text.files import files_under
from abugi.text.lines import BadRows, read_lines
from abugi.text.normalise import normalise, normalise_many
from abugi.text.recognise import FORMATS, recognise
from abugi.text.streams import source_name
from abugi.text.tokens import Tokeniser

# Each stage adds this share to the text so far, so all the relearning costs a few times the last.
GROWTH, SHORTEST_STAGE = 0.2, 250

Gold = Mapping[str, Sequence[Analysis]]


def learning_curve(
    grammar: Grammar,
    gold: Lexicon,
    paths: File | Iterable[File],
    *,
    window: int = 40,
    settings: Settings | None = None,
    encoding: str | None = None,
) -> Curve:
    """Learn the texts from nothing, with the grammar's settings unless others are given.

    The grammar itself is left as it is. Only tokens that `gold` has are scored.
    """
    if window < 1:
        raise UsageError(f"the window is {window}; give 1 or more words")
    settings = settings or grammar.settings
    true = _normalised(gold, settings.orthography)
    paths = [paths] if isinstance(paths, str | os.PathLike) else paths
    files = [
        file for path in paths for file in (files_under(path) if os.path.isdir(path) else [path])
    ]
    tokens = chain.from_iterable(_tokens(file, settings.orthography, encoding) for file in files)
    student = _OnePass(settings) if settings.method == "paper" else _ByStages(settings)

    counts: Counter[str] = Counter()
    places: list[int] = []
    distances: list[int] = []
    stages = []
    read = 0
    while True:
        first, before = len(distances), read
        size = max(SHORTEST_STAGE, int(GROWTH * read))
        for read, word in enumerate(islice(tokens, size), before + 1):
            counts[word] += 1
            student.hear(word)
            if word in true:
                places.append(read)
                distances.append(parse_distance(true[word], student.parse(word)))
        if read == before:
            break
        student.reflect(counts)
        if scored := distances[first:]:
            parses = [student.parse(word) for word in true if word in counts]
            rules = rule_score([nearest(true[each.word], each) for each in parses], parses)
            stages.append(Stage(read, len(counts), len(scored), fmean(scored), rules))
    if not read:
        raise InputError("the text has no words; give running text")
    if not distances:
        raise InputError(f"none of the {read} words of the text is in the gold; give gold for it")
    window = min(window, len(distances))
    return Curve(settings.method, window, stages, moving_means(places, distances, window))


class _OnePass:
    """The paper's learner parses and learns each token as it comes."""

    def __init__(self, settings: Settings) -> None:
        learner = PaperLearner(settings)
        self.hear, self.parse = learner.learn_one, learner.segment

    def reflect(self, counts: Mapping[str, int]) -> None:
        """It never goes back over a word."""


class _ByStages:
    """The default method parses a stage with the grammar of all the text before that stage."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._grammar: Induced | None = None
        self._parses: dict[str, Analysis] = {}

    def hear(self, word: str) -> None:
        """Learning waits for the end of the stage."""

    def parse(self, word: str) -> Analysis:
        if self._grammar is None:
            return Analysis.from_cuts(word, ())
        if word not in self._parses:
            [self._parses[word]] = self._grammar.segment_many([word])
        return self._parses[word]

    def reflect(self, counts: Mapping[str, int]) -> None:
        self._grammar, self._parses = induce(counts, self._settings), {}


def _normalised(gold: Lexicon, orthography: Orthography) -> Gold:
    """Each gold word's alternatives, cut on the spelling under which it is learned."""
    true: dict[str, list[Analysis]] = {}
    for entry in written(read_gold(gold)):
        word = normalise(entry.word, orthography)
        for analysis in entry.analyses:
            cuts = {len(normalise(entry.word[:cut], orthography)) for cut in analysis.cuts or ()}
            cut = Analysis.from_cuts(word, sorted(cuts - {0, len(word)}), analysis.labels)
            true.setdefault(word, []).append(cut)
    return true


def _tokens(path: File, orthography: Orthography, encoding: str | None) -> Iterator[str]:
    """The words of running text, a transcript or a treebank, in their order."""
    name, lines = source_name(path), read_lines(path, encoding=encoding)
    head = list(islice(lines, 100))
    format = recognise("\n".join(line[:1000] for line in head), name)
    if format in ("counts", "lexicon"):
        raise InputError(f"is {FORMATS[format]}; a learning curve needs running text", name)
    bad, tokeniser = BadRows(name), Tokeniser(orthography)
    reader = ChatReader(bad) if format == "chat" else ConlluReader(bad)
    for number, line in enumerate(chain(head, lines), 1):
        text = line if format == "text" else " ".join(reader.read([(number, line)]).elements())
        yield from filter(learnable, normalise_many(tokeniser.words(text), orthography))
    bad.report()
