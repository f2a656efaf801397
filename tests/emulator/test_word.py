import numpy as np
import pytest

from emulator.word import Overflow, Word, least_il


@pytest.mark.parametrize(("il", "high"), [(2, 32767), (4, 2147483647), (8, 2**63 - 1)])
def test_a_word_holds_exactly_its_range(il, high):
    word = Word(il)
    assert (word.check("x", high), word.check("x", -high - 1)) == (high, -high - 1)
    for value in high + 1, -high - 2:
        for size in 1, 100:
            with pytest.raises(Overflow) as caught:
                word.check_all("x", np.array([0] * size + [value], object))
            assert (caught.value.variable, caught.value.value) == ("x", value)


def test_the_least_word():
    values = [32767, 32768, -32768, -(2**31) - 1, 2**63]
    assert list(map(least_il, values)) == [2, 4, 2, 8, None]


def test_sums_do_not_wrap_underneath():
    word, large = Word(8), np.array([2**62])
    with pytest.raises(Overflow) as caught:
        word.check_all("x", word.exact(large, 2) + word.exact(large, 2))
    assert caught.value.value == 2**63
