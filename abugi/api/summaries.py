"""Write analyses to the store, and keep its morphemes and signatures in step with them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from sqlalchemy import Connection

from abugi import profiles
from abugi.grammar.signatures import name_of, stem_and_affixes
from abugi.store import analyses, lexicon, state
from abugi.store.analyses import Row

Tally = defaultdict[tuple[str, str], list[int]]


def record(
    conn: Connection, found: Mapping[str, bytes], counts: Mapping[str, int], *, replace_all: bool
) -> None:
    """Store the profiles `found`. Only the stems that they touch are summed up again."""
    tally: Tally = defaultdict(lambda: [0, 0])
    rows = [_tallied(word, counts[word], profile, tally, 1) for word, profile in found.items()]
    if replace_all:
        lexicon.clear(conn)
        analyses.write(conn, rows)
        lexicon.replace_stems(conn, (), _stems(rows))
    else:
        old = analyses.of_words(conn, found)
        for row in old:
            _tallied(row.word, row.tokens, row.profile, tally, -1)
        analyses.write(conn, rows)
        touched = {row.stem for row in (*old, *rows)}
        lexicon.replace_stems(conn, touched, _stems(analyses.of_stems(conn, touched)))
    lexicon.add_to_morphemes(conn, ((*key, *change) for key, change in tally.items()))  # type: ignore[misc]
    state.put(conn, "revision", state.get(conn, "revision", 0) + 1)


def _tallied(word: str, tokens: int, profile: bytes, tally: Tally, sign: int) -> Row:
    """The word's row, after adding its morphemes to `tally` or taking them out."""
    analysis = profiles.analyse(word, profile)
    for morpheme in set(zip(analysis.morphs, analysis.labels, strict=True)):
        change = tally[morpheme]
        change[0] += sign
        change[1] += sign * tokens
    morphs, roles = " ".join(analysis.morphs), " ".join(analysis.labels)
    return Row(word, tokens, morphs, roles, *stem_and_affixes(analysis), profile)


def _stems(rows: Iterable[Row]) -> Iterator[tuple[str, str, int, int]]:
    families = defaultdict(list)
    for row in rows:
        families[row.stem].append(row)
    name = cache(name_of)
    for stem, family in families.items():
        affixes = frozenset(affix for row in family for affix in (row.prefix, row.suffix) if affix)
        yield stem, name(affixes), len(family), sum(row.tokens for row in family)
