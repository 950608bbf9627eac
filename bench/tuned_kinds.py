"""Generators of eleven kinds of problem that the solver has been tuned on."""

from __future__ import annotations

from collections import defaultdict
from itertools import combinations, pairwise, product
from random import Random

from smtlib import Files, Script, after, all_of, any_of, implies


def parity_game(random: Random, nodes: int, priorities: int) -> Script:
    """Has the first player a strategy under which the least priority on every cycle that the play
    can reach is even? A progress measure for each odd priority shows that (Lange's encoding)."""
    script = Script()
    priority = [random.randrange(priorities) for _ in range(nodes)]
    script.require(script.boolean("reached", 0))
    for node in range(nodes):
        targets = random.sample(range(nodes), 3 if node % 2 == 0 else 2)
        moves = [script.boolean("move", node, target) for target in targets]
        chooser = any_of if node % 2 == 0 else all_of
        script.require(implies(script.boolean("reached", node), chooser(moves)))
        for move, target in zip(moves, targets):
            progress = [f"({'>' if odd == priority[target] else '>='} {script.number('m', odd, node)} "
                        f"{script.number('m', odd, target)})"
                        for odd in range(1, priority[target] + 1, 2)]
            script.require(implies(move, script.boolean("reached", target), *progress))
    return script


def timed_automata(random: Random, automata: int, steps: int, deadline: int) -> Script:
    """Bounded model checking: can each automaton pass its four places by the deadline? Each has a
    clock, guards and invariants, and holds one of two buses while it is in a middle place."""
    script = Script("QF_RDL")
    places = 4
    now = [script.number("now", step) for step in range(steps + 1)]
    script.require(after(now[0], now[-1], -deadline), *(after(b, a, 0) for a, b in pairwise(now)))
    users: dict[tuple[int, int], list[str]] = defaultdict(list)
    for each in range(automata):
        at = [[script.boolean("at", each, step, place) for place in range(places)]
              for step in range(steps + 1)]
        reset = [script.number("reset", each, step) for step in range(steps + 1)]
        least = [random.randint(2, 12) for _ in range(places - 1)]
        buses = random.sample(range(2), 2)
        script.require(at[0][0], at[-1][-1], f"(= {reset[0]} {now[0]})")
        for step in range(steps + 1):
            script.exactly_one(at[step])
            for place, bus in zip((1, 2), buses):
                users[step, bus].append(at[step][place])
        for step, place in product(range(steps), range(places)):
            ways = [all_of([at[step + 1][place], f"(= {reset[step + 1]} {reset[step]})"])]
            if place + 1 < places:
                ways.append(all_of([at[step + 1][place + 1], f"(= {reset[step + 1]} {now[step + 1]})",
                                    after(now[step + 1], reset[step], least[place])]))
            invariant = [after(reset[step], now[step + 1], -2 * least[place])] if place in (1, 2) else []
            script.require(implies(at[step][place], any_of(ways), *invariant))
    for holders in users.values():
        script.at_most_one(holders)
    return script


def planning(random: Random, parcels: int, steps: int, fuel: int) -> Script:
    """A lorry is to deliver parcels between seven towns, with one action a step and a tank of fuel.
    The state is in integers, and each next value is an `ite`."""
    script = Script("QF_LIA")
    towns = 7
    roads = {(town, (town + 1) % towns): random.randint(1, 9) for town in range(towns)}
    shortcuts = random.sample(list(combinations(range(towns), 2)), 4)
    roads |= {(a, b): random.randint(3, 12) for a, b in shortcuts}
    roads |= {(b, a): length for (a, b), length in roads.items()}
    trips = [random.sample(range(towns), 2) for _ in range(parcels)]
    lorry, tank, places = "0", str(fuel), [str(start) for start, _ in trips]
    for step in range(steps):
        drives = {road: script.boolean("drive", step, *road) for road in roads}
        loads = [script.boolean("load", step, parcel) for parcel in range(parcels)]
        drops = [script.boolean("drop", step, parcel) for parcel in range(parcels)]
        script.at_most_one([*drives.values(), *loads, *drops])
        for parcel, (load, drop) in enumerate(zip(loads, drops)):
            place, places[parcel] = places[parcel], script.number("parcel", step, parcel)
            script.require(implies(load, f"(= {place} {lorry})"), implies(drop, f"(= {place} {towns})"),
                           f"(= {places[parcel]} (ite {load} {towns} (ite {drop} {lorry} {place})))")
        next_lorry, next_tank = lorry, tank
        for (start, end), drive in drives.items():
            script.require(implies(drive, f"(= {lorry} {start})"))
            next_lorry = f"(ite {drive} {end} {next_lorry})"
            next_tank = f"(ite {drive} (- {tank} {roads[start, end]}) {next_tank})"
        lorry, tank = script.number("lorry", step), script.number("tank", step)
        script.require(f"(= {lorry} {next_lorry})", f"(= {tank} {next_tank})", f"(>= {tank} 0)")
    script.require(*(f"(= {place} {end})" for place, (_, end) in zip(places, trips)))
    return script


def hamiltonian_path(random: Random, nodes: int, split: int) -> Script:
    """A path through a random cubic graph. With `split`, that many nodes are taken from one side
    of a bipartite graph, which leaves no path."""
    script = Script()
    edges: set[tuple[int, int]] = set()
    for _ in range(3):
        order = random.sample(range(nodes), nodes)
        if split:
            order.sort(key=lambda node: node % 2)
        edges |= {(a, b) for a, b in zip(order, order[nodes // 2:])}
    kept = [node for node in range(nodes) if node % 2 == 0 or node >= 2 * split]
    arcs = sorted(arc for a, b in edges if a in kept and b in kept for arc in ((a, b), (b, a)))
    arcs = list(dict.fromkeys(arcs))
    for node in kept:
        script.at_most_one(script.boolean("arc", *arc) for arc in arcs if arc[0] == node)
        if node != 0:
            script.exactly_one(script.boolean("arc", *arc) for arc in arcs if arc[1] == node)
    for a, b in arcs:
        script.require(implies(script.boolean("arc", a, b),
                               f"(< {script.number('rank', a)} {script.number('rank', b)})"))
    script.require(*(f"(not {script.boolean('arc', a, b)})" for a, b in arcs if b == 0))
    return script


def weak_memory(random: Random, threads: int, events: int, misreads: int) -> Script:
    """Does total store order allow what the loads of a run saw? Values repeat, so the source of each
    load is open. One clock orders each location, and another the whole memory."""
    script = Script()
    memory = [0] * 4
    run: list[tuple[int, int, int, bool]] = []  # thread, location, value, and whether it stores
    for _ in range(events):
        location, stores = random.randrange(len(memory)), random.random() < 0.5
        memory[location] = random.randrange(5) if stores else memory[location]
        run.append((random.randrange(threads), location, memory[location], stores))
    for at in random.sample([at for at, event in enumerate(run) if not event[3]], misreads):
        run[at] = (run[at][0], run[at][1], random.randrange(5), False)

    def before(clock: str, first: int, second: int) -> str:
        return f"(< {script.number(clock, first)} {script.number(clock, second)})"

    def before_in_both(first: int, second: int) -> str:
        return all_of(before(clock, first, second) for clock in ("local", "whole"))

    for (a, one), (b, other) in combinations(enumerate(run), 2):
        if one[0] == other[0] and one[1] == other[1]:
            script.require(before("local", a, b))
        if one[0] == other[0] and (other[3] or not one[3]):
            script.require(before("whole", a, b))
        if one[1] == other[1] and one[3] and other[3]:
            script.require(any_of([before_in_both(a, b), before_in_both(b, a)]))
    for load, (thread, location, value, is_store) in enumerate(run):
        if is_store:
            continue
        writes = [at for at, event in enumerate(run) if event[3] and event[1] == location]
        sources = [all_of(before_in_both(load, write) for write in writes)] if value == 0 else []
        for write in (write for write in writes if run[write][2] == value):
            sources.append(script.boolean("reads", load, write))
            is_own = run[write][0] == thread
            seen = before("local", write, load) if is_own else before_in_both(write, load)
            script.require(implies(sources[-1], seen, *(
                implies(before("local", write, rival), before_in_both(load, rival))
                for rival in writes if rival != write)))
        script.require(any_of(sources))
    return script


def latin_square(random: Random, order: int, holes: int, misprints: int) -> Script:
    """Can a square with holes be completed? A misprint puts a value into a hole that clashes with no
    other given one."""
    script = Script()
    rows, columns, values = (random.sample(range(order), order) for _ in range(3))
    cells = list(product(range(order), range(order)))
    given = {(r, c): values[(rows[r] + columns[c]) % order]
             for r, c in random.sample(cells, len(cells) - holes)}
    for row, column in random.sample([cell for cell in cells if cell not in given], misprints):
        taken = {value for (r, c), value in given.items() if r == row or c == column}
        given[row, column] = random.choice(sorted(set(values) - taken) or values)
    for cell in cells:
        name = script.within(script.number("cell", *cell), 0, order - 1)
        script.require(*([f"(= {name} {given[cell]})"] if cell in given else []))
    for axis, line in product(range(2), range(order)):
        members = [script.number("cell", *cell) for cell in cells if cell[axis] == line]
        script.require(f"(distinct {' '.join(members)})")
    return script


def rectangles(random: Random, count: int, percent_full: int) -> Script:
    """Do rectangles, each of which may be turned, fit into a strip?"""
    script = Script()
    sizes = [(random.randint(3, 14), random.randint(3, 14)) for _ in range(count)]
    strip = {"x": 24, "y": -(-100 * sum(w * h for w, h in sizes) // (24 * percent_full))}
    for at, (axis, room) in product(range(count), strip.items()):
        low, high = (script.within(script.number(axis, at, end), 0, room) for end in ("low", "high"))
        plain, turned = sizes[at][::1 if axis == "x" else -1]
        script.require(f"(ite {script.boolean('turned', at)} (= (- {high} {low}) {turned}) "
                       f"(= (- {high} {low}) {plain}))")
    for pair in combinations(range(count), 2):
        script.require(any_of(f"(<= {script.number(axis, a, 'high')} {script.number(axis, b, 'low')})"
                              for axis in strip for a, b in (pair, pair[::-1])))
    return script


def open_shop(random: Random, size: int, slack: int) -> Script:
    """Each job visits each machine in any order, and all jobs and machines have the same load."""
    script = Script()
    cells = list(product(range(size), repeat=2))
    length = dict.fromkeys(cells, 1000 // size)
    for _ in range(4 * size * size):
        (a, b), (c, d) = random.sample(range(size), 2), random.sample(range(size), 2)
        moved = random.randrange(min(length[a, c], length[b, d]))
        for cell, sign in (((a, c), -1), ((b, d), -1), ((a, d), 1), ((b, c), 1)):
            length[cell] += sign * moved
    start = {cell: script.within(script.number("start", *cell), 0, 1000 + slack - length[cell])
             for cell in cells}
    script.require(*(any_of([after(start[a], start[b], length[b]), after(start[b], start[a], length[a])])
                     for a, b in combinations(cells, 2) if a[0] == b[0] or a[1] == b[1]))
    return script


def timetable(random: Random, lines: int, headway: int) -> Script:
    """Trains that repeat each hour on a grid of stations, with running and dwelling times, headways
    on shared tracks, and some connections."""
    script = Script()
    period, side = 60, 4

    def periodic(first: str, second: str, least: int, most: int) -> None:
        script.require(any_of(
            all_of([after(second, first, least - lap), after(first, second, lap - most)])
            for lap in (0, period)))

    tracks: dict[tuple[tuple[int, int], ...], list[tuple[str, str]]] = defaultdict(list)
    for line in range(lines):
        route = [(random.randrange(side), random.randrange(side))]
        for _ in range(7):
            x, y = route[-1]
            stops = [stop for stop in ((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1))
                     if 0 <= min(stop) and max(stop) < side and stop not in route[-2:]]
            route += random.sample(stops, 1)
        for leg, track in enumerate(pairwise(route)):
            leaves, arrives = (script.within(script.number(event, line, leg), 0, period - 1)
                               for event in ("leaves", "arrives"))
            running = random.randint(6, 14)
            periodic(leaves, arrives, running, running + 1)
            if leg > 0:
                periodic(script.number("arrives", line, leg - 1), leaves, 1, 3)
            tracks[track].append((leaves, arrives))
    for trains in tracks.values():
        for one, other in combinations(trains, 2):
            for first, second in zip(one, other):
                periodic(first, second, headway, period - headway)
    changes = [(inward[1], outward[0]) for a, b in product(tracks, repeat=2) if a[1] == b[0]
               for inward, outward in product(tracks[a], tracks[b])]
    for arrives, leaves in random.sample(changes, lines // 2):
        periodic(arrives, leaves, 2, 20)
    return script


def wiring(random: Random, side: int, nets: int) -> Script:
    """Can each net join its three pins on a grid of two layers, with no cell in two nets? A cell of
    a net has a neighbour of lower rank in it."""
    script = Script()
    cells = list(product(range(side), range(side), range(2)))
    pins = random.sample([cell for cell in cells if cell[2] == 0], 3 * nets)
    roots = pins[:nets]
    script.require(*(script.boolean("in", at % nets, *pin) for at, pin in enumerate(pins)))
    for cell in cells:
        script.at_most_one(script.boolean("in", net, *cell) for net in range(nets))
        if cell in roots:
            continue
        near = [other for other in cells if sum(abs(a - b) for a, b in zip(cell, other)) == 1]
        feeds = [script.boolean("feeds", *other, *cell) for other in near]
        for feed, other in zip(feeds, near):
            script.require(implies(
                feed, f"(< {script.number('rank', *other)} {script.number('rank', *cell)})",
                *(f"(= {script.boolean('in', net, *cell)} {script.boolean('in', net, *other)})"
                  for net in range(nets))))
        script.require(*(implies(script.boolean("in", net, *cell), any_of(feeds))
                         for net in range(nets)))
    return script


def clock_skew(random: Random, registers: int, domains: int, period: int) -> Script:
    """Each register takes the skew of one of a few clock domains, give or take a little, so that
    every path meets its setup and hold times."""
    script = Script("QF_RDL")
    phases = [script.number("phase", domain) for domain in range(domains)]
    skews = [script.number("skew", register) for register in range(registers)]
    script.require(*(after(b, a, 0) for a, b in pairwise(phases)))
    for at, skew in enumerate(skews):
        script.require(any_of(all_of([after(skew, phase, 0), f"(<= (- {skew} {phase}) 1.5)"])
                              for phase in phases))
        for target in (skews[(at + random.randint(1, 30)) % registers] for _ in range(3)):
            longest = int(random.triangular(30, 110, 60))
            script.require(after(target, skew, longest - period),
                           after(skew, target, -random.randint(longest // 3, longest)))
    return script


FILES: Files = {
    parity_game: [(4, 1500, 12), (5, 4000, 9), (6, 3000, 15), (8, 2500, 11)],
    timed_automata: [(1, 4, 12, 30), (2, 4, 12, 32), (6, 5, 10, 45), (7, 7, 14, 70)],
    planning: [(1, 3, 14, 40), (5, 5, 22, 90), (8, 6, 26, 120), (9, 5, 19, 80)],
    hamiltonian_path: [(2, 400, 0), (3, 350, 0), (6, 120, 2), (8, 110, 2)],
    weak_memory: [(2, 8, 200, 10), (3, 6, 240, 20), (4, 10, 300, 0), (5, 10, 300, 20)],
    latin_square: [(4, 22, 220, 0), (5, 24, 250, 0), (8, 19, 215, 0), (10, 20, 215, 12)],
    rectangles: [(7, 9, 100), (8, 16, 97), (10, 18, 98)],
    open_shop: [(2, 7, 10), (2, 8, 30), (10, 8, 10)],
    timetable: [(1, 16, 8), (1, 20, 8), (4, 22, 6), (5, 18, 8)],
    wiring: [(1, 6, 6), (1, 8, 4), (2, 8, 4), (4, 9, 4)],
    clock_skew: [(1, 200, 4, 95), (7, 150, 3, 97), (9, 200, 3, 96)],
}
