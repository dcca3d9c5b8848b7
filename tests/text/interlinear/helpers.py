"""Reading interlinear text from a string, and drafts without a model."""

from dataclasses import replace

from abugi.glosses import Word, bare, written
from abugi.text.interlinear import files
from abugi.text.interlinear.leipzig import parse_item

PARTS, LABEL, TIMED = "Symbolic_Subdivision", "Symbolic_Association", "Time_Subdivision"
KNOWN = {"noruni": ("noru-ni", "dog-PL"), "suli": ("sul-i", "sleep-PRS"), "wéka": ("wéka", "bird")}


def opened(text, /, **tiers):
    return files.read([text.encode()], tiers=tiers).tiered


def analyses(text, /, **tiers):
    """For each sentence, each word as `text morphs glosses`."""
    return [
        [" ".join([w.text, *(written(w.morphs) if w.morphs else ())]) for w in sentence.words]
        for sentence in opened(text, **tiers).sentences
    ]


def filled(text, to=None):
    """The file after every word without a gloss has got the one in KNOWN."""

    def draft(word):
        known = KNOWN.get(bare(word.text).lower())
        if word.glossed or not known or (word.morphs and written(word.morphs)[0] != known[0]):
            return word
        return Word(word.text, parse_item(*known))

    file, drafts = opened(text), []
    for sentence in file.sentences:
        words = tuple(map(draft, sentence.words))
        new = {place for place, word in enumerate(words) if word != sentence.words[place]}
        drafts.append(replace(sentence, words=words, guesses=sentence.guesses | new))
    return files.write(file, drafts, to, None)


def keeps(old, new):
    """Whether `new` is `old` with nothing but additions."""
    rest = iter(new)
    return all(char in rest for char in old)


def eaf(*tiers):
    """Tiers of (id, parent, constraint, annotations), each (id, parent or slots, value, before)."""

    def annotation(id, anchor, value, before=""):
        tag, links = "REF_ANNOTATION", f'ANNOTATION_REF="{anchor}"'
        if isinstance(anchor, tuple):
            tag = "ALIGNABLE_ANNOTATION"
            links = f'TIME_SLOT_REF1="t{anchor[0]}" TIME_SLOT_REF2="t{anchor[1]}"'
        links += f' PREVIOUS_ANNOTATION="{before}"' * bool(before)
        inside = f"<ANNOTATION_VALUE>{value}</ANNOTATION_VALUE>"
        return f'<ANNOTATION><{tag} ANNOTATION_ID="{id}" {links}>{inside}</{tag}></ANNOTATION>\n'

    text = (
        '<ANNOTATION_DOCUMENT><HEADER><PROPERTY NAME="lastUsedAnnotationId">9</PROPERTY></HEADER>'
    )
    slots = "".join(f'<TIME_SLOT TIME_SLOT_ID="t{n}" TIME_VALUE="{n}00"/>' for n in range(9))
    text += f'<TIME_ORDER>{slots}<TIME_SLOT TIME_SLOT_ID="tx"/></TIME_ORDER>\n'
    for id, parent, constraint, annotations in tiers:
        text += f'<TIER TIER_ID="{id}" LINGUISTIC_TYPE_REF="k{constraint[9:10]}"'
        text += f' PARENT_REF="{parent}">\n' if parent else ">\n"
        text += "".join(annotation(*each) for each in annotations) + "</TIER>\n"
    for constraint in (PARTS, LABEL, TIMED):
        text += (
            f'<LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="k{constraint[9]}" CONSTRAINTS="{constraint}"/>'
        )
    return text + "</ANNOTATION_DOCUMENT>"


def spoken(id, *values, start=0):
    """An independent tier, with an annotation for each value."""
    return id, "", "", [(f"{id}{n}", (n, n + 1), v) for n, v in enumerate(values, start)]
