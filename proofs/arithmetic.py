"""Small facts about products. Among quantifiers Z3 knows nothing of a product until it is told."""

from proofs.language import ensures, implies, lemma, requires
from proofs.theorems import Rational


@lemma
def distribute(c: Rational, a: Rational, b: Rational) -> None:
    ensures(c * (a + b) == c * a + c * b)


@lemma
def scale_both(c: Rational, a: Rational, b: Rational) -> None:
    requires(c > 0)
    ensures((a <= b) == (c * a <= c * b), (a < b) == (c * a < c * b))


@lemma
def sign_of_product(a: Rational, b: Rational) -> None:
    ensures(implies(a > 0 and b > 0, a * b > 0), implies(a >= 0 and b >= 0, a * b >= 0))
    ensures(implies(a == 0 or b == 0, a * b == 0), implies(b == 1, a * b == a))
