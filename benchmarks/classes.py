"""How well the word classes match the induced roles and parts of speech."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

import numpy as np
from sklearn.cluster import KMeans
from sklearn.preprocessing import MultiLabelBinarizer

from abugi.api.classes import guess_classes, word_classes
from abugi.api.concordance import drop_examples
from abugi.api.grammar import Grammar
from abugi.api.ingest.run import ingest
from abugi.text.readers.conllu import tagged_words
from benchmarks import treebanks
from benchmarks.common import DATA, table
from benchmarks.lexeme_sets import LANGUAGES as LISTS
from benchmarks.lists import row

LANGUAGES = ("eng", "deu", "ces", "hun", "fin", "tur", "lat")
OPEN_CLASSES = ("NOUN", "VERB", "ADJ")


def tags_of_stems(grammar: Grammar, data: Path = DATA) -> dict[str, str]:
    """The commonest open-class tag of each stem that has two or more affixes and is tagged."""
    tags: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for word, tag in tagged_words(data / "tagged" / "eng.conllu"):
        if tag in OPEN_CLASSES:
            tags[word.lower()][tag] += 1
    stems = (stem for each in grammar.signatures() for stem in each.stems)
    return {stem: tags[stem].most_common(1)[0][0] for stem in stems if stem in tags}


def many_to_one(labels: Mapping[str, Hashable], tags: Mapping[str, str]) -> float:
    """The percentage of stems whose tag is the commonest of their class."""
    of_class: defaultdict[Hashable, Counter[str]] = defaultdict(Counter)
    for stem, tag in tags.items():
        of_class[labels[stem]][tag] += 1
    return 100 * sum(max(counts.values()) for counts in of_class.values()) / len(tags)


def _against_tags(grammar: Grammar) -> Iterator[list[object]]:
    tags = tags_of_stems(grammar)
    yield ["One class", 1, len(tags), many_to_one(dict.fromkeys(tags, 0), tags)]
    affixes = {stem: each.affixes for each in grammar.signatures() for stem in each.stems}
    vectors = MultiLabelBinarizer().fit_transform(affixes.values())
    plain = KMeans(8, n_init=10, random_state=0).fit_predict(vectors)
    plain_labels = dict(zip(affixes, plain, strict=True))
    yield ["k-means on binary affix vectors", 8, len(tags), many_to_one(plain_labels, tags)]
    for name, k in (("`abugi classes -k 8`", 8), ("`abugi classes`", None)):
        classes = word_classes(grammar, k=k)
        labels = {stem: each.number for stem, each in classes.stems_to_classes().items()}
        yield [name, classes.k, len(tags), many_to_one(labels, tags)]


def _guessed_tags(grammar: Grammar) -> Iterator[list[object]]:
    pairs = [(w.lower(), t) for w, t in tagged_words(DATA / "tagged" / "eng.conllu") if w.isalpha()]
    edge = 4 * len(pairs) // 5
    known = dict(pairs[:edge])
    new = [(word, tag) for word, tag in pairs[edge:] if word not in known]
    [(commonest, _)] = Counter(known.values()).most_common(1)
    yield [f"Always {commonest}", len(new), 100 * fmean(tag == commonest for _, tag in new)]
    guesses = guess_classes(grammar, [word for word, _ in new], k=8, tagged=pairs[:edge])
    right = (guess.tag == tag for guess, (_, tag) in zip(guesses, new, strict=True))
    yield ["`abugi classes -k 8 --tagged`", len(new), 100 * fmean(right)]


def _by_language(folder: Path) -> Iterator[list[object]]:
    for language in LANGUAGES:
        with Grammar(folder / f"{language}.db") as grammar:
            ingest(grammar, [DATA / "text" / f"{language}.txt"])
            classes = word_classes(grammar)
        size = classes.compression
        rules = f"{size.rules_before:,} to {size.rules_after:,}"
        yield [language, classes.roles.agreement, classes.k, rules]


def _of_forms(language: str, folder: Path) -> list[float]:
    """Many-to-one over a treebank's nouns, verbs and adjectives, for one class and for eight."""
    lines = (DATA / "lexemes" / f"{language}.gold").read_text("utf-8").splitlines()
    tags = {line: line.split("\t")[2] for line in lines}
    with Grammar(folder / f"{language}-list.db") as grammar:
        ingest(grammar, [DATA / "lexemes" / f"{language}.counts"], format="counts")
        guesses = guess_classes(grammar, [line.split("\t")[0] for line in tags], k=8)
    labels = {line: guess.word_class.number for line, guess in zip(tags, guesses, strict=True)}
    return [many_to_one(dict.fromkeys(tags, 0), tags), many_to_one(labels, tags)]


def agreement(grammar: Grammar, tags: Mapping[str, Counter[str]], k: int | None) -> list[float]:
    """Many-to-one over all parts of speech, by tokens and by words."""
    tokens: defaultdict[int, Counter[str]] = defaultdict(Counter)
    labels = {}
    for word, guess in zip(tags, guess_classes(grammar, tags, k=k), strict=True):
        labels[word] = guess.word_class.number
        tokens[labels[word]].update(tags[word])
    right = sum(max(counts.values()) for counts in tokens.values())
    usual = {word: counts.most_common(1)[0][0] for word, counts in tags.items()}
    return [100 * right / sum(map(Counter.total, tokens.values())), many_to_one(labels, usual)]


def _of_treebank(language: str, folder: Path) -> list[list[float]]:
    tags = treebanks.gold(language).tags
    with Grammar(folder / f"{language}-treebank.db") as grammar:
        ingest(grammar, [treebanks.FOLDER / f"{language}.txt.gz"], format="text")
        scores = [agreement(grammar, tags, k) for k in (1, None, 16)]
        drop_examples(grammar)
        return [*scores, agreement(grammar, tags, 16)]


def main() -> None:
    with TemporaryDirectory() as folder:
        means = np.mean([_of_treebank(name, Path(folder)) for name in treebanks.languages()], 0)
        names = "One class", "`abugi classes`", "`abugi classes -k 16`", "That without examples"
        rows = ([name, *scores] for name, scores in zip(names, means.tolist(), strict=True))
        table("Parts of speech in text, many-to-one", ("Classes", "By tokens", "By words"), rows)
        scores = zip(*(_of_forms(name, Path(folder)) for name in LISTS), strict=True)
        rows = map(row, ("One class", "`abugi classes -k 8`"), scores)
        table("Parts of speech in word lists, many-to-one", ("Classes", *LISTS, "Mean"), rows)
        header = ("Text", "Two clusters agree with roles, %", "k chosen", "Rules")
        table("Classes in running text", header, _by_language(Path(folder)))
        with Grammar(Path(folder) / "eng.db") as english:
            header = ("Classes", "k", "Stems", "Many-to-one, %")
            table("English classes against parts of speech", header, _against_tags(english))
            header = ("Guess", "Tokens", "Right, %")
            table("Tags of words that the tagged text lacks", header, _guessed_tags(english))


if __name__ == "__main__":
    main()
