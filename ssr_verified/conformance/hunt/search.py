"""The hunt itself. Its time is shared among fresh draws of each size, leads, and variations."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from random import Random

from ssr_verified.conformance.cases import FEW_ITEMS, HARD_EPS, Case, whole
from ssr_verified.conformance.families import ALL_FAMILIES, FAMILIES, HARD_FAMILIES
from ssr_verified.conformance.families.cores import Core, DoesNotFit, log2
from ssr_verified.conformance.families.shapes import upto
from ssr_verified.conformance.families.survey import effort_for, survey
from ssr_verified.conformance.generation import divided, just_under, least_eps, open_case, open_room
from ssr_verified.conformance.hunt.moves import MOVES, pushes, towards_a_tie, unit_of
from ssr_verified.conformance.hunt.probing import FAMILY, Lead, Over, Prober

_SIZES = {(3, 8): 6, (9, 13): 4, (14, 18): 4, (19, 24): 3, (25, 70): 3, (71, 300): 1}
"""Numbers of items, and the weight of each range."""

_DEPTHS = Fraction(1, 2**13), Fraction(1, 2**30), Fraction(0)  # each gets time of its own
_COUNTS = {True: (4, 8), False: (9, 16)}  # of items, by whether they are few
_STAGES = "new", "new", "pushed", "plateau"


@dataclass
class _Arm:
    """One way to spend time. The one that has had least of its due goes next."""

    pull: Callable[[], None]
    weight: float
    spent: float = 0


def hunt(prober: Prober, rng: Random, families: Sequence[str], starts: Iterable[Case]) -> None:
    """Go on until the prober says that it is over. `starts` are cases that may give leads."""
    search = _Search(prober, rng, families)
    arms = [_Arm(partial(search.follow, few), 5) for few in (True, False)]
    arms += [_Arm(partial(search.wander, few), 3) for few in (True, False)]
    arms += [_Arm(partial(search.tie, few), 3) for few in (True, False)]
    for (least, most), weight in _SIZES.items():
        if least <= max(3, prober.limits.most_items):
            draws = (partial(search.draw, least, most, floor) for floor in _DEPTHS)
            arms += [_Arm(draw, weight / len(_DEPTHS)) for draw in draws]
    with suppress(Over):
        given = iter(starts)
        first = prober.left() * 0.9
        while prober.left() > first and (case := next(given, None)):
            with suppress(DoesNotFit):
                search.keep(prober.probe(case))
        while True:
            arm, before = min(arms, key=lambda arm: arm.spent), prober.left()
            with suppress(DoesNotFit):
                arm.pull()
            arm.spent += (before - prober.left()) / arm.weight


def keep_drawing(prober: Prober, cases: Iterator[Case]) -> None:
    """The hunt for a lemma, whose answers are right or wrong and give no leads."""
    with suppress(Over):
        for case in cases:
            with suppress(DoesNotFit):
                prober.examine(case)


class _Search:
    def __init__(self, prober: Prober, rng: Random, families: Sequence[str]) -> None:
        self.prober, self.rng, self.limits = prober, rng, prober.limits
        self.named = [ALL_FAMILIES[name] for name in families]
        self.leads: dict[tuple[bool, str, int, int], tuple[float, Lead]] = {}  # by niche

    def draw(self, least: int, most: int, floor: Fraction) -> None:
        """A new case with an ε that only the best pair meets, and again with room for a lead."""
        case, core = self._drawn(least, most, floor)
        self.keep(self.prober.probe(case, enough=core.best))
        if case.eps and (eps := self._under(case.eps * 2 ** self.rng.randint(2, 6))) > case.eps:
            self.keep(self.prober.probe(replace(case, eps=eps), enough=core.best))

    def wander(self, few: bool) -> None:
        """A walk from a fresh draw, on which the gap to the runner-up mostly widens.

        A gap counts for more among more items, or the walk would end at two.
        """
        items, gap = self._fresh(few)
        for _ in range(40 if few else 12):
            moved = self.rng.choice(MOVES)(self.rng, items, int(gap * max(items)) + 1)
            if len(moved) <= (9 if few else 17):
                wider = self._ask_tightly(moved)
                bonus = Fraction(3) ** (len(moved) - len(items)) * self.rng.choice((1, 1, 2, 8))
                if wider * bonus >= gap:
                    items, gap = moved, wider

    def tie(self, few: bool) -> None:
        """Make two pairs tie above 1+ε. No solver may stop early there, and any error shows."""
        rng, (items, gap) = self.rng, self._fresh(few)
        spare = self.limits.most_bits - log2(sum(items)) - 1
        wanted = log2(1 / gap) + rng.choice((20, 20, 40, 80)) - log2(max(items))
        items = [item << max(0, min(spare, wanted)) for item in items]
        for _ in range(3):
            items, place = towards_a_tie(rng, items)
            found = survey(items, None, effort_for(len(items)))
            if found.best == 1:
                return
            eps = self._under((found.best - 1) / 2 ** rng.randint(0, 3))
            unit = int((eps or found.best - 1) * items[place])
            for sign in 1, -1:
                moved = list(items)
                moved[place] += sign * upto(rng, 1 + unit // 8, 6)
                self.keep(self.prober.probe(self._case(moved, eps)))
            moved[place] = items[place] + rng.choice((1, -1)) * upto(rng, 1 + unit, log2(unit))
            self._ask_tightly(moved)

    def follow(self, few: bool) -> None:
        """Push a promising lead as far as it goes. One that has been pushed is varied first."""
        stage = self.rng.choice(_STAGES)
        if not (niches := [niche for niche in self.leads if niche[:2] == (few, stage)]):
            self.draw(*_COUNTS[few], self.rng.choice(_DEPTHS))
            return
        niche = max(self.rng.choices(niches, k=3), key=lambda niche: self.leads[niche][0])
        promise, lead = self.leads.pop(niche)
        if stage == "pushed":
            self.leads[niche] = promise * 0.9, lead
            lead = next(self._variations(lead), lead)
        lead = self._pushed(self._finer(lead))
        self.keep(self.prober.probe(self._case(lead.items, lead.eps)), pushed=True)

    def keep(self, lead: Lead | None, pushed: bool = False) -> None:
        """File a lead, and ask again with an ε that rules its answer out, for as long as it can."""
        for _ in range(4):
            if not lead:
                return
            n = len(lead.items)
            stage = "plateau" if lead.on_plateau else "pushed" if pushed else "new"
            niche = n <= FEW_ITEMS, stage, min(n, 25) // 2, log2(1 / lead.eps) // 12
            promise = float(lead.share if stage == "pushed" else lead.leverage)
            if promise >= self.leads.get(niche, (0, None))[0] and not (pushed and lead.on_plateau):
                self.leads[niche] = promise, lead
            tighter = self._case(lead.items, self._under(lead.excess()))
            lead, pushed = self.prober.probe(tighter, lead.best), False

    def _fresh(self, few: bool) -> tuple[list[int], Fraction]:
        """Items that can be surveyed quickly, and their gap."""
        case, core = self._drawn(*_COUNTS[few], self.rng.choice(_DEPTHS[:2]))
        return whole(case.items), core.gap

    def _drawn(self, least: int, most: int, floor: Fraction) -> tuple[Case, Core]:
        rng, limits = self.rng, self.limits
        n = min(rng.randint(least, most), limits.most_items)
        hard = [family for family in HARD_FAMILIES.values() if n <= 24 or max(family.sizes) > 24]
        usual = [family for family in FAMILIES.values() if family.large or n <= FEW_ITEMS + 2]
        family = rng.choice(self.named or rng.choice((hard, hard, usual)))
        floor = max(floor, least_eps(limits), HARD_EPS[0] * (n > FEW_ITEMS))
        room = open_room(rng, limits, n, floor, Fraction(1))
        return open_case(rng, 0, family, room, limits)

    def _variations(self, lead: Lead) -> Iterator[Lead]:
        for _ in range(12):
            items = self.rng.choice(MOVES)(self.rng, lead.items, unit_of(lead))
            eps = self._under(lead.eps * Fraction(self.rng.randint(8, 24), 16))
            case = self._case(items, self.rng.choice((eps, lead.eps)) if eps else lead.eps)
            if varied := self.prober.probe(case):
                yield varied

    def _finer(self, lead: Lead) -> Lead:
        """The same on a larger scale, where ε of the sums is too few units to move items by."""
        spare = self.limits.most_bits - log2(sum(lead.items)) - 1
        if (shift := min(spare, 14 - log2(unit_of(lead)))) <= 0:
            return lead
        case = self._case([item << shift for item in lead.items], lead.eps)
        return self.prober.probe(case, lead.best) or lead

    def _pushed(self, lead: Lead) -> Lead:
        """Ever smaller steps on each item of the two pairs, kept where the share grows."""
        step, stalled, end = unit_of(lead), 0, self.prober.left() - 2 * self.prober.patience
        for _ in range(log2(len(lead.items)) + 6):
            if not (step := step // 2) or (stalled >= 2 and lead.share > Fraction(9, 10)):
                break
            before = lead
            places = [i for i, sign in enumerate(lead.answer) if sign or any(lead.best[i : i + 1])]
            for place in self.rng.sample(places, min(len(places), 24)):
                if self.prober.left() < end:
                    return lead
                for items in pushes(self.rng, lead, place, step):
                    found = self.prober.probe(self._case(items, lead.eps), lead.best)
                    if found and found.share > lead.share:
                        lead = found
                        break
            stalled = stalled + 1 if lead.share - before.share < Fraction(1, 50) else 0
        return lead

    def _ask_tightly(self, items: list[int]) -> Fraction:
        """Ask with an ε just under the gap to the runner-up, and return that gap, or 0."""
        if not self.prober.has_room(items):
            return Fraction(0)
        found = survey(items, least_eps(self.limits), effort_for(len(items)))
        gap = found.decoy / found.best - 1
        self.keep(self.prober.probe(self._case(items, self._under(gap)), found.signs, found.best))
        return gap

    def _under(self, gap: Fraction) -> Fraction:
        """0 where no ε fits. The prober asks that only of an exact solver."""
        core = Core([], Fraction(1), 1 + gap)
        with suppress(DoesNotFit):
            if not self.limits.exact:
                return just_under(self.rng, core, least_eps(self.limits), self.limits.most_bits)
        return Fraction(0)

    def _case(self, items: list[int], eps: Fraction) -> Case:
        if self.limits.fractions and min(items) > 0 and self.rng.randrange(4) == 0:
            return Case(0, FAMILY, tuple(divided(self.rng, items, self.limits.most_bits)), eps)
        return Case(0, FAMILY, tuple(items), eps)
