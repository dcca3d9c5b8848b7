"""Learn the lexicon of a whole vocabulary: each word's lexeme, stem, affixes and cuts."""

from collections.abc import Collection, Mapping
from itertools import chain, islice
from sys import intern
from typing import NamedTuple

import numpy as np

from abugi.analysis import Analysis
from abugi.contexts import Sample
from abugi.lexemes.grouping.classifiers import shipped
from abugi.lexemes.grouping.grouper import CandidatePairs, Grouper
from abugi.lexemes.incremental.additions import add
from abugi.lexemes.incremental.links import WORDS_AT_ONCE
from abugi.lexemes.incremental.model import LexemeModel
from abugi.lexemes.incremental.probes import learn_guesser, learn_probes
from abugi.lexemes.lexicon.cuts import AffixCuts, agreed
from abugi.lexemes.lexicon.lone_words import UsualAffixes
from abugi.lexemes.members import Member, MemoryVocabulary
from abugi.lexemes.statements import Corrections
from abugi.networks import Network, sigmoid
from abugi.profiles import undecided

# So many of the commonest words are grouped together, at 1.5 kB each. The others then join them.
CORE = 150_000
# So many forms of the commonest lexemes show how affixes are cut.
_COUNTED_FORMS = 20_000


class Lexicon(NamedTuple):
    """A row and a profile for each word, in alphabetical order, and the model for later words."""

    members: list[Member]
    profiles: dict[str, bytes]
    model: LexemeModel


def learn_lexicon(
    counts: Mapping[str, int],
    profiles: Mapping[str, bytes],
    sample: Sample | None = None,
    corrections: Corrections | None = None,
    pinned: Mapping[str, Analysis] | None = None,
    classifiers: Mapping[str, Network] | None = None,
) -> Lexicon:
    """From the inducer's `profiles`. The cuts of `pinned` words are a user's, and stand."""
    corrections, fixed = corrections or Corrections(), pinned or {}
    # Morphs such as `try s` for `tries` say that the word has a stem which it does not spell.
    irregular = {word for word, each in fixed.items() if "".join(each.morphs) != word}
    # Corrected words that the corpus lacks take part, so that they can join lexemes.
    named = corrections.words()
    ranked = sorted(counts)
    if len(ranked) > CORE:
        ranked.sort(key=counts.__getitem__, reverse=True)
    words = sorted(named.union(ranked[:CORE])) if named else sorted(ranked[:CORE])
    if not words:
        return Lexicon([], {}, LexemeModel())
    tokens = [counts.get(word, 0) for word in words]
    pairs = CandidatePairs(
        words,
        tokens,
        [profiles.get(word) or undecided(word) for word in words],
        (sample or Sample()).contexts(words, tokens),
    )
    members, revised, model = _lexicon(
        Grouper(pairs, classifiers or shipped(), corrections, irregular), tokens, fixed
    )
    del pairs
    members = [row for row in members if row.count]
    if rare := [word for word in ranked[CORE:] if word not in named]:
        vocabulary = MemoryVocabulary(members, revised)
        for start in range(0, len(rare), WORDS_AT_ONCE):
            page = {word: counts[word] for word in rare[start : start + WORDS_AT_ONCE]}
            vocabulary.update(*add(model, page, {w: profiles[w] for w in page}, vocabulary, fixed))
        members, revised = sorted(vocabulary), vocabulary.profiles(counts)
    return Lexicon(members, {row.word: revised[row.word] for row in members}, model)


def _lexicon(grouper: Grouper, counts: list[int], fixed: Collection[str]) -> Lexicon:
    words, induced = grouper.pairs.words, grouper.pairs.profiles
    counted = list(islice(chain(*map(dict.values, grouper.spelled)), _COUNTED_FORMS))
    affix_cuts, parts, profiles = AffixCuts.average(counted, induced), {}, {}
    for forms in grouper.spelled:
        parts.update(forms)
        profiles.update(agreed(list(forms.values()), induced, affix_cuts, fixed))
    usual = UsualAffixes.count(counted, profiles)
    for row, word in enumerate(words):
        if row not in parts:
            parts[row] = usual.divide(word, induced[word], fixed=word in fixed)
            profiles.update(agreed([parts[row]], induced, affix_cuts, fixed))

    partners, probabilities = grouper.partners()
    spelled = np.array([*words, None], object)
    columns = [
        spelled[rows].tolist() for rows in (grouper.headwords, grouper.broad_headwords(), partners)
    ]
    members = [
        Member(*row, intern(parts[at].prefix), parts[at].stem, intern(parts[at].suffix))
        for at, row in enumerate(zip(words, counts, *columns, probabilities.tolist(), strict=True))
    ]
    candidates = grouper.candidates
    model = LexemeModel(
        len(words),
        {chr(c): round(float(candidates.bits[c]), 2) for c in np.flatnonzero(candidates.bits)},
        learn_probes(candidates, words, sigmoid(grouper.odds), grouper.lexemes, grouper.claims),
        learn_guesser(words, grouper.pairs.counts, grouper.headwords, grouper.headword_scores),
        {word: members[row]._replace(count=0) for word, row in grouper.constraints.rows.items()},
        grouper.speller,
        affix_cuts,
        usual,
    )
    return Lexicon(members, profiles, model)
