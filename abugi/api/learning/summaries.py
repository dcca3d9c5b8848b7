"""Write analyses to the store, and keep its morphemes and signatures in step with them."""

from collections.abc import Mapping

from sqlalchemy import Connection

from abugi.lexemes.members import Member
from abugi.signatures import StemSums, Tally, restemmed, tallied
from abugi.store.tables import analyses, signatures, state


def replace(
    conn: Connection,
    profiles: Mapping[str, bytes],
    counts: Mapping[str, int],
    members: Mapping[str, Member],
) -> None:
    """Store the profiles of the whole vocabulary. A word has its stem from `members`, if there."""
    tally: Tally = {}
    sums = StemSums()
    # Row by row, since all of them together would take more memory than the inducer.
    rows = (tallied(w, counts[w], profiles[w], members.get(w), tally) for w in sorted(profiles))
    analyses.write(conn, map(sums.add, rows), replace_all=True)
    signatures.replace(conn, sums.stems(), tally)
    if members:
        signatures.update_support(conn)
    state.advance(conn)


def update(
    conn: Connection,
    profiles: Mapping[str, bytes],
    counts: Mapping[str, int],
    members: Mapping[str, Member],
) -> None:
    """Store new profiles and new counts, at a cost that depends on those words alone."""
    tally: Tally = {}
    old = {row[0]: row for row in analyses.of_words(conn, {**counts, **profiles})}
    new = (word for word in profiles if word not in old)
    rows = [tallied(w, counts[w], profiles[w], members.get(w), tally) for w in new]
    for word, row in old.items():
        tallied(word, row[1], row[7], None, tally, -1)
        tokens, profile = counts.get(word, row[1]), profiles.get(word, row[7])
        now = tallied(word, tokens, profile, members.get(word), tally)
        rows.append(now if word in profiles else (word, tokens, *row[2:]))
    rows = sorted(row for row in rows if row != old.get(row[0]))
    analyses.write(conn, rows, replace_all=False)
    touched = {row[5] for row in rows} | {old[row[0]][5] for row in rows if row[0] in old}
    before = signatures.of_stems(conn, touched)
    after = restemmed(before, old, rows, lambda shrunk: analyses.of_stems(conn, shrunk))
    signatures.update(conn, before, after, tally)
    if members:
        signatures.update_support(conn, touched | {row.stem for row in members.values()})
    state.advance(conn)
