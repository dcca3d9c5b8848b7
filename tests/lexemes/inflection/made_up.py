"""Small languages whose lexemes and cuts are given, so that only the inflection is left to find."""

import random
from itertools import accumulate

from abugi import profiles
from abugi.analysis import PREFIX, STEM, SUFFIX
from abugi.contexts import Sample
from abugi.lexemes.inflection.attested import inflected
from abugi.lexemes.inflection.generation.learning import learn_inflector
from abugi.lexemes.inflection.learning import learn_inflection
from abugi.lexemes.lexicon.stems import divide, learn_speller, with_exceptions
from abugi.lexemes.members import Member


def stems(number, last="bdgklmnprt", vowels="aeiou", seed=0):
    rng = random.Random(f"{seed} {last} {vowels}")
    distinct = set()
    while len(distinct) < number:
        syllables = (rng.choice("bdgklmnprstv") + rng.choice(vowels) for _ in range(2))
        distinct.add("".join(syllables) + rng.choice(last))
    return sorted(distinct)


def profile(cut):
    """The profile of `re- mind ed`: prefixes end in a hyphen, and the next morph is the stem."""
    morphs = cut.split()
    roles = [PREFIX for morph in morphs if morph.endswith("-")] + [STEM]
    roles += [SUFFIX] * (len(morphs) - len(roles))
    lengths = [len(morph.rstrip("-")) for morph in morphs]
    whole = profiles.whole("x" * sum(lengths))
    return profiles.softened(profiles.imposed(whole, [*accumulate(lengths[:-1])], roles))


def spelled(cut):
    return cut.replace("-", "").replace(" ", "")


def members(lexemes):
    """The rows of each lexeme, from lists of cut forms with the headword first."""
    order = list(lexemes)
    random.Random(0).shuffle(order)
    cuts = {spelled(cut): profile(cut) for forms in order for cut in forms}
    words = [list(map(spelled, forms)) for forms in order]
    speller = learn_speller(words, cuts)
    return [
        [
            Member.alone(parts, 5000 // (rank + 5) // (place + 1) + 1)._replace(headword=forms[0])
            for place, parts in enumerate(with_exceptions(divide(forms, cuts, speller), forms))
        ]
        for rank, forms in enumerate(words)
    ]


def learned(lexemes):
    return learn_inflection(*_attested(lexemes), inflector(lexemes))


def inflector(lexemes, sample=None, extra=()):
    cuts = {spelled(cut): profile(cut) for forms in lexemes for cut in forms}
    attested, counts = _attested(lexemes)
    return learn_inflector(
        list(attested.values()),
        counts | dict.fromkeys(extra, 9999),
        lambda _: cuts,
        sample or Sample(),
    )


def _attested(lexemes):
    rows = members(lexemes)
    return inflected(rows), {row.word: row.count for forms in rows for row in forms}


def english():
    """Verbs with each of English's spelling rules, and nouns."""
    plain = [[s, f"{s} s", f"{s} ed", f"{s} ing"] for s in stems(60, ["lk", "mp", "rn", "nd"])]
    dropping = [[f"{s}e", f"{s}e s", f"{s} ed", f"{s} ing"] for s in stems(30, "vz")]
    doubling = [[s, f"{s} s", f"{s}{s[-1]} ed", f"{s}{s[-1]} ing"] for s in stems(30, "pgt")]
    changing = [[f"{s}y", f"{s}i es", f"{s}i ed", f"{s}y ing"] for s in stems(20, "rl")]
    hissing = [[s, f"{s} es", f"{s} ed", f"{s} ing"] for s in stems(15, "x")]
    nouns = [[s, f"{s} s"] for s in stems(120, "mnr", seed=1)]
    return [*plain, *dropping, *doubling, *changing, *hissing, *nouns]


def turkish():
    """Harmony in every suffix, `y` between vowels, `t` for `d`, and a softened `k`."""
    lexemes = []
    for vowels, a in ("aou", "a"), ("eiü", "e"):
        for s in stems(50, "lmnr", vowels):
            lexemes.append([s, f"{s} l{a}r", f"{s} {a}", f"{s} d{a}", f"{s} d{a}n"])
        for s in stems(20, [f"l{a}"], vowels):
            lexemes.append([s, f"{s} l{a}r", f"{s} y{a}", f"{s} d{a}", f"{s} d{a}n"])
        for s in stems(20, "k", vowels):
            lexemes.append([s, f"{s} l{a}r", f"{s[:-1]}ğ {a}", f"{s} t{a}", f"{s} t{a}n"])
    return lexemes


DECLENSIONS = ("a ae am is as arum", "us i o um os is orum", "is em e es ibus")


def latin():
    """Three declensions that share an ending. Half of the nouns are seen in three forms only."""
    rng, lexemes = random.Random(0), []
    for seed, endings in enumerate(map(str.split, DECLENSIONS)):
        for number, stem in enumerate(stems(60, seed=seed)):
            seen = [endings[0], *rng.sample(endings[1:], 2)] if number % 2 else endings
            lexemes.append([f"{stem} {ending}" for ending in seen])
    return lexemes
