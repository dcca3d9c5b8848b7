"""From a word and its morphemes or phones to one tag per letter."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np

from abugi.analysis import Analysis
from abugi.supervised.encoding.tags import KEEP, LOWER, PLAIN, UPPER, Tag
from abugi.supervised.encoding.windows import code_points, ends_of, lower

EM_PASSES = 8
# A letter's prior odds of being silent, one phone, or two.
PHONE_PRIOR = (0.3, 1.0, 0.05)


def tag_morphs(analyses: Sequence[Analysis]) -> list[list[Tag]]:
    """Tags that spell each analysis, with the fewest spelling changes.

    The edit distance is Wagner and Fischer's (1974), "The string-to-string correction problem".

    >>> [tags] = tag_morphs([Analysis.from_morphs("tries", ["try", "s"])])
    >>> [str(tag) for tag in tags]
    ['1', '0', '0+Ry', '1+I', '0']
    """
    changed = [analysis for analysis in analyses if not _spells(analysis)]
    links = iter(_links(changed) if changed else ())
    return [
        _cut_tags(analysis) if _spells(analysis) else _edit_tags(analysis, next(links))
        for analysis in analyses
    ]


def _spells(analysis: Analysis) -> bool:
    return "".join(analysis.morphs) == analysis.word


def _labels(analysis: Analysis) -> Sequence[str]:
    return analysis.labels or [""] * len(analysis.morphs)


def _cut_tags(analysis: Analysis) -> list[Tag]:
    tags: list[Tag] = []
    for morph, label in zip(analysis.morphs, _labels(analysis), strict=True):
        tags += [Tag(label), *[PLAIN] * len(morph)][: len(morph)]
    return tags


def _links(analyses: Sequence[Analysis]) -> list[list[int]]:
    from abugi.supervised.encoding.tagging_kernel import edit_links

    words = [lower(analysis.word) for analysis in analyses]
    joined = [lower("".join(analysis.morphs)) for analysis in analyses]
    lengths = np.array([len(morph) for analysis in analyses for morph in analysis.morphs])
    opens = np.zeros(lengths.sum() + 1, bool)
    opens[lengths.cumsum() - lengths] = True
    ends = ends_of(words)
    links = edit_links(code_points(words), ends, code_points(joined), ends_of(joined), opens)
    flat = links.tolist()
    return [flat[start:end] for start, end in pairwise([0, *ends.tolist()])]


def _edit_tags(analysis: Analysis, links: Sequence[int]) -> list[Tag]:
    word, canonical, labels = analysis.word, "".join(analysis.morphs), _labels(analysis)
    tags = [Tag(None, "")] * len(word)
    last = -1  # the latest written letter that has a counterpart
    edges = pairwise(accumulate(map(len, analysis.morphs), initial=0))
    for (start, end), label in zip(edges, labels, strict=True):
        own = [i for i, link in enumerate(links) if start <= link < end]
        if not own:
            if last < 0:
                return _lend_first_letter(analysis)
            extra = (*tags[last].extra, (label, canonical[start:end]))
            tags[last] = tags[last]._replace(extra=extra)
            continue
        for i in own:
            letter, target = word[i], canonical[links[i]]
            text = {letter.upper(): UPPER, letter.lower(): LOWER, letter: KEEP}.get(target, target)
            tags[i] = Tag(None, canonical[start : links[i]] + text)
            start = links[i] + 1
        tags[own[-1]] = Tag(None, tags[own[-1]].text + canonical[start:end])
        # A doubled letter or a hyphen stays behind (stopp|ed); other insertions go on (tri|es).
        first = last + 1
        while 0 < first < own[0] and (word[first] == word[first - 1] or not word[first].isalpha()):
            first += 1
        tags[first] = tags[first]._replace(label=label)
        last = own[-1]
    return tags


def _lend_first_letter(analysis: Analysis) -> list[Tag]:
    """Tags for a word whose first morpheme is not written: its first letter has to carry it."""
    labels = _labels(analysis)
    rest = Analysis.from_morphs(analysis.word, analysis.morphs[1:], labels[1:])
    first, *others = tag_morphs([rest])[0]
    carried = ((labels[1], first.spell(analysis.word[0])), *first.extra)
    return [Tag(labels[0], analysis.morphs[0], carried), *others]


def tag_phones(analyses: Sequence[Analysis]) -> list[list[Tag]]:
    """Give each letter no phone, one or two, by expectation-maximisation over all the words.

    After Jiampojamarn, Kondrak and Sherif (2007), "Applying many-to-many alignments and hidden
    Markov models to letter-to-phoneme conversion".
    A word with more than two phones a letter, such as an abbreviation, has them spread evenly.
    """
    regular = [analysis for analysis in analyses if _regular(analysis)]
    taken = iter(_phones_taken(regular) if regular else ())
    tagged = []
    for analysis in analyses:
        n, m = len(analysis.word), len(analysis.morphs)
        sizes = [next(taken) for _ in range(n)] if _regular(analysis) else []
        edges = list(accumulate(sizes, initial=0))
        if edges[-1] != m:
            edges = [-(-i * m // n) for i in range(n + 1)]
        tagged.append([_phone_tag(analysis.morphs[start:end]) for start, end in pairwise(edges)])
    return tagged


def _regular(analysis: Analysis) -> bool:
    return len(analysis.morphs) <= 2 * len(analysis.word)


def _phone_tag(phones: Sequence[str]) -> Tag:
    if not phones:
        return Tag(None, "")
    return Tag("", phones[0], tuple([("", phone) for phone in phones[1:]]))


def _phones_taken(analyses: Sequence[Analysis]) -> list[int]:
    from abugi.supervised.encoding.tagging_kernel import phone_pass

    words = [lower(analysis.word) for analysis in analyses]
    alphabet, letters = np.unique(code_points(words), return_inverse=True)
    ids: dict[tuple[str, ...], int] = {(): 0}
    chunks = np.array(
        [
            ids.setdefault(analysis.morphs[j : j + size], len(ids))
            for analysis in analyses
            for j in range(len(analysis.morphs) + 1)
            for size in range(3)
        ]
    ).reshape(-1, 3)
    phone_ends = np.cumsum([len(analysis.morphs) + 1 for analysis in analyses])
    table = np.tile([PHONE_PRIOR[len(chunk)] for chunk in ids], (len(alphabet), 1))
    taken = np.zeros(len(letters), np.int8)
    for _ in range(EM_PASSES):
        counts = np.full_like(table, 1e-6)
        phone_pass(letters, ends_of(words), chunks, phone_ends, table, counts, taken)
        table = counts / counts.sum(axis=1, keepdims=True)
    return taken.tolist()
