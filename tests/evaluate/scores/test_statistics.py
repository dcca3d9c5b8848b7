import random

import numpy as np
import pytest
from scipy import stats

from abugi.errors import UsageError
from abugi.evaluate.scores.measures import Counts, rates
from abugi.evaluate.scores.statistics import (
    assign_folds,
    bootstrap,
    paired_bootstrap,
    paired_t_test,
)

RIGHT, WRONG = Counts(1, 1, 1), Counts(0, 1, 1)


def test_intervals_equal_those_of_drawing_word_by_word():
    draw = random.Random(0)
    rows = [Counts(draw.randint(0, 1), draw.randint(1, 3), draw.randint(1, 2)) for _ in range(200)]
    plain = np.array([rates(draw.choices(rows, k=len(rows))) for _ in range(1000)])
    expected = np.percentile(plain, (2.5, 97.5), axis=0).T
    assert np.array(list(bootstrap(rows).intervals.values())) == pytest.approx(expected, abs=0.8)
    assert bootstrap(rows, 1) == bootstrap(rows, 1) != bootstrap(rows, 2)


def test_pairing_finds_a_small_steady_lead_that_the_intervals_hide():
    better, worse = [RIGHT] * 110 + [WRONG] * 90, [RIGHT] * 100 + [WRONG] * 100
    assert bootstrap(better).intervals["f1"][0] < bootstrap(worse).intervals["f1"][1]
    difference = paired_bootstrap(better, worse)
    assert difference.lead == 5
    assert difference.p < 0.01 < difference.interval[0]
    assert paired_bootstrap(better, worse[::-1]).p > 0.2
    assert paired_bootstrap(better, better) == (0, (0, 0), 1)


def test_the_t_test_is_scipys_and_its_correction_is_more_cautious():
    first, second = [71.0, 74.5, 69.0, 73.0, 72.5], [70.0, 71.0, 69.5, 70.5, 70.0]
    test, expected = paired_t_test(first, second), stats.ttest_rel(first, second)
    assert (test.t, test.p) == pytest.approx((expected.statistic, expected.pvalue))
    assert test.corrected_p == pytest.approx(2 * stats.t.sf(expected.statistic / 1.5, 4))
    assert paired_t_test(first, first) == (0, None, 1, 1)


def test_folds_are_even_and_keep_a_words_rows_together():
    words = [f"w{number}" for number in range(100)]
    folds = assign_folds(words * 2, 10)
    assert folds[:100] == folds[100:] == assign_folds(words[::-1], 10)[::-1]
    assert np.bincount(folds).tolist() == [20] * 10
    for impossible in (1, 101):
        with pytest.raises(UsageError, match="folds"):
            assign_folds(words, impossible)
