"""The combined learner's kernels against plain references, and its use of other sources."""

from collections import Counter
from itertools import product

import numpy as np
import pytest

from abugi.api.models.model import Model
from abugi.api.models.training import fit, train
from abugi.supervised.combined import beam_kernel as beam
from abugi.supervised.combined import feature_kernel as features
from abugi.supervised.combined.offers import CONTEXTS, TagContexts
from abugi.supervised.combined.tagger import tag_effects
from abugi.supervised.encoding.tags import KEEP, Tag, pieces
from abugi.supervised.encoding.windows import code_points, ends_of
from tests.supervised.conftest import accuracy, analysed

INVENTORY = [Tag(), Tag("N"), Tag(None, KEEP + "e")]
EFFECTS = tag_effects(INVENTORY)
LEXICON = {"baking": "102100", "bakes": "10001", "king": "1000", "kings": "10001"}


def tally_of(lexicon):
    letters, tags = code_points(list(lexicon)), np.array(list("".join(lexicon.values())), np.int32)
    tally = features.empty_tally(len(letters), len(letters), 0)
    features.remember_all(tally, letters, ends_of(list(lexicon)), tags, EFFECTS)
    return tally


def seen(tally, kind, text):
    return features.count(tally, kind, features.substrings(code_points([text]))[0, -1], 0)


def test_the_tally_counts_canonical_morphemes_and_substrings():
    tally, morphs = tally_of(LEXICON), Counter()
    for word, tags in LEXICON.items():
        morphs.update(piece.form for piece in pieces(word, [INVENTORY[int(t)] for t in tags]))
    assert morphs["bake"] == 2
    for text in ("bake", "bak", "king", "ing", "kin", "kings"):
        assert seen(tally, features.MORPH, text) == morphs[text]
        assert seen(tally, features.INSIDE, text) == sum(word.count(text) for word in LEXICON)
        assert seen(tally, features.ENDS, text) == sum(word.endswith(text) for word in LEXICON)


def test_a_word_can_be_taken_out_of_the_tally():
    tally = tally_of(LEXICON)
    features.remember(tally, code_points(["kings"]), np.int32([1, 0, 0, 0, 1]), EFFECTS, -1)
    without = tally_of(dict(list(LEXICON.items())[:-1]))
    assert dict(tally[tally[:, 1] > 0]) == dict(without[without[:, 1] > 0])


def setting(word, gold):
    """A random network, and one word whose every letter may take every tag."""
    random, n = np.random.default_rng(0), len(word)
    tables = (random.normal(0, 0.02, s).astype("f") for s in ((1 << 16, 2), (4096, beam.UNITS + 1)))
    net = beam.HashedNetwork(*tables, tally_of({**LEXICON, word: gold}), EFFECTS)
    net.weights[:, -1] = net.embeddings[:, -1] = 0
    offers = np.arange(n + 1) * 3, np.tile(np.int32([0, 1, 2]), n), np.arange(3 * n) + 1
    evidence, tags = np.zeros((n, 4), np.int64), np.array(list(gold), np.int32)
    bias = random.normal(0, 0.3, 3 * n)
    return net, beam.Words(code_points([word]), ends_of([word]), evidence, *offers, bias, tags)


def score(net, words, tags):
    """One sequence's score, from its features alone."""
    spans, state = features.substrings(words.letters), np.zeros(features.STATE, np.int64)
    local, morph = (np.zeros(n, int) for n in (features.LETTER_FEATURES, features.MORPH_FEATURES))
    active, total, names = [], 0.0, (0, 0)
    for i, tag in enumerate([*tags, 1]):
        if i and tag == 1:
            names = features.morph_features(morph, net.tally, spans, i, state, 0)
            active += morph[features.ATOMS :].tolist()
            rows = morph[: features.ATOMS] % len(net.embeddings)
            hidden = net.embeddings[rows, :-1].sum(axis=0).clip(0)
            total += (hidden[::2].sum() - hidden[1::2].sum()) / 4
        if i == len(tags):
            break
        features.letter_features(local, net.tally, spans, i, words.evidence[i])
        for shift in [(), (0, 1), (2,)][tag]:
            active += (local[local != 0] + shift).tolist()
        active += [words.support[3 * i + tag], features.mix(state[features.TAG], tag)]
        features.advance(state, words.letters[i], i, tag, EFFECTS, *names)
        begun = features.log_bucket(
            features.count(net.tally, features.BEGUN, state[features.FORM], 0)
        )
        active.append(features.mix(begun, -min(state[features.SIZE], 8) - 1))
        total += words.bias[3 * i + tag]
    return total + net.weights[np.array(active) % len(net.weights), 0].sum(dtype=float)


def probabilities_of(net, words):
    odds = {t: np.exp(score(net, words, t)) for t in product(range(3), repeat=len(words.letters))}
    return {tags: value / sum(odds.values()) for tags, value in odds.items()}


def search(net, words, width, rate=0.0):
    paths, probabilities = np.zeros((len(words.letters), 5), np.int32), np.zeros((1, 5))
    beam.search(net, words, beam.empty_beam(words, width), np.arange(1), rate, paths, probabilities)
    return list(map(tuple, paths.T.tolist())), probabilities[0]


def test_a_wide_beam_finds_what_enumeration_finds():
    net, words = setting("baks", "1021")
    expected = probabilities_of(net, words)
    paths, probabilities = search(net, words, 81)
    assert paths == sorted(expected, key=expected.get, reverse=True)[:5]
    assert probabilities == pytest.approx([expected[path] for path in paths], rel=1e-4)


def test_a_step_follows_the_gradient_and_restores_the_tally():
    net, words = setting("bak", "102")
    before, tally, rate = net.weights.copy(), net.tally.copy(), 1e-4
    unseen = net._replace(weights=before.copy(), embeddings=net.embeddings.copy())
    unseen = unseen._replace(tally=tally_of(LEXICON))
    search(net, words, 27, rate)
    assert np.array_equal(net.tally, tally)
    # Each of these weights belongs to one offer, so AdaGrad moves it once.
    for slot in words.support:
        base = np.log(probabilities_of(unseen, words)[1, 0, 2])
        unseen.weights[slot, 0] += 0.01
        slope = (np.log(probabilities_of(unseen, words)[1, 0, 2]) - base) / 0.01
        unseen.weights[slot, 0] = before[slot, 0]
        step = (net.weights[slot, 0] - before[slot, 0]) / rate
        assert step == pytest.approx(slope / np.sqrt(1 + slope**2), abs=0.01)


def test_training_recovers_a_path_that_falls_off_the_beam():
    net, words = setting("baking", "102100")
    assert search(net, words, 1)[0][0] != tuple(words.gold)
    for _ in range(20):
        search(net, words, 1, 0.1)
    assert search(net._replace(tally=tally_of(LEXICON)), words, 1)[0][0] == tuple(words.gold)


@pytest.mark.parametrize("training", [False, True])
def test_offers_are_the_tags_seen_in_the_same_contexts(training):
    letters, ends = code_points(list(LEXICON)), ends_of(list(LEXICON))
    tags = np.array(list("".join(LEXICON.values())), np.int32)
    rows = [f"__{word}__"[i : i + 5] for word in LEXICON for i in range(len(word))]
    expected = []
    for i, row in enumerate(rows):
        shares = Counter({0: 0})
        for span in (slice(2 - left, 3 + right) for left, right in CONTEXTS):
            alike = [j for j, r in enumerate(rows) if r[span] == row[span]]
            alike = [j for j in alike if j != i or not training]
            for j in alike:
                shares[tags[j]] += 1 / (len(alike) + 1) / len(CONTEXTS)
        expected += sorted(shares.items())
    always = np.zeros((len(rows), 1), int)
    offered = TagContexts(letters, ends, tags).offer(
        letters, ends, always, tags if training else None
    )
    assert np.c_[offered.tags, offered.shares] == pytest.approx(np.array(expected), abs=1e-6)


def test_it_beats_the_default_learner_whatever_the_threads(split, monkeypatch):
    models = []
    for threads in "12":
        monkeypatch.setenv("NUMBA_NUM_THREADS", threads)
        models.append(fit(split[0], learner="combined"))
        monkeypatch.undo()
    words = [entry.word for entry in split[1]]
    assert models[0].segment_many(words) == models[1].segment_many(words)
    assert accuracy(models[0], split[1]) > accuracy(fit(split[0]), split[1])


def test_it_uses_the_grammar_if_there_is_one(english, split):
    few = split[0][::20]
    train(english, "hinted", few, learner="combined", task="m1")
    hinted, alone = Model(english, "hinted"), fit(few, learner="combined", task="m1")
    assert (hinted.info()["hints"], alone.info()["hints"]) == (True, False)
    assert accuracy(hinted, split[1]) > accuracy(alone, split[1])


@pytest.mark.parametrize("rows", [[("a", "a")], [("taxi", "t A k s i"), ("hi", "i")]])
def test_the_smallest_lexicons_train(rows):
    model = fit([analysed(*row) for row in rows], learner="combined")
    assert model.segment(rows[0][0]).morphs == tuple(rows[0][1].split())
    assert model.segment("tax").morphs
