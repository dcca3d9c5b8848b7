"""Write analyses to the store, and keep its morphemes and signatures in step with them."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from sqlalchemy import Connection

from abugi import profiles
from abugi.grammar.signatures import name_of, parts_of
from abugi.store import analyses, lexicon, state
from abugi.store.analyses import Row

# The change in words and in tokens of each form in each role.
Tally = dict[tuple[str, str], list[int]]


def record(
    conn: Connection, found: Mapping[str, bytes], counts: Mapping[str, int], *, replace_all: bool
) -> None:
    """Store the profiles `found`. Only the stems that they touch are summed up again."""
    tally: Tally = {}
    rows = [_tallied(word, counts[word], found[word], tally, 1) for word in sorted(found)]
    if replace_all:
        lexicon.clear(conn)
        analyses.write_all(conn, rows)
        lexicon.replace_stems(conn, (), _stems(rows))
    else:
        old = analyses.of_words(conn, found)
        for word, tokens, *_, profile in old:
            _tallied(word, tokens, profile, tally, -1)
        analyses.write(conn, rows)
        touched = {stem for *_, stem, _, _ in (*old, *rows)}
        lexicon.replace_stems(conn, touched, _stems(analyses.of_stems(conn, touched)))
    changes = ((form, role, words, tokens) for (form, role), (words, tokens) in tally.items())
    lexicon.add_to_morphemes(conn, changes)
    state.put(conn, "revision", state.get(conn, "revision", 0) + 1)


def _tallied(word: str, tokens: int, profile: bytes, tally: Tally, sign: int) -> Row:
    """The word's row, after adding its morphemes to `tally` or taking them out."""
    _, morphs, roles = profiles.divide(word, profile)
    for morpheme in set(zip(morphs, roles, strict=True)):
        if change := tally.get(morpheme):
            change[0] += sign
            change[1] += sign * tokens
        else:
            tally[morpheme] = [sign, sign * tokens]
    return word, tokens, " ".join(morphs), " ".join(roles), *parts_of(morphs, roles), profile


def _stems(rows: Iterable[Row]) -> Iterator[tuple[str, str, int, int]]:
    families: dict[str, tuple[tuple[str, ...], int, int]] = {}
    for _, count, _, _, prefix, stem, suffix, _ in rows:
        affixes, words, tokens = families.get(stem, ((), 0, 0))
        if prefix not in affixes or suffix not in affixes:
            affixes += prefix, suffix
        families[stem] = affixes, words + 1, tokens + count
    name = cache(lambda affixes: name_of(set(affixes) - {""}))
    for stem, (affixes, words, tokens) in families.items():
        yield stem, name(affixes), words, tokens
