"""Find, store and use the lexical classes of a grammar."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import asdict, replace
from typing import Any

from abugi import profiles
from abugi.analysis import ROLES, STEM, Analysis
from abugi.api.as_written import listed
from abugi.api.grammar import Grammar
from abugi.classes.groups import LexemeAndStem
from abugi.classes.guessing import ClassGuesser, Guess
from abugi.classes.word_classes import Compression, Point, RoleClusters, WordClass, WordClasses
from abugi.store.tables import analyses, lexemes, state
from abugi.store.tables import classes as stored
from abugi.text.words.normalise import normalise_many, restore

Tagged = str | os.PathLike[str] | Iterable[tuple[str, str]]


def word_classes(grammar: Grammar, *, k: int | None = None) -> WordClasses:
    """The lexemes and their stems in classes, by their affixes and, in text, their contexts.

    The classes are stored, and found anew once the grammar has changed or `k` is another.

    Args:
        grammar: What has been learned.
        k: The number of classes; by default it follows from the data.

    Raises:
        NotFoundError: If no stem takes an affix yet, and there is hardly any running text.
        UsageError: If `k` is out of range, or more than the lexemes can fill.
    """
    grammar.morphemes(limit=0)  # says so if nothing has been learned yet
    with grammar.database.read() as conn:
        identity = grammar.database.identity(conn)
        stamp = {"revision": state.get(conn, "revision"), "k": k}
        summary = stored.summary(conn)
        if summary and all(summary[key] == value for key, value in stamp.items()):
            return _restored(stored.read(conn), summary)

        from abugi.api.contexts import stored_sample
        from abugi.classes.clustering import find_classes

        rows, sample = analyses.listed(conn), stored_sample(conn)
        memberships = {
            word: LexemeAndStem(*keys) for word, *keys in stored.headwords_and_stems(conn)
        }
    words = [(profiles.analyse(word, profile), count) for word, count, profile in rows]
    contexts = sample.contexts([row[0] for row in rows], [row[1] for row in rows])
    classes = find_classes(words, k, memberships, contexts)
    summary = stamp | {
        "points": list(map(asdict, classes.points)),
        "roles": asdict(classes.roles),
        "compression": asdict(classes.compression),
    }
    table = [each.as_dict() | {"affixes": each.affixes} for each in classes.classes]
    grammar.database.write_if_free(lambda conn: stored.write(conn, table, summary), identity)
    return classes


def guess_classes(
    grammar: Grammar, words: Iterable[str], *, k: int | None = None, tagged: Tagged | None = None
) -> list[Guess]:
    """Each word's class, known or not, and with `tagged` its part of speech.

    Args:
        grammar: What has been learned.
        words: As they are written.
        k: As for `word_classes`, whose errors this raises too.
        tagged: A CoNLL-U file, or pairs of a word and its tag.
    """
    words, orthography = listed(words), grammar.settings.orthography
    guesser = ClassGuesser(word_classes(grammar, k=k))
    if tagged is not None:
        tags = _tags(grammar, tagged)
        guesser.learn_tags(zip(_with_roles(grammar, tags), tags.values(), strict=True))
    forms = normalise_many(words, orthography)
    with grammar.database.read() as conn:
        heads = {word: word for word in analyses.profiles(conn, forms)}
        heads |= {word: headword for word, _, headword, *_ in lexemes.of_words(conn, forms)}
    guesses = (guesser.guess(each, heads.get(each.word)) for each in _with_roles(grammar, forms))
    return [
        replace(guess, analysis=restore(word, guess.analysis, orthography))
        for word, guess in zip(words, guesses, strict=True)
    ]


def class_tags(
    grammar: Grammar, tagged: Tagged, *, k: int | None = None
) -> dict[int, dict[str, int]]:
    """For each class number, how many of its headwords mostly have each tag.

    Args:
        grammar: What has been learned. Without lexemes, its stems stand for them.
        tagged: A CoNLL-U file, or pairs of a word and its tag.
        k: As for `word_classes`, whose errors this raises too.
    """
    usual = {word: own.most_common(1)[0][0] for word, own in _tags(grammar, tagged).items()}
    return {
        each.number: dict(
            Counter(
                usual[word] for word in each.lexemes or each.stems if word in usual
            ).most_common()
        )
        for each in word_classes(grammar, k=k).classes
    }


def _tags(grammar: Grammar, tagged: Tagged) -> dict[str, Counter[str]]:
    from abugi.text.readers.conllu import tagged_words

    pairs = Counter(tagged_words(tagged) if isinstance(tagged, str | os.PathLike) else tagged)
    forms = normalise_many([word for word, _ in pairs], grammar.settings.orthography)
    tags: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for form, ((_, tag), count) in zip(forms, pairs.items(), strict=True):
        if any(map(str.isalpha, form)):
            tags[form][tag] += count
    return dict(tags)


def _with_roles(grammar: Grammar, forms: Iterable[str]) -> list[Analysis]:
    """Analyses as the signatures have them, even where a correction has labels of its own."""
    segmented = grammar.segment_many(forms)
    odd = [each.word for each in segmented if not _has_roles(each)]
    if not odd:
        return segmented
    with grammar.database.read() as conn:
        known = analyses.profiles(conn, odd)

    def induced(each: Analysis) -> Analysis:
        profile = known.get(each.word) or profiles.whole(each.word)
        return profiles.analyse(each.word, profiles.imposed(profile, each.cuts or (), each.labels))

    return [each if _has_roles(each) else induced(each) for each in segmented]


def _has_roles(analysis: Analysis) -> bool:
    labels = analysis.labels
    return STEM in labels and set(labels) <= set(ROLES) and analysis.morphs == analysis.surface


def _restored(rows: list[dict[str, Any]], summary: dict[str, Any]) -> WordClasses:
    columns = ("class", "stems", "affixes", "words", "tokens", "x", "y", "lexemes")
    return WordClasses(
        [WordClass(*(row[column] for column in columns)) for row in rows],
        [Point(**point) for point in summary["points"]],
        RoleClusters(**summary["roles"]),
        Compression(**summary["compression"]),
    )
