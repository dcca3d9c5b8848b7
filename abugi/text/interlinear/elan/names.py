"""What the name of a tier, or of its type, says that the tier holds."""

import re

# The first pattern that fits decides.
_NAMES = {
    "other": r"\b(ref|reference|id|segnum|notes?|nt|comments?|cmt?|com|title|source|paragraph|msa|"
    r"pos|ps|cf|hn|lemma|type|types|punct|lit|literal|gestures?|gaze|languages?|date|dt|"
    r"unchecked|markers?|sections?|chapters?|scenes?|episodes?|topics?)\b",
    "translation": r"\b(ft\w{0,3}|free|transl\w*|trad(u\w*)?|\w*bersetzung|phrase gls|"
    r"fe|fg|fn|tl|tn)\b",
    "glosses": r"\b(ge|gn|gl|gls|g|mg|mgl|glos\w*)\b",
    "morphs": r"\b(mb|m|mr|mph|morph\w*|morf\w*)\b",
    "words": r"\b(wd|w|words?|mots?|palabras?|tokens?)\b",
    "text": r"\b(tx|t|txt|text\w*|trs|transcri\w*|orth\w*|ortogra\w*|utt\w*|sentences?|phrases?|"
    r"speech|vernacular)\b",
    "language": r"\b(en|eng|english|es|spa|spanish|español|fra?|french|français|rus?|russian|de|"
    r"german|pt|por)\b",
}
# ELAN's import from FLEx names a tier `A_word-txt-qaa`: only the middle is its kind.
_FROM_FLEX = re.compile(r"(interlinear-text|paragraph|phrase|word|morph)-[a-zA-Z]+")


def meaning(name: str) -> str:
    """One of `TIERS`, or `other`; empty if the name says nothing.

    >>> meaning("A_morph-gls-en"), meaning("orthT"), meaning("Speaker M")
    ('glosses', 'text', '')
    """
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|[\W_\d]+", " ", name)
    words = re.sub(r"\b[A-Z]\b", "", words).lower()  # A lone capital is a speaker.
    if flex := _FROM_FLEX.search(name):
        words = flex[0].replace("-", " ").replace("interlinear text", "title").lower()
    holds = next((holds for holds, pattern in _NAMES.items() if re.search(pattern, words)), "")
    return "translation" if holds == "language" else holds
