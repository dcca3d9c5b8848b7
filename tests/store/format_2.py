"""Makes the format 2 fixture. Run this file with abugi at commit 059f790, from the checkout."""

import json
import lzma
import tempfile
from pathlib import Path

import abugi

KNOWN = ["walked", "Walking", "carried", "houses", "went", "news", "kindness", "hopeless", "the"]


def fill(grammar):
    """Something in every table."""
    abugi.ingest_text(grammar, Path("corpora/english.txt").read_text(encoding="utf-8"))
    grammar.learn_many({"hopeless": 2, "kindness": 3, "tries": 2, "news": 4, "new": 5, "go": 6})
    grammar.correct(
        [
            abugi.Analysis.from_cuts("hopeless", [4]),
            abugi.Analysis.from_morphs("tries", ["try", "s"], ["V", "3SG"]),
            abugi.Analysis.from_cuts("river", []),
        ]
    )
    abugi.correct_lexemes(
        grammar, same=[("went", "go")], apart=[("news", "new")], headwords={"went": "go"}
    )
    abugi.train(grammar, "english", abugi.read_lexicon("corpora/lexicon.tsv")[:150])
    abugi.train(grammar, "kelu", "corpora/glossed.txt")
    abugi.import_file(grammar, "corpora/glossed.txt")
    abugi.set_glosses(grammar, {"gudo": "boat", "-ed": "PST"})
    grammar.learn_many(["walkers", "painters"])
    abugi.paradigms(grammar)
    abugi.word_classes(grammar)


def stored(grammar):
    """The answers that come from what a file stores, which every later release must give."""
    words = sorted(grammar.counts())
    return {
        "counts": grammar.counts(),
        "cuts": [" ".join(each.morphs) for each in grammar.segment_many(words)],
        "segment": [grammar.segment(word).as_dict() for word in KNOWN if word.lower() in words],
        "headwords": abugi.lemmatize(grammar, words),
        "broad": abugi.lemmatize(grammar, words, broad=True),
        "forms": [[form.word for form in abugi.forms(grammar, word).forms] for word in KNOWN],
        "signatures": [each.as_dict() for each in grammar.signatures(limit=5)],
        "morphemes": [each.as_dict() for each in grammar.morphemes(limit=10)],
        "find": [each.word for each in abugi.find(grammar, "-ed")],
        **given(grammar),
    }


def given(grammar):
    """What a user put into the file, which also outlasts learning the words again."""
    return {
        "corrections": [each.as_dict() for each in grammar.corrections()],
        "lexeme corrections": [list(each) for each in abugi.lexeme_corrections(grammar)],
        "examples": [each.marked() for each in abugi.examples(grammar, "walked", exact=True)],
        "glosses": [each.as_dict() for each in abugi.list_glosses(grammar)],
        "sources": [each["name"] for each in grammar.info()["sources"]],
        "model": [each.as_dict() for each in abugi.Model(grammar, "english").segment_many(KNOWN)],
        "draft": abugi.gloss(grammar, [b"Pana mirunita pana."], model="kelu").text(),
    }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        path, here = Path(folder, "grammar.db"), Path(__file__).parent
        with abugi.Grammar(path) as grammar:
            fill(grammar)
            answers = stored(grammar)
            grammar.database.compact()
        (here / "059f790.db.xz").write_bytes(lzma.compress(path.read_bytes()))
        (here / "059f790.json").write_text(json.dumps(answers) + "\n", encoding="utf-8")
