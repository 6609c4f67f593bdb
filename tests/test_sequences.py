import pytest
from sage.all import GF, dumps, loads

from sage_skewcodes import FrequencyHoppingFamily, TruncatedRing, hamming_correlation, lempel_greenberger_bound


def test_ali_examples_2_1_and_2_2():
    R, a = TruncatedRing(GF(2), 3), GF(8, "a").gen()
    u = R.gen()
    assert FrequencyHoppingFamily(R, a, [a**2, a, 1]).sequence() == [
        u**2,
        1,
        u,
        u**2 + 1,
        u + 1,
        u**2 + u + 1,
        u**2 + u,
    ]
    family = FrequencyHoppingFamily(R, a, [a + a**2, a**2, 1 + a**2])
    rows = ["".join(map(str, family.labels(gamma))) for gamma in family.trace_image()]
    # The printed table starts at i = 1.
    assert [row[1:] + row[0] for row in rows] == [
        "7136254",
        "6027345",
        "5314076",
        "4205167",
        "3572610",
        "2463701",
        "1750432",
        "0641523",
    ]
    assert family.rank() == 3 and family.is_optimal() and loads(dumps(family)) == family


@pytest.mark.parametrize(
    "q, r, exponents",
    [(2, 4, [0, 1, 4]), (3, 3, [0, 13]), (4, 2, [1, 2]), (3, 2, [0, 1, 2]), (9, 2, [0, 10]), (5, 1, [1, 2])],
)
def test_theorem_2_2(q, r, exponents):
    alpha = GF(q**r, "b").multiplicative_generator()
    family = FrequencyHoppingFamily(TruncatedRing(GF(q, "a"), len(exponents)), alpha, [alpha**e for e in exponents])
    sequences, zeros = list(family), q ** (r - family.rank())
    assert len(sequences) == len(family) == q ** family.rank()
    for shift in range(q**r - 1):
        assert hamming_correlation(sequences[1], sequences[1], shift) == (zeros - 1 if shift else q**r - 1)
        assert hamming_correlation(sequences[0], sequences[-1], shift) == (zeros if shift else 0)
    assert (
        family.autocorrelation() == zeros - 1 == lempel_greenberger_bound(q**r - 1, len(family)) and family.is_optimal()
    )


def test_bad_input():
    R, a = TruncatedRing(GF(2), 2), GF(16, "a").gen()
    for arguments, cause in [
        ((a**3, [1, a]), "primitive"),
        ((a, [1]), "length 2"),
        ((GF(9, "b").gen(), [1, 1]), "extension"),
    ]:
        with pytest.raises(ValueError, match=cause):
            FrequencyHoppingFamily(R, *arguments)
