"""The step that makes the theory's roots proved refuses what is no root."""

from flint import arb, ctx

from hcr_maple.theory.newton import root_near


def test_a_root_needs_a_change_of_sign():
    with ctx.workprec(100):
        assert root_near(lambda x: x * x - 2, lambda x: 2 * x, arb(1)).overlaps(arb(2).sqrt())
        # A slope that is far too steep makes Newton's method stop at once, away from the root.
        assert not root_near(lambda x: x * x - 2, lambda x: arb(2) ** 200, arb(1)).is_finite()
        assert not root_near(lambda x: x * x + 2, lambda x: 2 * x, arb(1)).is_finite()
