"""`word<TAB>morph morph` lines straight from profiles, with no `Analysis` for each word."""

from collections.abc import Iterable

from abugi import profiles
from abugi.api.as_written import Lookup, analyse_as_given, listed
from abugi.formats.spaced import with_spaces
from abugi.settings import MAX_WORD_LENGTH, Orthography
from abugi.text.words.normalise import letter_for_letter, normalise_many


def lines_as_given(
    words: Iterable[str], orthography: Orthography, level: int, lookup: Lookup
) -> str:
    """What `analyse_as_given` gives, a line a word. An empty word gives an empty line."""
    words = listed(words)
    forms = normalise_many(words, orthography)
    by_form, pinned = lookup([f for f in dict.fromkeys(forms) if 0 < len(f) <= MAX_WORD_LENGTH])
    # The cuts of these words cannot be copied letter for letter.
    odd = [
        index
        for index, (word, form) in enumerate(zip(words, forms, strict=True))
        if form not in by_form
        or form in pinned
        or "\n" in word
        or (word != form and not letter_for_letter(word, form))
    ]
    given = list(map(by_form.get, forms))
    plain = words.copy()
    for index in odd:
        plain[index], given[index] = "-", profiles.whole("-")
    spaced = with_spaces(plain, b"".join(given), level)  # type: ignore[arg-type]
    rest = analyse_as_given(
        [words[index] for index in odd],
        orthography,
        level,
        lambda wanted: ({form: by_form[form] for form in wanted}, pinned),
    )
    for index, analysis in zip(odd, rest, strict=True):
        spaced[index] = " ".join(analysis.morphs)
    return "".join([f"{w}\t{s}\n" if w else "\n" for w, s in zip(words, spaced, strict=True)])
