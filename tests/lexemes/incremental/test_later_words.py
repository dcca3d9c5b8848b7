import random

from abugi.lexemes.incremental.additions import add
from abugi.lexemes.incremental.guessing import Guesser
from abugi.lexemes.incremental.unseen import analyse_unseen
from abugi.lexemes.members import MemoryVocabulary
from tests.lexemes.languages import PREFIXING, SUFFIXING, Language, stems, suffixing, vocabulary_of


def test_additions_score_as_one_batch_does():
    language = suffixing()
    later = random.Random(0).sample(language.words, len(language.words) // 10)
    lexicon = language.learn(without=set(later))
    vocabulary = vocabulary_of(lexicon)
    assert (
        language.f1([*vocabulary, *analyse_unseen(type(lexicon.model)(), later, vocabulary)]) < 93
    )
    for start in range(0, len(later), 20):
        counts = {word: language.counts[word] for word in later[start : start + 20]}
        vocabulary.update(*add(lexicon.model, counts, language.profiles, vocabulary))
    assert language.f1(vocabulary) > language.f1(language.lexicon.members) - 1.5


def test_a_better_headword_takes_over_its_lexeme():
    stem = suffixing().stems[7]
    lexicon = suffixing().learn(without={stem})
    changed, _ = add(lexicon.model, {stem: 5}, suffixing().profiles, vocabulary_of(lexicon))
    assert {row.word: row.headword for row in changed} == {s.format(stem): stem for s in SUFFIXING}


def test_new_words_join_each_other():
    lexicon = suffixing().lexicon
    counts = {"zorbalikun": 1, "zorbalikos": 1}
    rows, _ = add(lexicon.model, counts, suffixing().cut(counts), vocabulary_of(lexicon))
    assert rows[0].headword == rows[1].headword in (rows[0].word, rows[1].word)
    assert (rows[0].partner, rows[1].partner) == (rows[1].word, rows[0].word)


def test_an_unseen_form_gets_the_known_headword():
    stem = suffixing().stems[7]
    lexicon = suffixing().learn(without={stem + "ith"})
    (row,) = analyse_unseen(lexicon.model, [stem + "ith"], vocabulary_of(lexicon))
    assert (row.headword, row.count) == (stem, 0)
    assert row.partner.startswith(stem)


def test_the_forms_of_an_unseen_lexeme_agree():
    for language, shapes in ((suffixing(), SUFFIXING), (Language(PREFIXING), PREFIXING)):
        model, vocabulary = language.lexicon.model, vocabulary_of(language.lexicon)
        lexemes = [[shape.format(stem) for shape in shapes] for stem in stems(30, seed=9)]
        guesses = [
            {row.headword for row in analyse_unseen(model, forms, vocabulary)} for forms in lexemes
        ]
        assert sum(len(each) == 1 for each in guesses) >= 27
        assert len(set.union(*guesses)) >= 30


def test_an_addition_reads_a_bounded_number_of_rows():
    class Counting(MemoryVocabulary):
        asked = 0

        def rows(self, words):
            self.asked += len(words)
            return super().rows(words)

    vocabulary = Counting(*suffixing().lexicon[:2])
    counts = {stem + "un": 1 for stem in stems(50, seed=9)}
    add(suffixing().lexicon.model, counts, suffixing().cut(counts), vocabulary)
    assert 50 <= vocabulary.asked <= 50 * 14


def test_a_guess_follows_the_longest_context():
    plurals = [(word + "s", word) for word in ("cat", "dog", "cow", "hen", "pig", "ram", "ewe")]
    guesser = Guesser.learn([*plurals, *((word, word) for word in ("glass", "moss", "dress"))])
    assert [guesser.guess(word)[0] for word in ("yaks", "cress", "yak")] == ["yak", "cress", "yak"]
