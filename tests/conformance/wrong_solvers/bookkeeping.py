"""Losing track of indices, of order, or of which request is which."""

from tests.conformance.right_solvers import Sweep
from tests.conformance.wrong_solvers.registry import EVERY, wrong


@wrong(*EVERY)
class ReportsSortedIndices(Sweep):
    def report(self, pair, order, items):
        return pair


@wrong(*EVERY)
class FindsIndicesByValue(Sweep):
    def report(self, pair, order, items):
        return tuple([items.index(items[order[i]]) for i in side] for side in pair)


@wrong(*EVERY)
class RemovesDuplicates(Sweep):
    def order(self, values):
        distinct = sorted({value: i for i, value in enumerate(values)}.items())
        return [i for _, i in distinct] if len(distinct) > 1 else [0, 1]


@wrong()
class IndicesInOneByte(Sweep):
    def report(self, pair, order, items):
        return tuple([order[i] % 256 for i in side] for side in pair)


@wrong()
class MaskOf32Items(Sweep):
    def report(self, pair, order, items):
        return tuple([order[i % 32] for i in side] for side in pair)


@wrong()
class AnswerInA64BitMask(Sweep):
    def report(self, pair, order, items):
        return tuple([order[i % 64] for i in side] for side in pair)


@wrong(*EVERY)
class SortsAsText(Sweep):
    def order(self, values):
        return sorted(range(len(values)), key=lambda i: str(values[i]))

    def search(self, a, top, eps, best):
        return super().search(a, top, eps, best) if a[top] == max(a[: top + 1]) else None


@wrong("fractions")
class SortsByNumerator(Sweep):
    def read(self, items):
        self.numerators = [item.numerator for item in items]
        return super().read(items)

    def order(self, values):
        return sorted(range(len(values)), key=self.numerators.__getitem__)

    search = SortsAsText.search


@wrong("default", "text")
class CachesWithoutEps(Sweep):
    def __call__(self, items, eps):
        return vars(self).setdefault(self.key(items, eps), super().__call__(items, eps))

    def key(self, items, eps):
        return tuple(items)


@wrong(*EVERY)
class CachesWithoutTheOrder(CachesWithoutEps):
    def key(self, items, eps):
        return tuple(sorted(items)), eps
