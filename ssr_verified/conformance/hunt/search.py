"""The hunt itself. Its time is shared among fresh draws of each size, leads, and variations."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import islice
from random import Random

from ssr_verified.conformance.cases import FEW_ITEMS, HARD_EPS, Case, whole
from ssr_verified.conformance.families import ALL_FAMILIES, FAMILIES, HARD_FAMILIES
from ssr_verified.conformance.families.cores import Core, DoesNotFit, log2
from ssr_verified.conformance.families.survey import survey
from ssr_verified.conformance.generation import divided, just_under, least_eps, open_case, open_room
from ssr_verified.conformance.hunt.moves import MOVES, pushes, unit_of
from ssr_verified.conformance.hunt.probing import EFFORT, FAMILY, Lead, Over, Prober

_SIZES = {(3, 8): 6, (9, 13): 4, (14, 18): 4, (19, 24): 3, (25, 80): 2}  # items, and their weight
_DEPTHS = Fraction(1, 2**13), Fraction(1, 2**30), Fraction(0)  # each gets time of its own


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
    for (least, most), weight in _SIZES.items():
        if least <= max(3, prober.limits.most_items):
            draws = (partial(search.draw, least, most, floor) for floor in _DEPTHS)
            arms += [_Arm(draw, weight / len(_DEPTHS)) for draw in draws]
    with suppress(Over):
        given = iter(starts)
        first = prober.left() * 0.9
        while prober.left() > first and (case := next(given, None)):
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
            prober.examine(case)


class _Search:
    def __init__(self, prober: Prober, rng: Random, families: Sequence[str]) -> None:
        self.prober, self.rng, self.limits = prober, rng, prober.limits
        self.named = [ALL_FAMILIES[name] for name in families]
        self.leads: dict[tuple[bool, bool, int, int], tuple[float, Lead]] = {}  # by niche
        self.recent: dict[bool, tuple[list[int], Fraction]] = {}  # by whether the items are few

    def draw(self, least: int, most: int, floor: Fraction) -> None:
        """A new case with an ε that only the best pair meets, and again with room for a lead."""
        rng, limits = self.rng, self.limits
        n = min(rng.randint(least, most), limits.most_items)
        hard, usual = [*HARD_FAMILIES.values()], [*FAMILIES.values()]
        usual = [family for family in usual if family.large or n <= FEW_ITEMS + 2]
        family = rng.choice(self.named or rng.choice((hard, hard, usual)))
        floor = max(floor, least_eps(limits), HARD_EPS[0] * (n > FEW_ITEMS))
        room = replace(open_room(rng, limits, n, floor, Fraction(1)), effort=EFFORT)
        case, core = open_case(rng, 0, family, room, limits)
        self.keep(self.prober.probe(case, enough=core.best))
        if len(case.items) <= 16:
            self.recent[len(case.items) <= 8] = whole(case.items), core.gap
        if case.eps and (eps := self._under(case.eps * 2 ** rng.randint(1, 7))) > case.eps:
            self.keep(self.prober.probe(replace(case, eps=eps), enough=core.best))

    def wander(self, few: bool) -> None:
        """A walk from a recent draw, on which the gap to the runner-up mostly widens."""
        if few not in self.recent:
            return self.draw(3, 8, _DEPTHS[0]) if few else self.draw(9, 13, _DEPTHS[1])
        items, gap = self.recent.pop(few)
        for _ in range(40 if few else 12):
            with suppress(DoesNotFit):
                moved = self.rng.choice(MOVES)(self.rng, items, int(gap * max(items)) + 1)
                wider = self._ask_tightly(moved)
                if wider * self.rng.choice((1, 1, 2, 8)) >= gap:
                    items, gap = moved, wider
        return None

    def follow(self, few: bool) -> None:
        """Take a promising lead, perhaps vary it, and push it as far as it goes."""
        plateau = self.rng.randrange(5) == 0
        if not (niches := [niche for niche in self.leads if niche[:2] == (few, plateau)]):
            return self.draw(3, 8, _DEPTHS[0]) if few else self.draw(9, 16, _DEPTHS[1])
        niche = max(self.rng.choices(niches, k=4), key=lambda niche: self.leads[niche][0])
        promise, lead = self.leads[niche]
        self.leads[niche] = promise * 0.8, lead
        if promise < lead.share * 0.9:  # it has been pushed before
            lead = max(islice(self._variations(lead), 4), key=lambda v: v.share, default=lead)
        lead = self._pushed(self._finer(lead))
        self.keep(self.prober.probe(self._case(lead.items, lead.eps)))
        return None

    def keep(self, lead: Lead | None) -> None:
        """File a lead, and ask again with an ε that rules its answer out, for as long as it can."""
        for _ in range(4):
            if not lead:
                return
            n = len(lead.items)
            niche = n <= FEW_ITEMS, lead.on_plateau, min(n, 25) // 2, log2(1 / lead.eps) // 8
            if (share := float(lead.share)) > self.leads.get(niche, (0, None))[0]:
                self.leads[niche] = share, lead
            try:
                eps = self._under(lead.excess())
            except DoesNotFit:
                return
            lead = self.prober.probe(self._case(lead.items, eps), lead.best)

    def _variations(self, lead: Lead) -> Iterator[Lead]:
        for _ in range(12):
            items = self.rng.choice(MOVES)(self.rng, lead.items, unit_of(lead))
            with suppress(DoesNotFit):
                eps = self._under(lead.eps * Fraction(self.rng.randint(8, 24), 16))
                case = self._case(items, self.rng.choice((eps, lead.eps)))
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
        step, stalled = unit_of(lead), 0
        for _ in range(log2(len(lead.items)) + 6):
            if not (step := step // 2) or (stalled >= 2 and lead.share > Fraction(9, 10)):
                break
            before = lead
            places = [i for i, sign in enumerate(lead.answer) if sign or lead.best[i]]
            for place in self.rng.sample(places, min(len(places), 24)):
                for items in pushes(self.rng, lead, place, step):
                    found = self.prober.probe(self._case(items, lead.eps), lead.best)
                    if found and found.share > lead.share:
                        lead = found
                        break
            stalled = stalled + 1 if lead.share - before.share < Fraction(1, 50) else 0
        return lead

    def _ask_tightly(self, items: list[int]) -> Fraction:
        """Ask with an ε just under the gap to the runner-up, and return that gap."""
        if min(items) < 1 or len(items) > self.limits.most_items:
            raise DoesNotFit
        if log2(sum(items)) > self.limits.most_bits:
            raise DoesNotFit
        found = survey(items, least_eps(self.limits), EFFORT // 10)
        gap = found.decoy / found.best - 1
        eps = Fraction(0) if self.limits.exact else self._under(gap)
        self.keep(self.prober.probe(self._case(items, eps), found.signs, found.best))
        return gap

    def _under(self, gap: Fraction) -> Fraction:
        core = Core([], Fraction(1), 1 + gap)
        return just_under(self.rng, core, least_eps(self.limits), self.limits.most_bits)

    def _case(self, items: list[int], eps: Fraction) -> Case:
        if self.limits.fractions and min(items) > 0 and self.rng.randrange(4) == 0:
            return Case(0, FAMILY, tuple(divided(self.rng, items, self.limits.most_bits)), eps)
        return Case(0, FAMILY, tuple(items), eps)
