"""Tables that a search engine's filters read: for each word, its headword or its index terms."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

# A stemmer's table has no escapes. Each reader trims a line, and skips one that starts with `#`.
_UNFIT = r"^[#\s\ufeff]|\s$|[\x00-\x1f]"


class Layout(NamedTuple):
    """What parts a row's two sides, and a pattern for the words that neither side can hold."""

    between: str
    unfit: str

    def lines(
        self, attested: Iterable[tuple[str, str]], predicted: Iterable[tuple[str, str]]
    ) -> Iterator[str]:
        """A row for each pair, with a comment before the predicted ones.

        The comment has the shape of a row, for the sake of readers that know no comments.

        >>> list(ELASTICSEARCH.lines([("went", "go")], [("goes", "go")]))
        ['went => go\\n', '# predicted form => indexed as\\n', 'goes => go\\n']
        """
        yield from (f"{word}{self.between}{terms}\n" for word, terms in attested)
        for index, (word, terms) in enumerate(predicted):
            if not index:
                yield f"# predicted form{self.between}indexed as\n"
            yield f"{word}{self.between}{terms}\n"


# One word to a rule is what every version of `stemmer_override` reads.
ELASTICSEARCH = Layout(" => ", rf"{_UNFIT}|,|=>|\\")
SOLR = Layout("\t", _UNFIT)
# The terms follow one another. With commas they would share a position, and be scored as one term.
SYNONYMS = Layout(" => ", rf"{ELASTICSEARCH.unfit}|\s")
