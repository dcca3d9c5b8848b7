"""What a word is in running text. No word, and nothing that is passed over, holds a space."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, TypeVar

from abugi.analysis import JOINERS
from abugi.errors import UsageError
from abugi.settings import MAX_WORD_LENGTH, Orthography
from abugi.text.io.lines import is_damaged
from abugi.text.words.hyphens import rejoined
from abugi.text.words.languages import language_of
from abugi.text.words.losses import Losses
from abugi.text.words.normalise import normalise_many, other_spellings
from abugi.text.words.variants import apostrophes, unseen

if TYPE_CHECKING:
    from regex import Pattern

K = TypeVar("K")

# Addresses, placeholders, entities, and a terminal's colour codes after their escape.
# Every repeat before the part that decides is bounded, so that matching stays linear.
_NOT_WORDS = r"""
    (?: [A-Za-z]{2,10}+:// | www\.\w | (?:[a-z0-9-]{1,63}+\.){1,4}(?:com|org|net|edu|gov)\b )
        [^\s\0-\x20]*+
  | [\w.+-]{1,64}+ @ [\w-]{1,63}+ (?:\.[\w-]++)++
  | <[\w|/-]{1,30}+> | \[[A-Z]{3,6}\] | &[a-z]{2,6}; | \[[0-9;]{1,20}+m
"""
# Quotation marks for Hebrew's gershayim, unless they quote a word after its prefix, and the
# Mongolian vowel separator.
_LINKS = (
    r"""(?<=\p{Hebrew}) (?:["“”]|'') (?=\p{Hebrew}) (?!\p{Hebrew}{2,}+["“”](?!\p{L}))""",
    r"\u180e",
)
_MENTION = r"(?<![\w@])@\w++(?:['’]\w++)?"
_PUNCTUATION = ".,;:!?\"'()-_*“”„«»‘’…—–‹›¿¡।॥،؛؟۔።፣"


@dataclass
class Tally:
    """Counts of normalised words, and of the tokens that were left out.

    A `damaged` token has bytes that do not decode. A `replaced` one has U+FFFD, which an earlier
    program has put for such bytes. `spellings` has words that were not written in their normalised
    spelling, each with how it was written.
    """

    words: dict[str, int] = field(default_factory=dict)
    overlong: int = 0
    damaged: int = 0
    losses: Losses = field(default_factory=Losses)
    replaced: int = 0
    spellings: dict[tuple[str, str], int] = field(default_factory=dict)

    @property
    def size(self) -> int:
        """How many counts it holds."""
        return len(self.words) + len(self.spellings)

    def negated(self) -> "Tally":
        """What takes these words back."""
        spellings = {key: -count for key, count in self.spellings.items()}
        return Tally({word: -count for word, count in self.words.items()}, spellings=spellings)

    def add(self, other: "Tally") -> None:
        """Take over the counts of `other`, which must not be used again."""
        self.words = merged(self.words, other.words)
        self.spellings = merged(self.spellings, other.spellings)
        self.overlong += other.overlong
        self.damaged += other.damaged
        self.replaced += other.replaced
        self.losses.add(other.losses)


def merged(first: dict[K, int], second: dict[K, int]) -> dict[K, int]:
    """The sum of two sets of counts, made in place in the larger."""
    if len(first) < len(second):
        first, second = second, first
    for key, count in second.items():
        first[key] = first.get(key, 0) + count
    return first


def summed(words: Sequence[str], counts: Sequence[int]) -> dict[str, int]:
    """Each word with the sum of its counts."""
    totals: dict[str, int] = {}
    for word, count in zip(words, counts, strict=True):
        totals[word] = totals.get(word, 0) + count
    return totals


class Tokeniser:
    """Finds words: letters with their marks and joiners, and apostrophes between them.

    Numbers, words that touch a digit, addresses and placeholders are not words.

    >>> Tokeniser(Orthography()).words("Don’t (re-run) 426ms <UNK> https://x.org/talking")
    ['Don’t', 're', 'run']
    """

    def __init__(self, orthography: Orthography) -> None:
        letters = orthography.letters
        for flag, given in (("--letters", letters), ("--inner", orthography.inner)):
            if not given.isprintable() or " " in given:
                raise UsageError(f"{flag} {given!r} has a space or a control character in it")
        self.orthography = orthography
        self._language = language_of(orthography.tag, orthography.rules)
        self._inner = orthography.inner + self._language.inner
        self._letters = letters + ("'’" if "'" in letters or "’" in letters else "")
        kept = self._letters + (apostrophes(orthography) if self._language.letter else "")
        self._punctuation = "".join(char for char in _PUNCTUATION if char not in kept)

    def spans(self, text: str) -> Iterator[tuple[int, int]]:
        """Where each word starts and ends."""
        if text.isalpha():
            return iter([(0, len(text))])
        return (match.span() for match in self._pattern.finditer(text) if match.lastindex)

    def words(self, text: str) -> list[str]:
        """The words as they are written."""
        return [word for word in self._pattern.findall(text) if word]

    def split(self, run: str) -> list[str]:
        """A run's words, at the odd places, between what is no word.

        >>> Tokeniser(Orthography()).split("(re-run")
        ['(', 're', '-', 'run', '']
        """
        if (word := run.strip(self._punctuation)).isalpha():
            return list(run.partition(word))
        edges = [0, *(edge for span in self.spans(run) for edge in span), len(run)]
        return [run[start:end] for start, end in pairwise(edges)]

    def words_in(self, runs: Iterable[str]) -> str:
        """The words of these runs, with spaces between them. Most runs need no pattern."""
        return " ".join(
            [
                word
                if (word := run.strip(self._punctuation)).isalpha()
                else " ".join(self.words(run))
                for run in runs
            ]
        )

    def tally(self, runs: Mapping[str, int]) -> Tally:
        """Count the words in pieces of text, given how often each piece occurs."""
        words = [run.strip(self._punctuation) for run in runs]
        counts, pieces = list(runs.values()), list(runs)
        damaged, replaced, losses = 0, 0, Losses(sum(counts))
        for index in [index for index, word in enumerate(words) if not word.isalpha()]:
            if self._plain(words[index]):
                continue
            run, count = pieces[index], counts[index]
            run_words = self.words(run)
            words[index] = ""
            words += run_words
            counts += [count] * len(run_words)
            if is_damaged(run):
                damaged += count
            elif "\ufffd" in run:
                replaced += count
            else:
                losses.note(run, run_words, count)
        tally = self.tally_whole(words, counts)
        tally.damaged, tally.replaced, tally.losses = damaged, replaced, losses
        return tally

    def tally_block(self, block: bytes) -> Tally:
        """Count the words in a little UTF-8, as `WordCounter` does."""
        return self.tally({rejoined(block, self.orthography).decode(errors="replace"): 1})

    def tally_whole(self, words: Iterable[str], counts: Iterable[int]) -> Tally:
        """Count entries of a list, each of which is one word whatever it holds."""
        words, counts = list(words), list(counts)
        forms = normalise_many(words, self.orthography)
        totals = summed(forms, counts)
        totals.pop("", None)
        overlong = [word for word in totals if len(word) > MAX_WORD_LENGTH]
        spellings = other_spellings(words, forms, counts, self.orthography)
        return Tally(totals, sum(map(totals.pop, overlong)), spellings=spellings)

    def last_break(self, text: str) -> int:
        """The offset after the last character that no word can hold; 0 if there is none."""
        match = self._break.search(text)
        return match.end() if match else 0

    @cached_property
    def _plain(self) -> Callable[[str], object]:
        """Whether a text is letters and marks alone, as most words of an abugida are."""
        import regex

        return regex.compile(r"\p{L}[\p{L}\p{M}]*+").fullmatch

    @cached_property
    def _pattern(self) -> "Pattern[str]":
        import regex

        def either(characters: str) -> str:
            further = self._language.letter
            return f"(?:[{characters}]|{further})" if further else f"[{characters}]"

        letters = rf"\p{{L}}{_escaped(self._letters)}"
        held, non_word = rf"{letters}\p{{M}}{JOINERS}", r"\p{Nd}\udc80-\udcff\ufffd"
        letter, inside, mixed = either(letters), either(held), either(held + non_word)
        links = [f"[{apostrophes(self.orthography)}׳״]", "(?<=[lL])·(?=[lL])"]
        if self.orthography.rules > 1:
            links[:0] = _LINKS
        if self._inner:
            links.append(f"[{_escaped(self._inner)}]++")
        bridge = f"[{unseen(self.orthography)}]++(?={inside}) | (?:{'|'.join(links)})(?={letter})"
        mentions = self.orthography.rules > 1 and "@" not in self._letters
        return regex.compile(
            rf"""{_NOT_WORDS} {f"| {_MENTION}" if mentions else ""}
              | ( {letter}{inside}*+ (?:(?:{bridge}){inside}++)*+ ) (?![{non_word}])
              | {either(letters + non_word)}{mixed}*+ (?:(?:{bridge}){mixed}++)*+
            """,
            regex.VERBOSE,
        )

    @cached_property
    def _break(self) -> "Pattern[str]":
        import regex

        marks = unseen(self.orthography) + apostrophes(self.orthography) + '׳״"“”\u180e·@<[&'
        held = _escaped(JOINERS + marks + self._letters + self._inner)
        return regex.compile(rf"[^\p{{L}}\p{{M}}\p{{Nd}}\p{{Cs}}\ufffd{held}]", regex.REVERSE)


def _escaped(characters: str) -> str:
    return "".join(f"\\U{ord(char):08x}" for char in characters)
