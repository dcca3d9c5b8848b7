"""The induced grammar in one SQLite file."""

import logging
import os
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING, Any, Self

from sqlalchemy import Connection

import abugi
from abugi import profiles
from abugi.analysis import ROLES, Analysis, Hypothesis, Membership
from abugi.api.as_written import analyse_as_given, listed
from abugi.api.corrections import editing
from abugi.api.learning import passes
from abugi.api.learning.lexicon import has_lexemes
from abugi.api.learning.loaded import Loaded
from abugi.api.lexemes.lookup import members_of, profiles_of, require_lexemes
from abugi.api.methods import Method
from abugi.corrections.changes import Changes
from abugi.corrections.pins import with_corrections, with_roles
from abugi.errors import NotFoundError, UsageError
from abugi.induce.interface import Inducer
from abugi.settings import MAX_WORD_LENGTH, Settings, check_choice, check_page, learnable
from abugi.signatures import Morpheme, Signature, affixes_of
from abugi.store import migrations
from abugi.store.database import Database
from abugi.store.tables import analyses, lexemes, signatures, state
from abugi.store.tables import words as vocabulary
from abugi.store.tables.models import list_models
from abugi.store.tables.sources import list_sources
from abugi.text.words.normalise import normalise, normalise_many, other_spellings, restore

if TYPE_CHECKING:
    from abugi.api.glossing.edits import Given, Place
    from abugi.api.glossing.texts import KeptText
    from abugi.corrections.suggestions import Doubt
    from abugi.text.io.streams import Location


class Grammar:
    """A grammar that grows with every word it is given.

    The file is made by the first write. Threads may share one `Grammar`, and each query sees what
    any process has committed.

    Args:
        path: The SQLite file. Any method raises `StoreError` if it cannot be used, and one that
            writes raises `BusyError` if another writer holds it for 30 seconds.
    """

    ingest = Method(lambda: abugi.ingest)
    ingest_text = Method(lambda: abugi.ingest_text)
    import_file = Method(lambda: abugi.import_file)
    import_headwords = Method(lambda: abugi.import_headwords)
    export = Method(lambda: abugi.export)
    lemmatize = Method(lambda: abugi.lemmatize)
    index_terms = Method(lambda: abugi.index_terms)
    forms = Method(lambda: abugi.forms)
    inflect = Method(lambda: abugi.inflect)
    paradigms = Method(lambda: abugi.paradigms)
    slots = Method(lambda: abugi.slots)
    rules = Method(lambda: abugi.rules)
    canonical = Method(lambda: abugi.canonical)
    word_classes = Method(lambda: abugi.word_classes)
    guess_classes = Method(lambda: abugi.guess_classes)
    find = Method(lambda: abugi.find)
    examples = Method(lambda: abugi.examples)
    gloss = Method(lambda: abugi.gloss)
    correct_lexemes = Method(lambda: abugi.correct_lexemes)
    lexeme_corrections = Method(lambda: abugi.lexeme_corrections)

    def __init__(self, path: str | os.PathLike[str] = "abugi.db") -> None:
        self.database = Database(path)
        self.loaded = Loaded()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Grammar({str(self.database.path)!r})"

    def close(self) -> None:
        """Let go of the file."""
        self.database.close()

    @property
    def settings(self) -> Settings:
        """The stored settings, or the defaults."""
        try:
            with self.database.read() as conn:
                return state.read_settings(conn)
        except NotFoundError:
            return Settings()

    @property
    def revision(self) -> int:
        """A number that grows whenever the analyses change."""
        with self.database.read() as conn:
            return int(state.get(conn, "revision", 0))

    def configure(self, settings: Settings) -> None:
        """Store other settings, and learn the words so far again under them.

        Args:
            settings: They replace the stored ones.

        Raises:
            UsageError: If the orthography would change while the grammar has words.
        """
        with self.database.writer():
            passes.configure(self.database, settings)
            passes.Learning(self.database, self.loaded).finish()

    def learn_one(self, word: str, count: int = 1) -> None:
        """Learn a word and commit. For more than a few, `learn_many` is far quicker.

        Args:
            word: As it is written.
            count: How often it was met.

        Raises:
            UsageError: If the count is not a whole number above 0.
        """
        self.learn_many({word: count})

    def learn_many(self, words: Iterable[str] | Mapping[str, int]) -> None:
        """Learn tokens, or words with their counts, in one transaction.

        Args:
            words: Tokens, or a count for each word. Words of over 100 letters are skipped.

        Raises:
            UsageError: If a count is not a whole number above 0, or `words` is one string.
        """
        given = words if isinstance(words, Mapping) else Counter(listed(words))
        for word, count in given.items():
            if not (count >= 1 and count % 1 == 0):
                raise UsageError(f"the count of {word!r} is {count}; give a whole number above 0")
        counts: Counter[str] = Counter()
        with self.database.writer():
            orthography = self.settings.orthography
            forms = normalise_many(given, orthography)
            spellings = other_spellings(given, forms, map(int, given.values()), orthography)
            for form, count in zip(forms, given.values(), strict=True):
                if learnable(form):
                    counts[form] += int(count)
            if skipped := sum(len(form) > MAX_WORD_LENGTH for form in forms):
                log = logging.getLogger("abugi")
                log.warning("skipped %d words of over %d letters", skipped, MAX_WORD_LENGTH)
            if counts:
                with self.database.write() as conn:
                    vocabulary.add_counts(conn, counts)
                    vocabulary.add_spellings(conn, spellings)
                    passes.Learning(self.database, self.loaded).finish_within(conn)

    def segment(self, word: str, *, min_confidence: float | None = None) -> Analysis:
        """Cut a word, known or not, wherever the confidence reaches `min_confidence` (0.5).

        Args:
            word: As it is written.
            min_confidence: From 0 to 1; higher gives fewer, safer cuts.

        Returns:
            The analysis, on the word's own letters. A corrected word comes back as it was given.

        Raises:
            NotFoundError: If nothing has been learned yet.
            UsageError: If `min_confidence` is out of range.
        """
        return self.segment_many([word], min_confidence=min_confidence)[0]

    def segment_many(
        self, words: Iterable[str], *, min_confidence: float | None = None
    ) -> list[Analysis]:
        """`segment` for each word, in order.

        Args:
            words: As they are written.
            min_confidence: As for `segment`, whose errors this raises too.

        Returns:
            One analysis a word.
        """
        level = profiles.level_of(min_confidence)
        with self.database.read() as conn:
            orthography = state.read_settings(conn).orthography
            return analyse_as_given(words, orthography, level, lambda f: self._lookup(conn, f))

    def segment_lines(self, words: Iterable[str], *, min_confidence: float | None = None) -> str:
        """`word<TAB>morph morph` lines. For many words this is much quicker than `segment_many`.

        Args:
            words: As they are written.
            min_confidence: As for `segment`, whose errors this raises too.

        Returns:
            A line for each word, with its end.
        """
        from abugi.api.printing import lines_as_given

        level = profiles.level_of(min_confidence)
        with self.database.read() as conn:
            orthography = state.read_settings(conn).orthography
            return lines_as_given(words, orthography, level, lambda f: self._lookup(conn, f))

    def boundary_confidences(self, words: Iterable[str]) -> list[list[float]]:
        """For each word in its normalised spelling, the confidence of a cut at each inner place.

        Args:
            words: As they are written.

        Returns:
            For a word of n letters, n - 1 numbers from 0 to 1.

        Raises:
            NotFoundError: If nothing has been learned yet.
        """
        forms = normalise_many(listed(words), self.settings.orthography)
        with self.database.read() as conn:
            by_form, _ = self._lookup(conn, list(filter(learnable, dict.fromkeys(forms))))
        return [profiles.confidences(by_form.get(form) or profiles.whole(form)) for form in forms]

    def explain(self, word: str, *, limit: int = 5) -> list[Hypothesis]:
        """The analysis that `segment` gives and its strongest rivals, with each metric's share.

        Args:
            word: Known or not.
            limit: The most hypotheses to give.

        Returns:
            The chosen hypothesis, which also says why the word is in its lexeme, and then the
            others by score.

        Raises:
            NotFoundError: If nothing has been learned yet.
            UsageError: If the word is empty or has over 100 letters.
        """
        check_page(limit)
        orthography = self.settings.orthography
        form = normalise(word, orthography)
        if not learnable(form):
            raise UsageError(f"only a word of 1 to {MAX_WORD_LENGTH} letters has hypotheses")
        with self.database.read() as conn:
            by_form, pinned = self._lookup(conn, [form])
            chosen = profiles.analyse(form, by_form[form])
            hypotheses = self._inducer(conn).explain(form, chosen, limit)
            if hypotheses and has_lexemes(conn):
                own = members_of(conn, self.loaded, [form])[form]
                lexeme = Membership(form, own.headword, own.partner, own.probability)
                hypotheses[0] = replace(hypotheses[0], lexeme=lexeme)
        if hypotheses and hypotheses[0].analysis.cuts == chosen.cuts:
            hypotheses[0] = replace(hypotheses[0], analysis=pinned.get(form, chosen))
        return [replace(h, analysis=restore(word, h.analysis, orthography)) for h in hypotheses]

    def signatures(
        self,
        *,
        stem: str | None = None,
        affix: str | None = None,
        min_affixes: int = 2,
        limit: int | None = None,
        offset: int = 0,
    ) -> list[Signature]:
        """Signatures, most stems first: all, the one of `stem`, or those with `affix`.

        Args:
            stem: Only this stem's signature, however unsure that is.
            affix: Only those with this affix, as in `ed`, `un-` or `NULL`.
            min_affixes: Nothing alternates in a signature of one affix, so by default those are
                left out, unless `stem` asks for one.
            limit: The most to give; all by default.
            offset: How many to skip first.

        Returns:
            The signatures, each with the stems that the lexicon supports.

        Raises:
            NotFoundError: If nothing has been learned yet.
        """
        check_page(limit, offset)
        with self.database.read() as conn:
            orthography = self._learned(conn).orthography
            stem = stem and normalise(stem, orthography)
            rows = signatures.signatures(conn, stem)
            if stem is None:
                rows = [row for row in rows if len(affixes_of(row[0])) >= min_affixes]
            if affix is not None:
                wanted = affix if affix == "NULL" else normalise(affix, orthography)
                forms = {wanted, wanted.removeprefix("-")} if wanted else {"NULL"}
                rows = [row for row in rows if not forms.isdisjoint(affixes_of(row[0]))]
            rows = list(islice(rows[offset:], limit))
            stems = signatures.stems(conn, [row[0] for row in rows], also=stem)
        return [Signature(affixes_of(name), tuple(stems[name]), *sizes) for name, *sizes in rows]

    def morphemes(
        self, *, role: str | None = None, limit: int | None = None, offset: int = 0
    ) -> list[Morpheme]:
        """The morphemes, the most widely used first.

        Args:
            role: Only `PREFIX`, `STEM` or `SUFFIX`, in either case.
            limit: The most to give; all by default.
            offset: How many to skip first.

        Returns:
            Each form once for each role that it has.

        Raises:
            NotFoundError: If nothing has been learned yet.
            UsageError: If the role is unknown.
        """
        check_page(limit, offset)
        if role is not None:
            check_choice("role", role := role.upper(), ROLES)
        with self.database.read() as conn:
            self._learned(conn)
            return [Morpheme(*row) for row in signatures.morphemes(conn, role, limit, offset)]

    def analyses(self, *, stem: str | None = None) -> list[Analysis]:
        """The learned words, or those of one stem, the most frequent first.

        Args:
            stem: Only the words of this stem.

        Returns:
            Their analyses, in normalised spelling.

        Raises:
            NotFoundError: If nothing has been learned yet.
        """
        with self.database.read() as conn:
            orthography = self._learned(conn).orthography
            rows = analyses.listed(conn, stem and normalise(stem, orthography))
            by_form = {word: profile for word, _, profile in rows}
            pinned = with_roles(analyses.corrections(conn), by_form)
        return [pinned.get(word) or profiles.analyse(word, by_form[word]) for word in by_form]

    def counts(self) -> dict[str, int]:
        """How often each word has been read, the most frequent first."""
        with self.database.read() as conn:
            return vocabulary.counts(conn)

    def info(self) -> dict[str, Any]:
        """Sizes, settings, sources and models."""
        with self.database.read() as conn:
            types, tokens = vocabulary.totals(conn)
            return {
                "tokens": tokens,
                "types": types,
                "pending": vocabulary.pending(conn),
                **signatures.sizes(conn),
                "lexemes": lexemes.size(conn),
                "inducer": passes.learned_settings(conn) and state.get(conn, "inducer version", 1),
                "revision": state.get(conn, "revision", 0),
                "format": migrations.version(conn),
                "settings": state.read_settings(conn).as_dict(),
                "sources": list_sources(conn),
                "models": list_models(conn),
            }

    def correct(
        self, analyses: Iterable[Analysis], *, only: bool = False, dry_run: bool = False
    ) -> Changes:
        """Pin these analyses. They come back as given, and their lexemes and like words follow.

        Args:
            analyses: Their morphs may be canonical, as in `try s`. All are pinned or none.
            only: Whether no other word is to follow.
            dry_run: Whether to store nothing, and only say what would move.

        Returns:
            The other words that moved.

        Raises:
            UsageError: If one has no morphs, or parts a mark from its letter.
        """
        if not (given := list(analyses)):
            return Changes()
        edit = editing.Edit(pin=given, only=only)
        return editing.commit(self.database, self.loaded, edit, dry_run=dry_run)

    def uncorrect(self, words: Iterable[str], *, dry_run: bool = False) -> Changes:
        """Drop the corrections of these words, as if they had never been made.

        Args:
            words: As they are written.
            dry_run: As for `correct`.

        Returns:
            The other words that moved.

        Raises:
            NotFoundError: If one of them has no correction; then none is dropped.
        """
        edit = editing.Edit(unpin=listed(words))
        return editing.commit(self.database, self.loaded, edit, dry_run=dry_run)

    def undo_correction(self, *, revision: int | None = None) -> Changes:
        """Take back the last change of corrections, and bring back any that it replaced.

        Args:
            revision: If given, the grammar's `revision` just after that change.

        Returns:
            The other words that moved.

        Raises:
            NotFoundError: If it was undone already, or an ingest has learned all words anew.
            ConflictError: If the grammar has changed since `revision`.
        """
        return editing.undo(self.database, self.loaded, revision)

    def corrections(self) -> list[Analysis]:
        """The pinned analyses, in alphabetical order."""
        with self.database.read() as conn:
            return list(analyses.corrections(conn).values())

    def uncertain(self, limit: int = 20) -> list[Analysis]:
        """The words most worth correcting next, as they are cut now.

        Args:
            limit: How many to give.

        Returns:
            Words with doubtful cuts, first those whose answer should fix the most tokens.

        Raises:
            NotFoundError: If nothing has been learned yet.
        """
        from abugi.api.corrections.suggesting import doubtful_cuts

        check_page(limit)
        with self.database.read() as conn:
            self._learned(conn)
            return doubtful_cuts(conn, limit)

    def uncertain_lexemes(self, limit: int = 20) -> list["Doubt"]:
        """The pairs of words of which it is most worth saying whether they are one lexeme.

        Args:
            limit: How many to give.

        Returns:
            Rows of (word, other, together, probability), first those with most tokens at stake.

        Raises:
            NotFoundError: If the grammar has no lexemes yet.
        """
        from abugi.api.corrections.suggesting import doubtful_lexemes

        check_page(limit)
        with self.database.read() as conn:
            require_lexemes(conn, self.database.path)
            return doubtful_lexemes(conn, self.loaded, limit)

    def add_text(
        self,
        source: "Location | Iterable[bytes]",
        *,
        name: str | None = None,
        model: str | None = None,
        **reading: Any,
    ) -> str:
        """Keep a text for glossing. To add the same text again changes nothing.

        Args:
            source: A file, `-`, or a file's bytes in chunks.
            name: What to keep it as; by default the file's name.
            model: The model that drafts it.
            reading: `format`, `tiers`, `encoding` or `strict`, as for `abugi.gloss`.

        Returns:
            Its name.

        Raises:
            InputError: If it cannot be read, or has no words.
            ConflictError: If another text has the name.
        """
        from abugi.api.glossing.texts import add_text

        return add_text(self, source, name=name, model=model, **reading)

    def texts(self) -> list[dict[str, Any]]:
        """Each kept text's `name`, `format`, `model`, `words`, `checked` and `revision`."""
        from abugi.api.glossing.texts import list_texts

        return list_texts(self)

    def text(self, name: str) -> "KeptText":
        """A kept text: a draft, as from `abugi.gloss`, that also has a `revision`."""
        from abugi.api.glossing.texts import open_text

        return open_text(self, name)

    def edit_text(
        self,
        name: str,
        words: "Mapping[Place, Given | None]",
        *,
        revision: int | None = None,
        model: str | None = None,
    ) -> int:
        """Store analyses of words of a kept text, which are then checked. All are stored or none.

        Args:
            name: The text's.
            words: By (record, word), both from 0: the morphs, a pair such as
                `("noru-ni", "dog-PL")`, or None to make the word a guess again.
            revision: That of the text as the caller saw it.
            model: The model that drafts the text from now on, or "" for none.

        Returns:
            The new revision.

        Raises:
            UsageError: If there is no such word, or an analysis could not be written to a file.
            ConflictError: If one of the words has been edited since `revision`.
        """
        from abugi.api.glossing.texts import edit_text

        return edit_text(self, name, words, revision=revision, model=model)

    def delete_text(self, name: str, *, revision: int | None = None) -> None:
        """Drop a kept text. It is a `ConflictError` if that has changed since `revision`."""
        from abugi.api.glossing.texts import delete_text

        delete_text(self, name, revision=revision)

    def _lookup(
        self, conn: Connection, forms: list[str]
    ) -> tuple[dict[str, bytes], dict[str, Analysis]]:
        pinned = analyses.corrections(conn, forms)
        if pinned and len(pinned) == len(forms) and passes.learned_settings(conn) is None:
            by_form = {form: profiles.whole(form) for form in forms}
        else:
            self._learned(conn)
            by_form = profiles_of(conn, self.loaded, forms)
        return with_corrections(by_form, pinned), with_roles(pinned, by_form)

    def _learned(self, conn: Connection) -> Settings:
        return passes.require_learned(conn, self.database.path)

    def _inducer(self, conn: Connection) -> Inducer:
        return self.loaded.inducer(conn, self._learned(conn))
