"""The boundary-layer criterion, decided exactly and with nothing but fractions."""

from hcr_maple.support.inputs import Number, read_b, read_t

_LIMIT = 110


def has_boundary_layer(b: Number, t: Number) -> bool:
    """Definition 3.4: B·T^1.25 ≥ 50 or b·t^(1/4) > 110.

    The paper offers the two as one condition, but B·T^1.25 = b·t^(1/4)/√5, so the first asks for
    b·t^(1/4) ≥ 111.80. The "or" is taken at its word: either suffices, and so the second decides.
    At t = 0 neither holds, however large b is.

    >>> has_boundary_layer(500, "0.1"), has_boundary_layer(70, "0.1")
    (True, False)
    """
    return read_b(b) ** 4 * read_t(t) > _LIMIT**4
