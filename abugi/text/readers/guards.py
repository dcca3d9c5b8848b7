"""The last guard: signs that what is being learned as running text is no such thing."""

import re

from abugi.text.io.lines import quoted

# A bare <UNK> is left out: the tokeniser drops it.
_MARKUP = r"""(?x)
    </(?!s>)[A-Za-z][\w:.-]{0,30}> | <[A-Za-z][\w:.-]{0,30} (?:\s+[\w:.-]{1,30}=[^<>]{1,300}|\s?/)>
  | &\#?\w{2,8}; | \\u[0-9a-fA-F]{4} | \\[A-Za-z]{1,30}(?:\{[^{}\n]{0,60}\})?
  | \{\{[^{}]{1,200}\}\} | \[\[[^\[\]\n]{1,200}\]\] | \[/[a-z]{1,10}\] | \]\([^\s()]{1,200}\)
  | ["'][\w-]{1,30}["']\s?:\s?["'\[{\d] | \b[A-Za-z_][\w.-]{0,30}\s?=\s?["'\w]{1,30}
  | \b[\w.]{1,40}\([\w\s,.'"]{0,60}\)[;:] | \b[a-z-]{2,30}:\s?[^\s;]{1,30};\s*[}\n]
"""
# In prose a tab only indents, and a space follows a comma.
_COLUMNS = r"\S\t+\S|[,;|][^\s,;|\d\"'’”][^,;|]{0,80}[,;|]\w"
_LABEL = r"^[A-Z][A-Z\d]+[:\s]|\s[A-Z][A-Z\d$-]*\s*$|^[\W\d]*+[^\W\d][\w-]*+ ?[:=] |^__label__\w+"
_SIGNS = "<&\\{[]=;:"
_UNSPACED = (
    ("[\u3040-\u30ff\u3400-\u9fff]+", 3.5),
    ("[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]+", 10),
)
_FIRST, _LATER, _MOST = 1 << 14, 1 << 9, 1 << 17


class TextGuard:
    """Keeps the start of a text and a little of each later block, and checks them at the end."""

    def __init__(self) -> None:
        self._kept = bytearray()

    def watch(self, block: bytes) -> None:
        """Take a sample of the next block."""
        if len(self._kept) < _MOST:
            self._kept += block[: max(_LATER, _FIRST - len(self._kept))]

    def doubts(self) -> list[str]:
        """What is wrong with the text so far, each with its remedy."""
        sample = self._kept.decode("utf-8", "ignore")
        doubts = [markup_in(sample) or _in_columns(sample)]
        if lacks_word_breaks(sample):
            doubts.append(
                "the text seems to lack word breaks; "
                "put spaces between its words first, or whole phrases are learned as words"
            )
        return list(filter(None, doubts))


def markup_in(sample: str) -> str | None:
    """A warning, if a tenth of the text is tags, commands, keys or code.

    >>> markup_in("Write <b> before a word and </b> after it, and it is bold.")
    """
    if 200 * sum(map(sample.count, _SIGNS)) < len(sample):
        return None
    marks = re.findall(_MARKUP, sample)
    share = sum(map(len, marks)) / max(1, len(sample))
    if len(marks) < 3 or share < (0.1 if len(marks) >= 6 else 0.3):
        return None
    return (
        f"about {share:.0%} of the text looks like markup, such as {quoted(marks[0])}, "
        "whose names are learned as words; convert it to plain text, or name its --format"
    )


def _in_columns(sample: str) -> str | None:
    lines = [line for line in sample.splitlines()[:50] if line.strip()]
    divided = sum(bool(re.search(_COLUMNS, line)) for line in lines)
    if divided >= max(4, 0.7 * len(lines)):
        return (
            "its lines seem to have columns, and all are learned; --format table reads one of them"
        )
    labels = [
        m[0].strip() for line in lines if (m := re.search(_LABEL, line)) and not line.isupper()
    ]
    if len(labels) >= max(10, 0.8 * len(lines)):
        return (
            f"nearly every line has a label or a tag, such as {quoted(labels[0])}, "
            "which is learned as a word; take them off first"
        )
    return None


def lacks_word_breaks(sample: str) -> bool:
    """Whether much of the text is Chinese, Japanese, Thai or the like, in runs too long for words.

    >>> lacks_word_breaks("我们今天去学校学习中文。"), lacks_word_breaks("我们 今天 去 学校")
    (True, False)
    """
    if max(sample, default="") < "\u0e00":
        return False
    for script, longest_mean in _UNSPACED:
        runs = re.findall(script, sample)
        if sum(map(len, runs)) > max(len(sample) / 4, longest_mean * len(runs)):
            return True
    return False
