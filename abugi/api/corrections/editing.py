"""Add and drop corrections. Each edit is one transaction, and the last one can be undone."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from typing import Any

from sqlalchemy import Connection

from abugi.analysis import Analysis, cuttable
from abugi.api.corrections import stored
from abugi.api.corrections.stored import Statements
from abugi.api.learning import passes
from abugi.api.learning.loaded import Loaded
from abugi.api.lexemes.lookup import members_of, profiles_of
from abugi.corrections.changes import Changes
from abugi.corrections.pins import Pin, Scope, written_cuts
from abugi.errors import ConflictError, NotFoundError, UsageError
from abugi.induce.interface import method_of
from abugi.lexemes.statements import HEADWORD, Statement, amended
from abugi.profiles import divide, whole
from abugi.settings import MAX_WORD_LENGTH, Orthography, learnable
from abugi.store.database import Database
from abugi.store.tables import corrections, state
from abugi.text.words.normalise import normalise, normalise_analysis, normalise_many

Pins = Mapping[str, Pin | None]


@dataclass(frozen=True)
class Edit:
    """What a user asks for at once. Statements are normalised, and the rest is as it was written.

    Attributes:
        unpin, unstate: The words that lose their pins, and those that lose their statements.
        only: Whether the new corrections move no word that they do not name.
    """

    pin: Sequence[Analysis] = ()
    unpin: Collection[str] = ()
    state: Sequence[Statement] = ()
    unstate: Collection[str] = ()
    only: bool = False


class _RollbackError(Exception):
    """Ends the transaction of a dry run."""


def commit(database: Database, memory: Loaded, edit: Edit, *, dry_run: bool = False) -> Changes:
    """Make an edit, or only try it, and say which other words it moves."""
    if dry_run or not edit.pin:
        with database.read():  # a write would make the file
            pass
    with suppress(_RollbackError), database.write() as conn:
        # An earlier release learned with its corrections, so they cannot be taken out one by one.
        if passes.is_outdated(conn):
            passes.Learning(database).finish_within(conn)
            memory = Loaded()
        changes = apply(conn, memory, edit)
        if dry_run:
            raise _RollbackError
    return changes


def apply(conn: Connection, memory: Loaded, edit: Edit) -> Changes:
    """`commit`, as part of the caller's transaction, of whose writes `memory` must know nothing."""
    orthography = state.read_settings(conn).orthography
    unpin, unstate = (normalise_many(each, orthography) for each in (edit.unpin, edit.unstate))
    given = {each.word: each for each in (_normalised(one, orthography) for one in edit.pin)}
    old_pins, old = stored.pins(conn, {*unpin, *given}), stored.statements(conn)
    if unknown := set(unpin) - old_pins.keys():
        raise NotFoundError(f"{min(unknown)!r} has no correction; `abugi correct --list` has them")
    if unknown := set(unstate).difference(*(each.words for each in old)):
        message = "has no correction of its lexeme; `abugi correct --list-lexemes` has them"
        raise NotFoundError(f"{min(unknown)!r} {message}")

    pins = {**dict.fromkeys(unpin), **_pins(conn, memory, given, old_pins, only=edit.only)}
    kept = {each: only for each, only in old.items() if each.words.isdisjoint(unstate)}
    # To repeat a statement changes nothing, unless a later headword has overruled it.
    new = [each for each in edit.state if each not in kept or each.kind == HEADWORD]
    statements = {each: kept.get(each, edit.only) for each in amended(kept, new)}
    named = {*pins, *unstate}.union(*(each.words for each in edit.state))
    if examples := [each for each in new if each.kind == HEADWORD and each not in kept]:
        from abugi.api.corrections.citing import note_confirmations

        rows = members_of(conn, memory, [each.word for each in examples])
        note_confirmations(
            conn, {each: rows[each.word].headword == each.other for each in examples}
        )
    changes = _replace(conn, memory, pins, statements)
    earlier = {word: _as_json(old_pins[word]) if word in old_pins else None for word in pins}
    state.put(conn, "undo", [earlier, list(old.items()), sorted(named)])
    return changes.without(named)


def undo(database: Database, memory: Loaded, revision: int | None) -> Changes:
    """Put the corrections back as they were before the last edit."""
    with database.read():  # a write would make the file
        pass
    with database.write() as conn:
        if revision not in (None, state.get(conn, "revision")):
            raise ConflictError("the grammar has changed since then; remove the correction instead")
        if not (last := state.get(conn, "undo")):
            raise NotFoundError("there is nothing to undo; `--remove` drops any correction")
        earlier, statements, named = last
        pins = {word: data and _from_json(word, data) for word, data in earlier.items()}
        changes = _replace(conn, memory, pins, {Statement(*row): only for row, only in statements})
        state.put(conn, "undo", None)
    return changes.without(named)


def relist(conn: Connection, headwords: set[str]) -> Changes:
    """Give the grammar another list of headwords, as part of the caller's transaction."""
    if headwords == corrections.listed(conn):
        return Changes()
    corrections.write_listed(conn, headwords)
    state.put(conn, "undo", None)
    if (settings := passes.learned_settings(conn)) is None:
        state.advance(conn)
        return Changes()
    from abugi.api.corrections import citing
    from abugi.api.corrections.applying import refresh

    words, revise = citing.learn(conn, again=True), method_of(settings).REVISES
    changes = refresh(conn, stored.layer(conn, Loaded().lexeme_model(conn), revise=revise), words)
    state.put(conn, "corrected at", state.get(conn, "revision"))
    return changes


def _pins(
    conn: Connection, memory: Loaded, given: Mapping[str, Analysis], old: Pins, *, only: bool
) -> dict[str, Pin]:
    """The pins of one step. A word that is pinned again with the same cuts keeps its scope."""
    step, words = corrections.last_step(conn) + 1, list(given)
    present, learned = {}, {word: whole(word) for word in words}
    if settings := passes.learned_settings(conn):
        from abugi.api.corrections.relearning import uncorrected_profiles

        present = profiles_of(conn, memory, words)
        learned = uncorrected_profiles(conn, memory, settings, words)
    pins = {}
    for word, analysis in given.items():
        pin = Pin(analysis, step, Scope.ONLY if only else Scope.GENERAL, learned[word])
        if earlier := old.get(word):
            if earlier.cuts == pin.cuts:
                pin = earlier._replace(analysis=analysis)
        elif not only and word in present and divide(word, present[word])[0] == pin.cuts:
            pin = pin._replace(scope=Scope.CONFIRMED)
        pins[word] = pin
    return pins


def _replace(conn: Connection, memory: Loaded, pins: Pins, statements: Statements) -> Changes:
    """Give some words other pins, and the grammar other statements."""
    if (settings := passes.learned_settings(conn)) is None:
        stored.write_pins(conn, pins)
        state.advance(conn)
        return Changes()
    from abugi.api.corrections import citing
    from abugi.api.corrections.applying import learn_alternations, learn_biases, refresh

    model, revise = memory.lexeme_model(conn), method_of(settings).REVISES
    old, words = stored.statements(conn), set(pins)
    layer = stored.layer(conn, model, revise=revise)
    if list(statements.items()) != list(old.items()):
        # The order of statements counts, so one that is said again is new.
        differing = _differing(list(old.items()), list(statements.items()))
        named = {word for each, _ in differing for word in each.words}
        words |= {*named, *layer.reach(named)}
        stored.write_statements(conn, statements)
        words |= citing.learn(conn)
        layer = stored.layer(conn, model, revise=revise)
        layer, regrouped = learn_alternations(conn, memory, layer)
        words |= regrouped
    recut: Collection[str] = ()
    if pins:
        steps = [pin.step for pin in (*stored.pins(conn, pins).values(), *pins.values()) if pin]
        stored.write_pins(conn, pins)
        layer, recut = learn_biases(conn, memory, layer, min(steps))
    changes = refresh(conn, layer, words, recut)
    state.put(conn, "corrected at", state.get(conn, "revision"))
    return changes


def _differing(old: Sequence[Any], new: Sequence[Any]) -> Iterator[Any]:
    """The items that only one list has, or that have moved."""
    for kind, *spans in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if kind != "equal":
            yield from (*old[spans[0] : spans[1]], *new[spans[2] : spans[3]])


def _as_json(pin: Pin) -> list[Any]:
    given = pin.analysis
    return [given.morphs, given.cuts, given.labels, pin.step, pin.scope, pin.profile.hex()]


def _from_json(word: str, data: Sequence[Any]) -> Pin:
    morphs, cuts, labels, step, scope, profile = data
    analysis = Analysis(word, tuple(morphs), tuple(cuts), tuple(labels))
    return Pin(analysis, step, Scope(scope), bytes.fromhex(profile))


def _normalised(analysis: Analysis, orthography: Orthography) -> Analysis:
    """The correction on the normalised word, with cuts even if its morphs are canonical."""
    word = normalise(analysis.word, orthography)
    shown = repr(analysis.word[:40])
    if not learnable(word):
        raise UsageError(f"cannot correct {shown}: a word has 1 to {MAX_WORD_LENGTH} letters")
    morphs = normalise_many(analysis.morphs, orthography)
    if not morphs or not all(morphs) or len(analysis.labels) not in (0, len(morphs)):
        raise UsageError(f"cannot correct {shown}: give its morphs, with a label each or none")
    spelled = normalise_analysis(analysis, orthography)
    if spelled.cuts is None and analysis.cuts is not None and len(word) == len(analysis.word):
        spelled = replace(spelled, cuts=analysis.cuts)
    if spelled.cuts is None:
        return Analysis(word, analysis.morphs, written_cuts(word, morphs), analysis.labels)
    if not all(0 < cut < len(word) and cuttable(word[cut]) for cut in spelled.cuts):
        raise UsageError(
            f"cannot correct {shown}: keep an accent, virama or like combining mark with its letter"
        )
    return spelled
