"""What each feature of the pair classifiers means.

A candidate pair is two words that share a *base* and differ in their affixes. The two affixes are
its *alternation*, and word 1 has the shorter. A name with N stands for two features, one for each
word. Counts and ratios are logarithms, and lengths are in bits.
"""

from abugi.lexemes.grouping.classifiers import FAMILY, FIRST, HEADWORD, INCREMENTAL, SECOND

_SPELLING = {
    "base": "the base's length, beyond what it takes to tell one word from all others",
    "base words": "how many words have the base",
    "frequency N": "the word's count, scaled by the spread of all counts",
    "rank N": "its rank by count",
    "hapax N": "whether it was seen once",
    "pairs N": "how many candidate pairs it is in",
    "shortfall N": "how far the pair ranks below the word's best candidate",
    "ratio error": "how far the ratio of the two counts is from the alternation's",
    "cut at fork N": "the inducer's probability of a cut between the base and the affix",
    "cuts in affix N": "how many cuts it expects inside the affix",
    "cuts in base N": "and inside the base",
    "cuts near fork N": "and within two letters of the affix",
    "stems in ending N": "how many roots it expects in a suffix, as in a compound",
}
_ALTERNATION = {
    "bases": "how many bases take both affixes, against the best alternation",
    "few bases": "one over the square root of that number",
    "kept": "the share of those bases whose pairs are candidates",
    "share N": "the share of the words with the affix that have the other too",
    "share of best N": "the bases, against those of the affix's best alternation",
    "forking N": "the share of the words with the affix whose base another word has",
    "affix N": "the affix's length",
    "bases alike": "how often the bases end in the same letter",
    "same outer letter": "whether both affixes end alike",
    "beginning": "whether the affixes are prefixes",
    "circumfix": "whether a prefix goes with the suffix, as in ge-mach-t",
    "marking": "whether a letter of the base gains a mark, as in Häuser",
    "doubling": "whether its last letter is doubled",
    "lengthening": "whether the one before that is",
    "prefixing": "for prefixes: how common they are in the corpus, against suffixes",
    "correlation": "of the counts of the two words, over the alternation's pairs",
    "frequency ratio": "the mean ratio of those counts",
    "ratio spread": "its standard deviation, against that of all pairs",
    "lift N": "the mean count of its words, against all words with the affix",
    "mean base": "the mean of `base` over its pairs",
    "mean base words": "the same of `base words`",
    "mean cut": "the same of the lesser `cut at fork`",
    "relative correlation": "`correlation`, less that of the corpus's chief alternations",
    "relative share N": "the same of `share`",
    "relative mean base": "the same of `mean base`",
    "relative mean base words": "the same of `mean base words`",
    "relative affix 2": "the same of the longer affix's length",
}
_CONTEXT = {
    "sampled N": "how well the sample of running text covers the word, from 0 to 1",
    "capitals N": "the share of its tokens inside a sentence that have a capital",
    "capitals apart": "the difference of those shares",
    "neighbours alike": "the cosine of the two words' neighbours",
    "neighbours fit N": "the cosine with those of the alternation's other words with this affix",
    "same passages": "how often the words meet in 150 tokens, against chance",
    "expected passages": "how often they would by chance",
    "same sections": "how often they meet in 1,500 tokens, against chance",
    "expected sections": "how often they would by chance",
    "mean capitals N": "the mean of `capitals` over the alternation",
    "mean capitals apart": "the same of `capitals apart`",
    "mean neighbours alike": "the same of `neighbours alike`",
    "mean neighbours fit N": "the same of `neighbours fit`",
    "mean same passages": "how many of its pairs meet in a passage, against chance",
    "mean same sections": "the same for sections",
}
_LINKS = {
    "first odds": "the first round's log odds",
    "joined": "whether its links put the words in one cluster",
    "forms N": "the size of the word's cluster",
    "best link N": "the word's likeliest link",
    "shared links": "the weight of the links to words that both are linked with",
    "own links N": "the weight of its other links: a derived word has forms of its own",
    "longer forms N": "the weight of its links to words that add a suffix to it",
    "links of like words N": "the mean best link to a shorter form, of words that end as it does",
    "mean probability": "the mean of the first round's probability over the alternation",
    "mean joined": "the same of `joined`",
    "mean shared links": "the same of `shared links`",
    "mean own links N": "the same of `own links`",
    "mean longer forms": "the same of `longer forms 2`",
}
_IN_LEXEME = {
    "extra length N": "the word's letters, against those of its lexeme's shortest form",
    "rarity N": "the count of its lexeme's commonest form, against its own",
}
_LATER_WORD = {
    "rate": "how often the alternation's pairs are one lexeme",
    **{name: (_SPELLING | _ALTERNATION)[name] for name in ("base", "mean base", "few bases")},
}

_FIRST = _SPELLING | _ALTERNATION | _CONTEXT
FEATURES = {
    FIRST: _FIRST,
    SECOND: _FIRST | _LINKS,
    FAMILY: _FIRST | _LINKS,
    **dict.fromkeys(HEADWORD, _FIRST | _LINKS | _IN_LEXEME),
    INCREMENTAL: _LATER_WORD,
}
