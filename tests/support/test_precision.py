"""The one way from a ball to a number or a decision refuses a ball without digits."""

import pickle

import pytest
from flint import arb, ctx

from hcr_maple import NoAnswerError
from hcr_maple.support.digits import reported
from hcr_maple.support.precision import Effort, enclosed, settled, sign


def cancelling():
    return (1 + arb(10) ** -100) - 1


def test_the_precision_rises_until_the_digits_are_there():
    before = ctx.prec
    assert str(reported(enclosed(cancelling, 20, "it"), 20)) == "1.0e-100"
    assert str(reported(settled(cancelling, 20, "it"), 20)) == "1.0e-100"
    assert ctx.prec == before


def test_a_ball_that_stays_wide_gives_no_digits():
    with pytest.raises(NoAnswerError, match="could not be proved") as caught:
        enclosed(lambda: arb(1, 1e-10), 15, "one")
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
    with pytest.raises(NoAnswerError):
        reported(arb(1, 1e-10), 15)


def test_a_sign_is_known_or_none():
    assert [sign(cancelling), sign(lambda: -cancelling()), sign(lambda: arb(0))] == [1, -1, 0]
    assert sign(cancelling, Effort(16, 64)) is None
    assert sign(lambda: arb(2).sqrt() ** 2 - 2) is None
