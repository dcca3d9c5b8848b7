"""Learn the lexicon of a whole vocabulary: each word's lexeme, stem, affixes and cuts."""

from collections.abc import Mapping
from itertools import chain, islice
from sys import intern
from typing import NamedTuple

import numpy as np

from abugi.contexts import Sample
from abugi.lexemes.grouping.classifiers import shipped
from abugi.lexemes.grouping.grouper import CandidatePairs, Grouper
from abugi.lexemes.incremental.additions import add
from abugi.lexemes.incremental.model import LexemeModel
from abugi.lexemes.incremental.probes import learn_guesser, learn_probes
from abugi.lexemes.lexicon.cuts import AffixCuts, agreed
from abugi.lexemes.lexicon.derivation import supported
from abugi.lexemes.lexicon.lone_words import UsualAffixes
from abugi.lexemes.lexicon.parts import Parts
from abugi.lexemes.members import Member, MemoryVocabulary
from abugi.networks import Network, sigmoid

# So many of the commonest words are grouped together, at 1.5 kB each. The others then join them,
# a page at a time.
CORE = 150_000
_PAGE = 1000
# So many forms of the commonest lexemes show how affixes are cut.
_COUNTED_FORMS = 20_000
# A less everyday word's cuts would hardly change.
_LEAST_EVERYDAY = 0.2


class Lexicon(NamedTuple):
    """A row for each word in alphabetical order, its profile, and the model for later words."""

    members: list[Member]
    profiles: dict[str, bytes]
    model: LexemeModel


def learn_lexicon(
    counts: Mapping[str, int],
    profiles: Mapping[str, bytes],
    sample: Sample | None = None,
    classifiers: Mapping[str, Network] | None = None,
) -> Lexicon:
    """From the inducer's `profiles`."""
    ranked = sorted(counts)
    if len(ranked) > CORE:
        ranked.sort(key=counts.__getitem__, reverse=True)
    words = sorted(ranked[:CORE])
    if not words:
        return Lexicon([], {}, LexemeModel())
    tokens = [counts[word] for word in words]
    pairs = CandidatePairs(
        words,
        tokens,
        [profiles[word] for word in words],
        (sample or Sample()).contexts(words, tokens),
    )
    lexicon = _lexicon(Grouper(pairs, classifiers or shipped()), tokens)
    del pairs
    if len(ranked) <= CORE:
        return lexicon
    vocabulary, model = MemoryVocabulary(lexicon.members, lexicon.profiles), lexicon.model
    del lexicon
    for start in range(CORE, len(ranked), _PAGE):
        page = {word: counts[word] for word in ranked[start : start + _PAGE]}
        vocabulary.update(*add(model, page, {w: profiles[w] for w in page}, vocabulary))
    return Lexicon(sorted(vocabulary), vocabulary.profiles(counts), model)


def _lexicon(grouper: Grouper, counts: list[int]) -> Lexicon:
    words, induced = grouper.pairs.words, _supported(grouper)
    counted = list(islice(chain(*map(dict.values, grouper.spelled)), _COUNTED_FORMS))
    affix_cuts, parts, profiles = AffixCuts.average(counted, induced), {}, {}
    for forms in grouper.spelled:
        parts.update(forms)
        profiles.update(agreed(list(forms.values()), induced, affix_cuts))
    usual = UsualAffixes.learn(counted, profiles)
    usual = usual._replace(suffixes=usual.suffixes.difference(affix_cuts.dropped))
    for row, word in enumerate(words):
        if row not in parts:
            parts[row] = usual.divide(word, induced[word])
            profiles.update(agreed([parts[row]], induced, affix_cuts))

    partners, probabilities = grouper.partners()
    spelled = np.array([*words, None], object)
    columns = [
        spelled[rows].tolist() for rows in (grouper.headwords, grouper.broad_headwords(), partners)
    ]
    members = [
        Member._make((*row, intern(parts[at].prefix), parts[at].stem, intern(parts[at].suffix)))
        for at, row in enumerate(zip(words, counts, *columns, probabilities.tolist(), strict=True))
    ]
    candidates = grouper.candidates
    model = LexemeModel(
        len(words),
        {chr(c): round(float(candidates.bits[c]), 2) for c in np.flatnonzero(candidates.bits)},
        learn_probes(
            candidates, words, sigmoid(grouper.odds), grouper.lexemes, grouper.headword_scores
        ),
        learn_guesser(words, grouper.pairs.counts, grouper.headwords, grouper.headword_scores),
        grouper.speller,
        affix_cuts,
        usual,
    )
    return Lexicon(members, profiles, model)


def _supported(grouper: Grouper) -> dict[str, bytes]:
    """The inducer's profiles, less sure of the cuts in everyday stems that nothing supports."""
    words, profiles, lexemes = grouper.pairs.words, grouper.pairs.profiles, grouper.lexemes
    everyday = grouper.everyday
    forks = grouper.forks(everyday > _LEAST_EVERYDAY)
    spelled = {min(forms): list(forms.values()) for forms in grouper.spelled}
    changed: dict[str, bytes] = {}
    for row in np.unique(lexemes[everyday > _LEAST_EVERYDAY]).tolist():
        forms = spelled.get(row) or [Parts.bare(words[row])]
        changed |= supported(forms, profiles, forks, everyday[row])
    return profiles | changed
