"""Ready lists of words, from the wordfreq package."""

import logging
from dataclasses import replace

from abugi.errors import UsageError
from abugi.settings import Orthography, Settings
from abugi.text.words.tokens import Tokeniser

log = logging.getLogger("abugi")

# Further down, the lists are mostly names and misspellings.
WORDFREQ_WORDS = 50_000
# The writing systems that mix scripts, by their ISO 15924 codes.
_MIXED = {"Jpan": ("Hani", "Hira", "Kana"), "Kore": ("Hang", "Hani"), "Hans": ("Hani",)}


def following(settings: Settings, language: str) -> Settings:
    """The settings of a grammar that begins with a wordfreq list, and so spells as it does."""
    return replace(settings, orthography=replace(settings.orthography, wordfreq=language))


def wordfreq_list(language: str, size: int | None = None) -> str:
    """A language's commonest words in its own script, as `count word` lines.

    The rarest of them is counted once.
    """
    import regex

    try:
        import wordfreq
        from wordfreq.language_info import get_language_info
    except ImportError:
        raise UsageError(
            "--wordfreq needs the wordfreq extra; run `pip install wordfreq`"
        ) from None

    # wordfreq itself would answer an unknown language with the nearest that it has.
    languages = sorted(wordfreq.available_languages())
    if language not in languages:
        raise UsageError(f"wordfreq has no language {language!r}; it has {', '.join(languages)}")
    facts = get_language_info(language)
    if facts["tokenizer"] == "mecab":
        log.warning(
            f"wordfreq's list for {language} is already cut into morphemes, so it teaches little "
            "of how they combine; ingest running text instead"
        )
    scripts = _MIXED.get(facts["script"], (facts["script"],))
    own = "".join(rf"\p{{scx={script}}}" for script in (*scripts, "Zyyy"))
    foreign_letters = regex.compile(rf"[^\P{{L}}{own}]").findall
    size = size or WORDFREQ_WORDS
    tokeniser = Tokeniser(Orthography())
    rows: list[tuple[int, str]] = []
    for centibels, words in enumerate(wordfreq.get_frequency_list(language)):
        whole = (word for word in words if word.isalpha() or tokeniser.words(word) == [word])
        # A letter that keyboards lack is typed as its look-alike: Macedonian `сè` has a Latin è.
        rows += [(centibels, word) for word in whole if 2 * len(foreign_letters(word)) <= len(word)]
        if len(rows) >= size:
            break
    rarest = rows[-1][0]
    listed = "".join(
        f"{round(10 ** ((rarest - centibels) / 100))} {word}\n" for centibels, word in rows[:size]
    )
    # Its lists are case-folded, which takes away Greek's final sigma.
    return listed.replace("σ\n", "ς\n")
