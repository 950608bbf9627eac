"""Generators of kinds of problem that played no part in tuning. Before you tune on one, move it to
tuned_kinds.py. The seeds and sizes of the files were chosen by Yices's times alone."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations, pairwise, permutations, product
from random import Random

from smtlib import Files, Script, after, all_of, any_of, implies


def weight_of(choices: Iterable[tuple[str, int]]) -> str:
    return f"(+ 0 {' '.join(f'(ite {choice} {weight} 0)' for choice, weight in choices)})"


def landings(random: Random, planes: int, window: int) -> Script:
    """Each plane lands within its window on one of two runways. On a runway it keeps a distance from
    each plane before it, which depends on how heavy the two are."""
    script = Script()
    wake = [[8, 9, 10], [13, 9, 10], [19, 15, 10]]
    classes = [random.randrange(3) for _ in range(planes)]
    earliest = [random.randrange(planes * 11 // 2) for _ in range(planes)]
    times = [script.within(script.number("time", plane), earliest[plane], earliest[plane] + window)
             for plane in range(planes)]
    for a, b in combinations(range(planes), 2):
        if abs(earliest[a] - earliest[b]) < window + 20:
            script.require(any_of([f"(xor {script.boolean('left', a)} {script.boolean('left', b)})",
                                   after(times[b], times[a], wake[classes[a]][classes[b]]),
                                   after(times[a], times[b], wake[classes[b]][classes[a]])]))
    return script


def deliveries(random: Random, customers: int, vans: int, window: int) -> Script:
    """Vehicle routing with time windows: each customer follows another one, or starts a van's route."""
    script = Script()
    places = [(random.randrange(60), random.randrange(60)) for _ in range(customers)]
    opens = [random.randrange(25 * customers // vans) for _ in range(customers)]
    times = [script.within(script.number("time", each), opens[each], opens[each] + window)
             for each in range(customers)]
    ways_in: dict[int, list[str]] = defaultdict(list)
    ways_out: dict[int, list[str]] = defaultdict(list)
    for a, b in permutations(range(customers), 2):
        drive = 5 + round(math.dist(places[a], places[b]))
        if opens[a] + drive <= opens[b] + window:
            leg = script.boolean("leg", a, b)
            script.require(implies(leg, after(times[b], times[a], drive)))
            ways_out[a].append(leg)
            ways_in[b].append(leg)
    for van in range(vans):
        script.at_most_one(script.boolean("first", van, each) for each in range(customers))
    for each in range(customers):
        firsts = [script.boolean("first", van, each) for van in range(vans)]
        script.require(any_of(ways_in[each] + firsts))
        script.at_most_one(ways_out[each])
    return script


def frequencies(random: Random, masts: int, channels: int) -> Script:
    """Radio masts get channels. The nearer two masts stand, the further apart their channels lie."""
    script = Script()
    side = math.sqrt(masts)
    places = [(random.uniform(0, side), random.uniform(0, side)) for _ in range(masts)]
    channel = [script.within(script.number("channel", mast), 1, channels) for mast in range(masts)]
    for a, b in combinations(range(masts), 2):
        gap = 4 - int(2 * math.dist(places[a], places[b]))
        if gap > 0:
            script.require(any_of(after(channel[x], channel[y], gap) for x, y in ((a, b), (b, a))))
    return script


def bandwidth(random: Random, nodes: int, width: int) -> Script:
    """Can the nodes of a sparse graph stand in a row so that no edge is longer than `width`?"""
    script = Script()
    place = [script.within(script.number("place", node), 1, nodes) for node in range(nodes)]
    script.require(f"(distinct {' '.join(place)})")
    for a, b in random.sample(list(combinations(place, 2)), 3 * nodes // 2):
        script.require(after(a, b, -width), after(b, a, -width))
    return script


def frames(random: Random, streams: int, switches: int) -> Script:
    """Time-triggered Ethernet: each stream sends a frame along a line of switches in every period, and
    no two frames may be on one link at once."""
    script = Script()
    on_link: dict[tuple[int, int], list[tuple[str, int, int]]] = defaultdict(list)
    for stream in range(streams):
        period, length = random.choice([200, 400, 800]), random.randint(4, 16)
        source, target = random.sample(range(switches), 2)
        step = 1 if source < target else -1
        links = list(pairwise(range(source, target + step, step)))
        sends = [script.within(script.number("send", stream, *link), 0, period - length)
                 for link in links]
        script.require(*(after(later, earlier, length + 1) for earlier, later in pairwise(sends)),
                       after(sends[0], sends[-1], -2 * len(links) * length))
        for link, send in zip(links, sends):
            on_link[link].append((send, period, length))
    for users in on_link.values():
        for (a, period_a, length_a), (b, period_b, length_b) in combinations(users, 2):
            cycle = max(period_a, period_b)
            for shift_a, shift_b in product(range(0, cycle, period_a), range(0, cycle, period_b)):
                script.require(any_of([after(a, b, length_b + shift_b - shift_a),
                                       after(b, a, length_a + shift_a - shift_b)]))
    return script


def intervals(random: Random, count: int, degree: int) -> Script:
    """A random network of Allen's algebra: some pairs of intervals stand in one of a few relations."""
    script = Script("QF_RDL")
    ends = [(script.number("start", each), script.number("end", each)) for each in range(count)]
    script.require(*(f"(< {start} {end})" for start, end in ends))

    def relations(a: str, b: str, c: str, d: str) -> list[str]:
        """Before, meets, overlaps, starts, during and finishes, of the intervals (a, b) and (c, d)."""
        return [f"(< {b} {c})", f"(= {b} {c})", f"(and (< {a} {c}) (< {c} {b}) (< {b} {d}))",
                f"(and (= {a} {c}) (< {b} {d}))", f"(and (< {c} {a}) (< {b} {d}))",
                f"(and (< {c} {a}) (= {b} {d}))"]

    for one, other in random.sample(list(combinations(ends, 2)), count * degree // 2):
        equal = all_of(f"(= {a} {b})" for a, b in zip(one, other))
        choices = [equal, *relations(*one, *other), *relations(*other, *one)]
        script.require(any_of(random.sample(choices, random.randint(5, 8))))
    return script


def phylogeny(random: Random, species: int, facts: int) -> Script:
    """Is there a tree in which, of each three named species, the third is not the first to branch off?
    The depths at which pairs part form an ultrametric: of each three, the two least are equal."""
    script = Script()

    def depth(a: int, b: int) -> str:
        return script.number("depth", min(a, b), max(a, b))

    def is_outgroup(a: int, b: int, c: int) -> str:
        return f"(and (> {depth(a, b)} {depth(a, c)}) (= {depth(a, c)} {depth(b, c)}))"

    for a, b, c in combinations(range(species), 3):
        script.require(any_of([is_outgroup(a, b, c), is_outgroup(a, c, b), is_outgroup(b, c, a)]))
    script.require(*(f"(not {is_outgroup(*random.sample(range(species), 3))})" for _ in range(facts)))
    return script


def roster(random: Random, nurses: int, days: int, percent: int) -> Script:
    """Three shifts a day need their staff. Nurses have days off, rest after a late shift or a night,
    work at most five days in a row, and share the nights fairly."""
    script = Script("QF_LIA")
    works = {key: script.boolean("works", *key) for key in product(range(nurses), range(days), range(3))}
    for day, shift in product(range(days), range(3)):
        need = nurses * percent * (4 - shift) // 900 + random.randrange(2)
        staff = weight_of((works[each, day, shift], 1) for each in range(nurses))
        script.require(f"(>= {staff} {need})")
    for nurse in range(nurses):
        on_duty = [any_of(works[nurse, day, shift] for shift in range(3)) for day in range(days)]
        script.require(*(f"(not {off})" for off in random.sample(on_duty, days // 7)))
        script.require(*(f"(not {all_of(on_duty[day:day + 6])})" for day in range(days - 5)))
        for day in range(days):
            script.at_most_one(works[nurse, day, shift] for shift in range(3))
        for day, (early, late) in product(range(days - 1), combinations(range(3), 2)):
            script.at_most_one([works[nurse, day, late], works[nurse, day + 1, early]])
        hours = weight_of((works[nurse, day, shift], 10 if shift == 2 else 8)
                          for day, shift in product(range(days), range(3)))
        nights = weight_of((works[nurse, day, 2], 1) for day in range(days))
        script.require(f"(<= {hours} {days * 6})", f"(<= {nights} {days // 4})")
    return script


def servers(random: Random, services: int, hosts: int, percent: int) -> Script:
    """Services go on hosts, whose processors and memory they fill to `percent`. Some must run apart."""
    script = Script("QF_LIA")
    runs = [[script.boolean("runs", each, host) for host in range(hosts)] for each in range(services)]
    for choices in runs:
        script.exactly_one(choices)
    for _ in range(2):
        needs = [random.randint(5, 60) for _ in range(services)]
        room = 100 * sum(needs) // (percent * hosts)
        for host in range(hosts):
            load = weight_of((own[host], need) for own, need in zip(runs, needs))
            script.require(f"(<= {load} {room})")
    for one, other in random.sample(list(combinations(runs, 2)), services):
        for pair in zip(one, other):
            script.at_most_one(pair)
    return script


def ruler(_: Random, marks: int, length: int) -> Script:
    """A Golomb ruler: no two pairs of marks are the same distance apart."""
    script = Script("QF_LIA")
    at = [script.within(script.number("mark", mark), 0, length) for mark in range(marks)]
    script.require(f"(= {at[0]} 0)", *(after(later, earlier, 1) for earlier, later in pairwise(at)))
    script.require(f"(distinct {' '.join(f'(- {b} {a})' for a, b in combinations(at, 2))})")
    return script


FILES: Files = {
    landings: [(2, 60, 50), (6, 150, 70), (7, 60, 35)],
    deliveries: [(6, 50, 8, 120), (11, 60, 10, 100), (12, 70, 12, 100)],
    frequencies: [(4, 300, 25), (6, 400, 28), (9, 600, 30)],
    bandwidth: [(6, 40, 14), (7, 18, 4), (11, 50, 16)],
    frames: [(3, 70, 6), (5, 80, 8), (8, 75, 7)],
    intervals: [(1, 50, 10), (2, 70, 9), (4, 100, 8)],
    phylogeny: [(6, 28, 100), (11, 32, 90), (13, 26, 50)],
    roster: [(12, 30, 28, 60), (13, 40, 28, 58), (14, 25, 28, 65)],
    servers: [(7, 18, 4, 99), (13, 80, 16, 90), (15, 60, 12, 92)],
    ruler: [(0, 7, 24), (0, 8, 36), (0, 10, 100)],
}
