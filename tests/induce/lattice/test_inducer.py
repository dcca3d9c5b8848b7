import math
import random
import sys
import unicodedata
from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from abugi import profiles
from abugi.analysis import Analysis, cuttable, split_at
from abugi.api.learning.in_memory import induce
from abugi.induce.lattice.inducer import LatticeInducer
from abugi.settings import MAX_WEIGHT, METRICS, Settings
from tests.languages import english, f1, invent

CASES = ("", "ak", "om", "ise")


def cut(inducer, *words):
    pairs = zip(words, inducer.profiles(words), strict=True)
    return [profiles.analyse(word, profile) for word, profile in pairs]


@pytest.mark.parametrize(
    "shape",
    [
        {"slots": [CASES]},
        {"slots": [("", "ul", "in"), CASES]},
        {"slots": [("a", "um", "is", "et")]},
        {"prefixes": ("", "wa", "ki", "chu")},
        {"prefixes": ("", "wa", "ki"), "slots": [CASES]},
        {"slots": [CASES], "stems": 50, "words": 300},
        {"slots": [("", "ul", "in"), ("", "at", "eb"), ("", "og", "iz"), CASES], "words": 1000},
    ],
    ids=["suffixes", "chains", "bound stems", "prefixes", "both", "tiny", "long chains"],
)
def test_it_learns_made_up_languages(shape):
    counts, cuts = invent(**shape)
    assert f1(induce(counts), cuts) > 88


def respelled(counts, cuts, spell):
    """The same language, with each morph written by `spell`."""
    morphs = {word: [spell(morph) for morph in split_at(word, cuts[word])] for word in counts}
    analyses = {word: Analysis.from_morphs("".join(each), each) for word, each in morphs.items()}
    new = {analysis.word: counts[word] for word, analysis in analyses.items()}
    return new, {analysis.word: analysis.cuts for analysis in analyses.values()}


def test_a_syllabary_has_stems_of_two_characters_and_endings_of_one():
    def syllables(morph):
        pairs = [morph[at : at + 2].encode() for at in range(0, max(len(morph) - 1, 1), 2)]
        return "".join(chr(0xAC00 + int.from_bytes(pair) % 11000) for pair in pairs)

    counts, cuts = respelled(*invent(slots=[("", "", "ul"), CASES]), syllables)
    assert f1(induce(counts), cuts) > 90


def test_an_abugida_has_endings_that_start_with_a_vowel_sign():
    signs = str.maketrans("aeioubdfgklmnprstvz", "ाेिोुबदफगकलमनपरसतवज")
    counts, cuts = respelled(*invent(slots=[CASES]), lambda morph: morph.translate(signs))
    assert f1(induce(counts), cuts) > 90


def test_an_abjad_has_chains_of_one_letter_clitics():
    consonants = str.maketrans("bdfgklmnprstvzwhy", "בדצגכלמנפרשתסזוהי", "aeiou")
    clitics = ("", "", "", "w", "h", "b", "l")
    counts, cuts = invent(clitics, [("", "", "ym", "wt")], stems=500, words=5000)
    counts, cuts = respelled(counts, cuts, lambda morph: morph.translate(consonants))
    assert f1(induce(counts), cuts) > 90


def test_composed_and_decomposed_text_are_cut_alike():
    accents = str.maketrans("aeo", "áẽö")
    counts, cuts = respelled(*invent(slots=[CASES]), lambda morph: morph.translate(accents))
    grammar, decompose = induce(counts), partial(unicodedata.normalize, "NFD")
    expected = [tuple(map(decompose, each.morphs)) for each in grammar.segment_many(cuts)]
    assert [each.morphs for each in grammar.segment_many(map(decompose, cuts))] == expected


def test_a_vocabulary_of_several_batches_is_cut_as_well(monkeypatch):
    monkeypatch.setattr("abugi.induce.lattice.inducer._BATCH", 40_000)
    counts, cuts = invent(slots=[("", "ul", "in"), CASES], words=6000)
    reports = []
    LatticeInducer(Settings()).learn(counts, lambda *report: reports.append(report))
    assert reports == sorted(reports)
    assert reports[-1] == (len(counts), len(counts))
    assert f1(induce(counts), cuts) > 90


def test_roles_of_prefixes_chains_and_compounds():
    counts, cuts = invent(("", "", "wa", "ki"), [("", "ul"), CASES], words=6000)
    stems = [word for word in cuts if not cuts[word]]
    rng = random.Random(1)
    counts.update("".join(rng.sample(stems, 2)) for _ in range(300))
    grammar = induce(counts)
    long = grammar.segment_many([f"wa{stem}ulom" for stem in stems])
    assert sum(a.labels == ("PREFIX", "STEM", "SUFFIX", "SUFFIX") for a in long) > 0.8 * len(stems)
    pairs = [tuple(rng.sample(stems, 2)) for _ in range(50)]
    analyses = grammar.segment_many(map("".join, pairs))
    right = [a.morphs == pair for a, pair in zip(analyses, pairs, strict=True)]
    assert sum(right) > 40
    assert analyses[right.index(True)].labels == ("STEM", "STEM")


def test_frequency_keeps_a_word_whole():
    def confidence(count):
        grammar = induce({**english(), "thu": 1, "thus": count})
        return grammar.segment_many(["thus"], min_confidence=0)[0].confidences[-1:] or (0,)

    assert confidence(1)[0] > 0.5 > confidence(400)[0]


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("weight", [0, 2])
def test_each_weight_changes_the_cuts(inducer, metric, weight):
    words = list(english())
    other = LatticeInducer(Settings(weights={metric: weight}), inducer.arrays())
    pairs = zip(cut(inducer, *words), cut(other, *words), strict=True)
    assert sum(old.cuts != new.cuts for old, new in pairs) >= 5


def test_reweighting_equals_learning_again():
    counts, weights = english(), {"dl": 2, "mi": 0.5}
    again = induce(counts, Settings(weights=weights))
    assert induce(counts).reweighted(weights).segment_many(counts) == again.segment_many(counts)


def test_one_model_answers_for_learned_words_few_words_and_many(monkeypatch):
    counts, fresh = english(), LatticeInducer(Settings())
    words, learned = list(counts), fresh.learn(counts)
    assert fresh.profiles(words * 5) == learned * 5
    monkeypatch.delitem(sys.modules, "abugi.induce.lattice.paths_kernel")
    assert [fresh.profiles([word])[0] for word in words[::20]] == learned[::20]


def test_new_words_join_without_relearning(inducer):
    assert cut(inducer, "blorfwug")[0].morphs != ("blorf", "wug")
    stems = [word[:-2] for word in english() if word.endswith("ed") and word != "walked"]
    grown = inducer.extended([inducer.increment({stem + "wug": 1 for stem in stems[:60]})])
    assert cut(grown, "blorfwug")[0].morphs == ("blorf", "wug")


@pytest.mark.parametrize("word", ["walked", "unkindly", "the", "x", "blorfings"])
def test_explain_agrees_with_segment_and_adds_up(inducer, word):
    chosen = cut(inducer, word)[0]
    first, *rivals = hypotheses = inducer.explain(word, chosen, 4)
    assert (first.analysis.cuts, first.analysis.labels) == (chosen.cuts, chosen.labels)
    assert len({each.analysis.cuts for each in hypotheses}) == min(4, 2 ** (len(word) - 1))
    assert list(first.metrics) == list(METRICS)
    assert [each.score for each in rivals] == sorted((each.score for each in rivals), reverse=True)
    assert 0 < sum(each.probability for each in hypotheses) <= 1 + 1e-9
    for each in rivals:
        odds = math.exp(each.score - first.score)
        assert each.probability / first.probability == pytest.approx(odds)


def test_a_weight_scales_its_own_share_alone(inducer):
    chosen = cut(inducer, "walked")[0]
    doubled = LatticeInducer(Settings(weights={"mi": 2}), inducer.arrays())
    before, after = (each.explain("walked", chosen, 1)[0].metrics for each in (inducer, doubled))
    assert after == pytest.approx({**before, "mi": 2 * before["mi"]})


@given(st.text(st.sampled_from("ab\0\u0301\u200d\u093f語\U0001f600"), min_size=1, max_size=14))
def test_any_word_has_a_stem_and_no_cut_before_an_accent(inducer, word):
    for level in (1, 128, 255):
        analysis = profiles.analyse(word, inducer.profiles([word])[0], level)
        assert "".join(analysis.morphs) == word
        assert "STEM" in analysis.labels
        assert all(cuttable(word[place]) for place in analysis.cuts)


@pytest.mark.parametrize("weight", [0, MAX_WEIGHT])
@pytest.mark.filterwarnings("error")
def test_the_longest_words_and_heaviest_weights_stay_in_range(weight):
    rng = random.Random(0)
    words = ["".join(chr(rng.randrange(0x4E00, 0x9000)) for _ in range(100)) for _ in range(20)]
    words += ["a" * 100, "ab" * 50, "a"]
    grammar = induce(dict.fromkeys(words, 1), Settings(weights=dict.fromkeys(METRICS, weight)))
    for analysis in grammar.segment_many([*words, "b" * 100]):
        assert "".join(analysis.morphs) == analysis.word
        assert all(0.5 <= confidence <= 1 for confidence in analysis.confidences)


def test_a_dozen_words_are_enough_if_they_are_full_paradigms():
    stems, endings = ("walk", "talk", "jump"), ("", "s", "ed", "ing")
    cuts = {stem + ending: (4,) if ending else () for stem in stems for ending in endings}
    assert f1(induce(dict.fromkeys(cuts, 1)), cuts) == 100
