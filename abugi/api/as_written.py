"""Carry words as users write them to the inducer's spelling, and the analyses back."""

from collections.abc import Callable, Iterable

from abugi import profiles
from abugi.analysis import STEM, Analysis
from abugi.errors import UsageError
from abugi.settings import Orthography, learnable
from abugi.text.words.normalise import normalise_many, restore

# Given distinct normalised words: their profiles, and the corrections among them.
Lookup = Callable[[list[str]], tuple[dict[str, bytes], dict[str, Analysis]]]


def analyse_as_given(
    words: Iterable[str], orthography: Orthography, level: int, lookup: Lookup
) -> list[Analysis]:
    """One analysis per word, cut on the word's own letters."""
    words = listed(words)
    forms = normalise_many(words, orthography)
    by_form, pinned = lookup([form for form in dict.fromkeys(forms) if learnable(form)])
    known = {form: profiles.analyse(form, profile, level) for form, profile in by_form.items()}
    known.update(pinned)
    return [
        restore(word, known[form], orthography)
        if form in known
        else Analysis(word, (word,), (), (STEM,))
        for word, form in zip(words, forms, strict=True)
    ]


def listed(words: Iterable[str]) -> list[str]:
    """Refuse one string where many are meant, since it would be read letter by letter."""
    if isinstance(words, str):
        raise UsageError(f"expected many words, not the one string {words[:20]!r}; pass a list")
    return list(words)
