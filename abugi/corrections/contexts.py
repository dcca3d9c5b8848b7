"""The contexts of a place in a word, by which a corrected cut is matched with others."""

from collections.abc import Collection, Mapping

# The letters before a place in a word, and those after it.
Context = tuple[str, str]
# What is added to the log odds of a cut in each context.
Biases = Mapping[Context, float]

# In a context, the start or the end of the word, and that of the uncorrected morph.
EDGE, MORPH_EDGE = "\n", "\t"
# In letters to the left and right. An edge of the word counts as a letter.
_WINDOWS = (
    *((0, 1), (1, 0), (1, 1), (0, 2), (2, 0), (1, 2), (2, 1)),
    *((0, 3), (3, 0), (2, 2), (1, 3), (0, 4), (4, 0)),
)
# The letters of an affix and of its neighbours in a context. Where fewer agree, one correction
# breaks about as many words as it fixes.
_FEWEST_LETTERS, _MOST_LETTERS = 3, 5
# With more runs of letters than this, it is quicker to take every word than to search.
_MOST_RUNS = 300


def of_affix(text: str, place: int) -> list[Context]:
    """The shorter side of a place, since the stem is mostly in the longer, and the next letters.

    The widest context comes first. The words of `text` stand between edges.
    """
    before, after = _sides(text, place)
    size = min(len(before), len(after)) - len(EDGE)
    more = range(max(_FEWEST_LETTERS - size, 0), max(_MOST_LETTERS - size, 0) + 1)
    if len(after) <= len(before):
        return [(_last(before, letters), after) for letters in more]
    return [(before, after[:letters]) for letters in more]


def wider(text: str, place: int, start: int, end: int) -> set[Context]:
    """Those that other affixes share. The morphs at the place reach from `start` to `end`."""
    before, after = _sides(text, place)
    return {
        *(("", ""), (before, ""), ("", after)),
        *((MORPH_EDGE + text[start:place], ""), ("", text[place:end] + MORPH_EDGE)),
        *((_last(before, left), after[:right]) for left, right in _WINDOWS),
    }


def letters_of(context: Context) -> str:
    """The run of letters, with any edge of the word, that all words with this context have."""
    return "".join(context).strip(MORPH_EDGE)


def words_with(runs: Collection[str], text: str) -> set[str]:
    """At least those words that have one of these runs of letters. They stand between edges."""
    if len(runs) > _MOST_RUNS or not all(run.strip(EDGE) for run in runs):
        return set(text.strip(EDGE).split(EDGE))
    words = set()
    for run in runs:
        if any(other in run for other in runs if other != run):
            continue
        end = 0
        while (place := text.find(run, end)) >= 0:
            end = text.index(EDGE, place + 1)
            words.add(text[text.rindex(EDGE, 0, place + 1) + 1 : end])
    return words


def _sides(text: str, place: int) -> Context:
    return text[text.rindex(EDGE, 0, place) : place], text[place : text.index(EDGE, place) + 1]


def _last(letters: str, count: int) -> str:
    return letters[-count:] if count else ""
